package dev.pawl.cli.command;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockFolder;
import dev.pawl.locks.moves.UnmatchedAlias;
import dev.pawl.locks.moves.UnseenRename;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "pull",
        description =
                "Bring a lock in line with the registry, after a hotfix, a revert or a lost lock. The registry is only read.",
        footer = "%nExample:%n  pawl pull pawl/")
final class PullCommand extends Action {
    @Parameters(paramLabel = "LOCK_DIR", description = "The folder of the lock files.")
    private Path folder = Path.of("");

    @Override
    void run() {
        if (Files.isRegularFile(folder)) {
            throw new PawlException("pull rewrites a lock, and cannot do that in " + folder
                    + ". Give the lock folder of your sources.");
        }
        List<GroupLock> locks = LockFolder.readAll(folder);
        List<UnseenRename> renames = UnseenRename.find(locks, registry(), /* orJustMade= */ true);
        List<String> changes = new ArrayList<>(registry().pull(folder));
        for (UnseenRename rename : renames) {
            changes.removeIf(line -> line.startsWith(rename.name() + ": "));
            changes.add(rename.reopenIn(folder));
        }
        print(
                new JsonFields()
                        .put("changed", new Json.Bool(!changes.isEmpty()))
                        .put("changes", Json.ofStrings(changes))
                        .toJson(),
                () -> {
                    changes.forEach(terminal()::line);
                    terminal()
                            .line(
                                    changes.isEmpty()
                                            ? "The lock is in line with the registry."
                                            : "Compile next. The compiler says what the source still needs.");
                });
        UnmatchedAlias.find(locks, registry()).forEach(alias -> terminal().error(alias.warning()));
    }
}
