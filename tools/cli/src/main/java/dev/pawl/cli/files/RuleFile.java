package dev.pawl.cli.files;

import dev.pawl.Context;
import dev.pawl.matrix.ClientRow;
import dev.pawl.version.Version;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A file of rules as it is written, before any registry has had its say.
 *
 * @param matrix null if the file does not speak of it
 */
public record RuleFile(
        Scope scope, List<Setting> settings, @Nullable Map<String, ClientRow> matrix) {
    static final String MARK = "pawlRules";
    static final int FORMAT = 1;

    /** The values that end and the later changes. Release 1.1 ignores it, and sets the lasting values alone. */
    static final String TIMED = "+timed";

    /** {@code names} are the one in the file and then its aliases. {@code steps} are as {@link MajorSteps} gives them. */
    record Setting(
            int line,
            List<String> names,
            Version version,
            Map<String, String> steps,
            List<Rule> rules,
            List<Rule> timed) {}

    /** Only a timed one has times, or no value, which stands for a removal. */
    record Rule(
            int line,
            Context when,
            @Nullable Yaml value,
            @Nullable Instant at,
            @Nullable Instant until) {}

    /** Reads what it can, and notes the rest among the faults. */
    public static RuleFile read(FileErrors faults, DoubleConsumer progress) {
        return YamlReader.read(faults, progress)
                .map(new RuleFileReader(faults)::onlyOf)
                .orElseGet(RuleFile::empty);
    }

    static RuleFile empty() {
        return new RuleFile(new Scope(null, Map.of()), List.of(), null);
    }
}
