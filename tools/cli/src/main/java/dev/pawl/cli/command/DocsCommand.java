package dev.pawl.cli.command;

import static dev.pawl.locks.changes.Markdown.code;
import static dev.pawl.locks.changes.Markdown.codes;
import static dev.pawl.locks.changes.Markdown.text;

import dev.pawl.cli.output.JsonViews;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockFormat;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Merge;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "docs",
        description = "Print a Markdown reference of the settings in a lock. It needs no database.",
        footer = "%nExample:%n  pawl docs pawl/ > SETTINGS.md")
final class DocsCommand extends Action {
    @Parameters(paramLabel = "LOCK_DIR", description = LockArgument.DESCRIPTION)
    private Path folder = Path.of("");

    @Override
    void run() {
        List<GroupLock> locks = LockArgument.read(folder).locks();
        print(JsonViews.array(locks, lock -> Json.parse(LockFormat.write(lock))), () -> {
            terminal().line("# Settings");
            locks.stream().filter(GroupLock::isDeployed).forEach(this::describe);
        });
    }

    private void describe(GroupLock lock) {
        terminal().line("\n## " + text(lock.group()) + (lock.release() == null ? "" : " " + lock.release()) + "\n");
        row("Setting", "Version", "Type", "Default", "Features", "Former names", "Description");
        terminal().line("|---".repeat(7) + "|");
        lock.active().stream()
                .sorted(Comparator.comparing(setting -> setting.latest().name()))
                .forEach(setting -> {
                    Definition latest = setting.latest();
                    row(
                            code(latest.name()),
                            latest.version().toString(),
                            code(latest.type().toString()),
                            latest.defaultStandIn().orElseGet(() -> code(latest.defaultText())),
                            codes(latest.features()),
                            codes(latest.aliases()),
                            ((latest.is(Mark.DEPRECATED) ? "**Deprecated.** " : "")
                                            + text(setting.description())
                                            + sourcesOf(latest))
                                    .strip());
                });
        List<String> retired = lock.settings().values().stream()
                .filter(LockedSetting::retired)
                .map(setting -> setting.latest().name())
                .toList();
        if (!retired.isEmpty()) {
            terminal().line("\nRetired: " + codes(retired) + ".");
        }
    }

    private static String sourcesOf(Definition setting) {
        List<String> sources = Merge.otherSourcesOf(setting);
        return sources.isEmpty() ? "" : " It was made from " + codes(sources) + ".";
    }

    private void row(String... cells) {
        terminal().line("| " + String.join(" | ", cells) + " |");
    }
}
