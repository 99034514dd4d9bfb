package dev.pawl.internal.live;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.internal.archive.Archive;
import dev.pawl.internal.archive.ArchiveKind;
import dev.pawl.internal.archive.ArchiveReader;
import dev.pawl.internal.archive.ArchiveWriter;
import dev.pawl.internal.file.TextFiles;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.store.MemoryStore;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.Store;
import dev.pawl.internal.store.Writes;
import dev.pawl.internal.thread.Clock;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The last known values on the local disk, for a start while the database is down. What the file held before is kept
 * beside what is bound now, because a group may bind late.
 */
final class CacheFile {
    private final Path file;
    private final Log log;
    private final MemoryStore copy = new MemoryStore(Clock.SYSTEM);
    private @Nullable String fault;
    private long savedEdition;

    CacheFile(Path file, Log log) {
        this.file = file;
        this.log = log;
        try {
            Archive archive = ArchiveReader.read(ArchiveKind.CACHE, file);
            copy.write(tables -> {
                archive.restore(tables, share -> {});
                return null;
            });
        } catch (PawlException e) {
            fault = e.getMessage();
            if (Files.exists(file)) {
                log.warnOnce("The cache file is not used. " + fault);
            }
        }
    }

    /**
     * Reads the cached registry. If it cannot, it throws an exception that names both the outage and the problem with
     * the file.
     */
    Store open(UnavailableException outage, Replica replica) {
        if (fault != null) {
            throw new UnavailableException(
                    outage.getMessage() + "\n  The cache file cannot be used either. " + fault, outage);
        }
        copy.write(tables -> putRules(replica, tables));
        return copy;
    }

    /**
     * Whether the file has any of the group's settings. If it has none, a bind must fail, or it would serve defaults
     * in place of the operators' values.
     */
    boolean knows(GroupProposal group) {
        List<String> names = new ArrayList<>(group.names());
        group.settings().forEach(setting -> names.addAll(Merge.otherSourcesOf(setting.definition())));
        return copy.read(tables -> !tables.settingsNamed(names).isEmpty());
    }

    boolean isBehind(Replica replica) {
        return savedEdition != replica.edition();
    }

    /** Writes what the replica holds. A failure costs the cache alone, and is logged. */
    void save(Replica replica) {
        try {
            if (fault != null && Files.isRegularFile(file)) {
                // It may be somebody's file, named by mistake.
                TextFiles.checkReplaceable(file);
                Files.copy(
                        file,
                        file.resolveSibling(file.getFileName() + ".unreadable"),
                        StandardCopyOption.REPLACE_EXISTING);
            }
            Reads tables = copy.write(writes -> merge(replica, writes));
            TextFiles.replace(file, out -> ArchiveWriter.write(ArchiveKind.CACHE, tables, out));
            fault = null;
            savedEdition = replica.edition();
        } catch (ClosedByInterruptException closing) {
            // The registry is closing, and saves once more.
        } catch (IOException e) {
            log.warnOnce("Cannot write the cache file " + file + ": "
                    + TextFiles.cause(e).replaceAll("\\.pawl-\\w+\\.tmp", "") + ".");
        } finally {
            // The replica has these, in far less memory.
            copy.write(tables -> putSettings(replica, tables));
        }
    }

    /** Stores the settings, but not their rules. */
    private static Writes putSettings(Replica replica, Writes tables) {
        for (HeldSetting held : replica.held()) {
            tables.removeSetting(held.row().id());
            tables.putSettings(List.of(held.row()));
        }
        return tables;
    }

    private static Writes putRules(Replica replica, Writes tables) {
        for (HeldSetting held : replica.held()) {
            if (!held.row().latest().is(Mark.SECRET)) {
                tables.putRules(held.row().id(), requireNonNull(held.rules()).unpack());
            }
        }
        return tables;
    }

    private static Reads merge(Replica replica, Writes tables) {
        List<String> names = new ArrayList<>();
        replica.followers().forEach(follower -> names.addAll(follower.group().names()));
        replica.held().forEach(held -> names.addAll(held.row().latest().names()));
        tables.settingsNamed(names).values().forEach(row -> tables.removeSetting(row.id()));
        putRules(replica, putSettings(replica, tables));
        tables.clients().keySet().forEach(tables::removeClient);
        replica.clients().values().forEach(tables::putClient);
        tables.append(List.of(), replica.head());
        return tables;
    }

    @Override
    public String toString() {
        return file.toString();
    }
}
