package dev.pawl.cli.command;

import dev.pawl.Context;
import dev.pawl.Registry;
import dev.pawl.error.PawlException;
import dev.pawl.input.ValueLists;
import dev.pawl.internal.input.Characters;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import java.util.Map;
import java.util.Stack;
import java.util.TreeMap;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options {@code --when} and {@code --when-json}. */
final class ContextOption {
    @Option(
            names = "--when",
            paramLabel = "FEATURE=VALUE",
            arity = "1..*",
            parameterConsumer = Pairs.class,
            description = "The value of a feature. Give several with spaces between.")
    private Map<String, String> features = new TreeMap<>();

    @Option(
            names = "--when-json",
            paramLabel = "OBJECT",
            description = "Features with any values at all, as in: '{\"user\": \"cn=a,ou=b\"}'")
    private String exact = "{}";

    /** Without the invisible characters that come along when a name is pasted. */
    Context context() {
        Map<String, String> pasted = new TreeMap<>(features);
        pasted.replaceAll((feature, value) -> Pairs.isLikelyMistake(value) ? value : Characters.trimName(value));
        return withExact(pasted);
    }

    /** With each value as it was typed, which a rule from an earlier release may have. */
    Context asTyped() {
        return withExact(features);
    }

    private Context withExact(Map<String, String> given) {
        Map<String, String> all = new TreeMap<>(given);
        try {
            Json.parse(exact).asStringMap().forEach((feature, value) -> {
                if (all.put(feature, value) != null) {
                    throw new PawlException("It repeats the feature " + Phrases.quote(feature) + " of --when.");
                }
            });
        } catch (PawlException e) {
            throw new PawlException("--when-json takes an object of strings. " + e.getMessage(), e);
        }
        return Context.of(all);
    }

    /** As {@link #context}, for new rules. A comma mostly stands between several values, and a rule would take them for one. */
    Context contextForWrite(Registry registry) {
        features.forEach((feature, value) -> {
            Context condition = Context.of(feature, value);
            if (value.contains(",")
                    && registry.settings().stream()
                            .noneMatch(setting -> setting.ruleCount() > 0
                                    && setting.latest().features().contains(feature)
                                    && registry.catalog()
                                                    .rules(setting.latest().name(), condition, 0, 0)
                                                    .total()
                                            > 0)) {
                throw new PawlException("--when would name one " + feature + ", " + Phrases.quote(value)
                        + ", and no rule has that one. Nothing was changed."
                        + "\n  For several, give pawl rule set: --each " + feature + "=" + Phrases.brief(value)
                        + "\n  For one with a comma in its name, write: --when-json '"
                        + Json.ofStrings(condition.toMap()) + "'");
            }
        });
        return context();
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
                if (parts.length < 2 || features.put(parts[0].strip(), parts[1]) != null) {
                    throw malformed(command, pair, "");
                } else if (isLikelyMistake(parts[1]) && !(command.userObject() instanceof RuleCommand.Remove)) {
                    // A removal is refused anyway unless a rule has exactly these conditions.
                    throw malformed(
                            command,
                            pair,
                            "\n  If just that value is meant, write: --when-json '"
                                    + Json.ofStrings(Map.of(parts[0].strip(), parts[1])) + "'");
                }
            } while (!arguments.isEmpty() && arguments.peek().matches("(?s)\\w[\\w.-]*=.*"));
        }

        /** An empty value is mostly an unset shell variable, a blank around one a slip, and a comma a second condition. */
        private static boolean isLikelyMistake(String value) {
            return Characters.trimName(value).isEmpty()
                    || !value.equals(Characters.trim(value))
                    || ValueLists.isFormulaError(value)
                    || value.matches(".*,\\s*[\\w.-]+=.*");
        }

        private static ParameterException malformed(CommandSpec command, String pair, String more) {
            return new ParameterException(
                    command.commandLine(),
                    "--when " + Phrases.quote(pair)
                            + " is malformed. Write each feature once, as in: --when region=eu tenant=acme" + more);
        }
    }
}
