package dev.pawl.cli;

import dev.pawl.Context;
import dev.pawl.internal.message.Phrases;
import java.util.Map;
import java.util.Stack;
import java.util.TreeMap;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The option {@code --when}. */
final class ContextOption {
    @Option(
            names = "--when",
            paramLabel = "FEATURE=VALUE",
            arity = "1..*",
            parameterConsumer = Pairs.class,
            description = "The value of a feature. Give several with spaces between.")
    private Map<String, String> features = new TreeMap<>();

    Context context() {
        return Context.of(features);
    }

    /** Takes pairs for as long as they come, so that a name may follow them. */
    static final class Pairs implements CommandLine.IParameterConsumer {
        @Override
        @SuppressWarnings("JdkObsolete") // picocli passes a Stack.
        public void consumeParameters(Stack<String> arguments, ArgSpec option, CommandSpec command) {
            Map<String, String> features = option.getValue();
            do {
                String pair = arguments.isEmpty() ? "" : arguments.pop();
                String[] parts = pair.split("=", 2);
                // An empty value is mostly an unset shell variable, and a comma a second condition.
                if (parts.length < 2
                        || parts[1].isBlank()
                        || parts[1].matches(".*,\\s*[\\w.-]+=.*")
                        || features.put(parts[0].strip(), parts[1].strip()) != null) {
                    throw new ParameterException(
                            command.commandLine(),
                            "--when " + Phrases.quote(pair)
                                    + " is malformed. Write each feature once, as in: --when region=eu tenant=acme");
                }
            } while (!arguments.isEmpty() && arguments.peek().matches("(?s)\\w[\\w.-]*=.*"));
        }
    }
}
