package dev.pawl.cli.files;

import dev.pawl.matrix.ClientRow;
import dev.pawl.version.Version;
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

    /** {@code names} are the one in the file and then its aliases. {@code steps} are as {@link MajorSteps} gives them. */
    record Setting(int line, List<String> names, Version version, Map<String, String> steps, List<Rule> rules) {}

    record Rule(int line, Map<String, String> when, Yaml value) {}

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
