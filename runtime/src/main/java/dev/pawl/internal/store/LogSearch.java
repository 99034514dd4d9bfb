package dev.pawl.internal.store;

import dev.pawl.internal.model.Conditions;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A search of the log that a database can run by itself. It cannot parse an entry, so it goes by pieces of text, and the caller
 * checks what it finds.
 *
 * @param after the revisions are above this
 * @param before and below this
 * @param owners null for the entries of anything
 * @param texts an entry's detail has one text of each of these lists
 */
public record LogSearch(
        long after, long before, Signature by, @Nullable Owners owners, List<List<String>> texts) {
    public static final LogSearch ALL =
            new LogSearch(0, Long.MAX_VALUE, new Signature(null, 0, Long.MAX_VALUE), null, List.of());

    /** Who has made a revision, and between which times, in milliseconds since 1970. Both ends count. */
    public record Signature(@Nullable String author, long since, long until) {}

    /**
     * Whose entries are wanted.
     *
     * @param settingIds 0 stands for the clients and the releases
     * @param scheduleId 0 if no entry of the schedule is wanted
     * @param scheduleTexts an entry of the schedule has one of these
     * @param kind null for any
     * @param subject null for any
     */
    public record Owners(
            Set<Long> settingIds,
            long scheduleId,
            List<String> scheduleTexts,
            LogEntry.@Nullable Kind kind,
            @Nullable String subject) {
        public static Owners of(long settingId, LogEntry.Kind kind) {
            return new Owners(Set.of(settingId), 0, List.of(), kind, null);
        }

        public static Owners ofClient(String clientType) {
            return new Owners(Set.of(0L), 0, List.of(), LogEntry.Kind.CLIENT, clientType);
        }

        boolean have(LogEntry entry) {
            long id = entry.target().settingId();
            return (settingIds.contains(id) || (id == scheduleId && hasAny(entry, scheduleTexts)))
                    && (kind == null || kind == entry.target().kind())
                    && (subject == null || subject.equals(entry.subject()));
        }
    }

    /** The text that the entry of a rule with just these conditions has. */
    public static String textOf(Conditions conditions) {
        return "\"when\":" + conditions.toJson();
    }

    public LogSearch between(long low, long high) {
        return new LogSearch(low, high, by, owners, texts);
    }

    public LogSearch in(long revision) {
        return between(revision - 1, revision + 1);
    }

    public LogSearch of(Owners others) {
        return new LogSearch(after, before, by, others, texts);
    }

    public LogSearch withAnyOf(List<String> more) {
        return new LogSearch(
                after,
                before,
                by,
                owners,
                Stream.concat(texts.stream(), Stream.of(more)).toList());
    }

    /** Whether an entry matches. The entry that created the schedule's reserved setting never does. */
    boolean finds(LogEntry entry) {
        Revision revision = entry.revision();
        long millis = revision.time().toEpochMilli();
        return revision.number() > after
                && revision.number() < before
                && millis >= by.since
                && millis <= by.until
                && (by.author == null || by.author.equalsIgnoreCase(revision.author()))
                && !(entry.target().kind() == LogEntry.Kind.SETTING && SettingRow.isReserved(entry.subject()))
                && (owners == null || owners.have(entry))
                && texts.stream().allMatch(any -> hasAny(entry, any));
    }

    private static boolean hasAny(LogEntry entry, List<String> texts) {
        return texts.stream().anyMatch(entry.detail()::contains);
    }
}
