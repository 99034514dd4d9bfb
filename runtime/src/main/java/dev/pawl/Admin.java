package dev.pawl;

import dev.pawl.error.PawlException;
import dev.pawl.error.StaleRevisionException;
import dev.pawl.internal.archive.Archive;
import dev.pawl.internal.archive.ArchiveKind;
import dev.pawl.internal.archive.ArchiveReader;
import dev.pawl.internal.archive.ArchiveWriter;
import dev.pawl.internal.file.TextFiles;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.live.Engine;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.store.LogQuery;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.Window;
import dev.pawl.internal.write.Committed;
import dev.pawl.internal.write.Deletion;
import dev.pawl.internal.write.Deploy;
import dev.pawl.internal.write.DueChanges;
import dev.pawl.internal.write.Revert;
import dev.pawl.internal.write.RuleEdit;
import dev.pawl.matrix.ClientRow;
import dev.pawl.version.Version;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;

/**
 * Changes the rules, the settings and the version matrix of a registry. Each call is one transaction and appears in the
 * history. When it returns, reads through this registry give the new values. You can name a setting by its full name or
 * by a former name.
 *
 * <p>{@link #changeType}, {@link #changeFeatures}, {@link #rename} and {@link #changeMetadata} store a new version of a
 * setting without a deploy. The usual version rules apply. If they refuse the change, the result says so, and nothing
 * is thrown.
 *
 * @since 1.0
 */
@CanIgnoreReturnValue
public final class Admin {
    private static final int PRUNED_AT_ONCE = 5_000;

    private final Engine engine;
    private final Attribution attribution;

    Admin(Engine engine, Attribution attribution) {
        this.engine = engine;
        this.attribution = attribution;
    }

    /** Returns an {@code Admin} whose changes appear in the history under this author. */
    public Admin by(String author) {
        return new Admin(engine, new Attribution(author, attribution.comment()));
    }

    /** Returns an {@code Admin} whose changes appear in the history with this comment. */
    public Admin because(String comment) {
        return new Admin(engine, new Attribution(attribution.author(), comment));
    }

    /** Starts an edit, which makes several changes in one transaction. */
    @CheckReturnValue
    public Edit edit() {
        return new Edit(engine, attribution);
    }

    /**
     * Adds or replaces the rule with exactly these conditions, with a value given as {@linkplain SettingType#read text}.
     *
     * @throws PawlException if the setting is unknown, lacks a feature or does not accept the value, or if the name is a
     *     former one from before an upgrade operation that is no conversion
     */
    public void setRule(String setting, Context conditions, String value) {
        edit().setRule(setting, conditions, value).commit();
    }

    /**
     * Adds or replaces the rule with exactly these conditions. A setting that is not stored yet is created, so that a test
     * can set a value before it binds.
     *
     * @throws PawlException if the stored setting lacks a feature or does not accept the value, or if an upgrade operation
     *     that is no conversion lies between it and the declaration
     */
    public <T> void setRule(Declaration<T> setting, Context conditions, T value) {
        edit().setRule(setting, conditions, value).commit();
    }

    /** Removes the rule with exactly these conditions, for old readers too, and tells whether there was one. */
    public boolean removeRule(String setting, Context conditions) {
        return edit().add(setting, null, new RuleEdit.Remove(conditions.features, false))
                .commit()
                .isPresent();
    }

    /** Removes a rule as {@link #removeRule(String, Context)} does, for a setting that is given by its declaration. */
    public boolean removeRule(Declaration<?> setting, Context conditions) {
        return edit().add(setting.name(), setting.toProposal(), new RuleEdit.Remove(conditions.features, false))
                .commit()
                .isPresent();
    }

    /**
     * Undoes a revision. Each rule and each row of the version matrix that it changed gets its previous value back,
     * even if somebody has changed it again since. A warning names each such change, and so does {@link Fleet#reviewRevert}.
     *
     * @return the new revision; empty if the rules already were like that
     * @throws PawlException if the revision changed neither, or an old value no longer fits or has changed its meaning
     */
    public OptionalLong revert(long revision) {
        return revertAndReport(revision).logged();
    }

    /**
     * Undoes a revision as {@link #revert} does, but returns the warnings instead of logging them.
     *
     * @since 1.1
     */
    public EditResult revertAndReport(long revision) {
        return revertAndReport(revision, Long.MAX_VALUE);
    }

    /**
     * Undoes a revision as {@link #revertAndReport(long)} does, unless one of its settings has changed since you last
     * looked.
     *
     * @param seen the {@linkplain Catalog#revision registry's revision} at that time
     * @throws StaleRevisionException if one has
     * @since 1.1
     */
    public EditResult revertAndReport(long revision, long seen) {
        Attribution signed =
                attribution.comment().isEmpty() ? because("Revert revision " + revision).attribution : attribution;
        Revert revert = new Revert(revision, seen);
        Committed made = engine.commit(revert, signed);
        made.review().orThrow(revert.lead());
        return new EditResult(made);
    }

    /** Changes a setting's type. Its default and all its rules must fit the new one; no value is converted. */
    public Reconciliation changeType(String setting, SettingType<?> type, String version) {
        return change(setting, version, stored -> stored.withType(type.shape));
    }

    /** Replaces a setting's features, given from the lowest priority to the highest. */
    public Reconciliation changeFeatures(String setting, List<String> features, String version) {
        return change(setting, version, stored -> stored.withFeatures(features));
    }

