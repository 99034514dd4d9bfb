package dev.pawl.cli.command;

import dev.pawl.SettingType;
import dev.pawl.error.PawlException;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import java.time.Instant;
import java.time.ZoneOffset;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

@Command(
        name = "prune",
        description = "Remove the oldest history for good. Rules, settings and the latest revision stay.",
        footer = "%nExample:%n  pawl prune --before 2026-01-01")
final class PruneCommand extends Action {
    @Option(
            names = "--before",
            required = true,
            paramLabel = "DATE",
            description = "A day, which starts at midnight UTC, or an instant such as 2026-01-01T12:00:00Z.")
    private String before = "";

    @Override
    void run() {
        Instant time = time();
        long removed = registry().admin().prune(time);
        print(
                new JsonFields().put("removedRevisions", removed).toJson(),
                () -> terminal().line("Removed " + Phrases.count(removed, "revision") + " from before " + time + "."));
    }

    private Instant time() {
        try {
            return before.contains("T")
                    ? SettingType.INSTANT.read(before)
                    : SettingType.DATE.read(before).atStartOfDay(ZoneOffset.UTC).toInstant();
        } catch (PawlException e) {
            throw new ParameterException(spec().commandLine(), "--before: " + e.getMessage(), e);
        }
    }
}