    /** Gives a setting a new full name. The old one becomes an alias. */
    public Reconciliation rename(String setting, String newName, String version) {
        return change(setting, version, stored -> stored.withName(newName));
    }

    /** Replaces all of a setting's metadata. */
    public Reconciliation changeMetadata(String setting, Map<String, String> metadata, String version) {
        return change(setting, version, stored -> stored.withUsersMetadata(metadata));
    }

    private Reconciliation change(String setting, String version, UnaryOperator<Definition> change) {
        Version target = Version.parse(version);
        Deploy deploy = new Deploy(reads -> GroupProposal.of(
                Proposal.of(change.apply(reads.setting(setting).latest()).withVersion(target))));
        return new Reconciliation(
                deploy.planAfter(engine.commit(deploy, attribution).review())
                        .settings()
                        .get(0));
    }

    /**
     * Deletes a setting with its versions, names, rules and scheduled changes; the log keeps the rules' values. Running readers fall back to
     * their declared default, and the next bind creates the setting anew.
     *
     * @throws PawlException if the setting is unknown, or if its default would break a relation
     */
    public void delete(String setting) {
        delete(setting, OptionalLong.empty());
    }

    /**
     * Deletes a setting as {@link #delete(String)} does, if it is still at this {@linkplain StoredSetting#revision
     * revision}.
     *
     * @throws StaleRevisionException if it has changed since
     */
    public void delete(String setting, long revision) {
        delete(setting, OptionalLong.of(revision));
    }

    private void delete(String setting, OptionalLong revision) {
        engine.commit(new Deletion(setting, revision), attribution).review().orThrow();
    }

    /**
     * Adds or replaces a row of the version matrix.
     *
     * @throws PawlException if a release is unreadable, or unless earliest ≤ preferred ≤ current
     */
    public void setClient(String clientType, String current, String preferred, String earliest) {
        edit().setClient(ClientRow.of(clientType, current, preferred, earliest)).commit();
    }

    /** Removes a row of the version matrix, and tells whether there was one. */
    public boolean removeClient(String clientType) {
        return edit().removeClient(clientType).commit().isPresent();
    }

    /** Returns the latest changes, the newest first. */
    public List<Change> history(int limit) {
        return engine.read(reads -> changes(reads, LogQuery.ALL, limit));
    }

    /**
     * Returns the latest changes to one setting and its rules, the newest first. This also works for a former name and
     * for a deleted setting.
     *
     * @throws PawlException if no setting ever had that name
     */
    public List<Change> history(String setting, int limit) {
        return engine.read(reads -> reads.idsEverNamed(setting).stream()
                .flatMap(id -> changes(reads, new LogQuery(id, null, null, null), limit).stream())
                .sorted(Comparator.comparingLong(Change::revision).reversed())
                .limit(limit)
                .toList());
    }

    private static List<Change> changes(Reads reads, LogQuery query, int limit) {
        if (limit < 0) {
            throw new PawlException("The limit " + limit + " is negative. Give the most changes that you want.");
        }
        return Change.of(reads.latestEntries(query, new Window(0, limit)), reads);
    }

    /**
     * Deletes the revisions from before a time from the history. It stops at the first revision that is not older, and
     * always keeps the latest one. Rules and settings stay as they are, and running instances are not affected.
     *
     * @return how many revisions it has removed
     * @since 1.1
     */
    public long prune(Instant before) {
        // Remove stale scheduled changes first. Only the history shows that an older release has overwritten their
        // rule.
        engine.commit(DueChanges.LEFTOVERS, DueChanges.sweeper());
        long end = engine.read(reads -> reads.firstRevisionSince(before));
        long removed = 0;
        OptionalLong step;
        do {
            // Prune in batches, so that other writers get their turn. Each batch leaves an unbroken history.
            step = engine.prune(end, PRUNED_AT_ONCE);
            removed += step.orElse(0);
        } while (step.isPresent());
        return removed;
    }

    /** Writes the whole registry at one revision as JSON, its log included. The file is replaced atomically. */
    public void exportTo(Path file) {
        try {
            TextFiles.replace(file, this::exportTo);
            if (Files.size(file) > Limits.IMPORT_BYTES) {
                Log.warn("The export " + file
                        + " is larger than the 256 MiB that can be imported. Back up with the database's own tools.");
            }
        } catch (IOException e) {
            throw TextFiles.cannot("write " + file, e);
        }
    }

    /** Writes the export to a writer, which is flushed and left open. */
    public void exportTo(Writer out) {
        try {
            engine.read(reads -> {
                ArchiveWriter.write(ArchiveKind.EXPORT, reads, out);
                return reads.head();
            });
            out.flush();
        } catch (IOException | UncheckedIOException e) {
            throw new PawlException("Cannot write the export: " + e.getMessage() + ".", e);
        }
    }

    /**
     * Fills an empty registry from an export, all or nothing.
     *
     * @throws PawlException with every bad entry and its line, or if the registry has ever been written to
     */
    public void importFrom(Path file) {
        importFrom(file, share -> {});
    }

    /**
     * Imports as {@link #importFrom(Path)} does, and calls {@code progress} with the fraction that has been written,
     * from 0 to 1.
     */
    public void importFrom(Path file, DoubleConsumer progress) {
        Archive archive = ArchiveReader.read(ArchiveKind.EXPORT, file);
        engine.restore(writes -> archive.restore(writes, progress));
    }
}
