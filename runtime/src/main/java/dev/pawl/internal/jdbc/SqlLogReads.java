package dev.pawl.internal.jdbc;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.store.Head;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.LogQuery;
import dev.pawl.internal.store.LogSearch;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.Revision;
import dev.pawl.internal.store.Window;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The queries of one transaction that concern the head and the log. */
abstract class SqlLogReads implements Reads {
    private static final int PAGE = 10_000;
    private static final String JOINED = "pawl_change c JOIN pawl_revision r ON r.revision = c.revision ";
    private static final String ENTRIES = "SELECT r.revision, r.stamp, r.epoch_millis, r.author, r.comment,"
            + " c.kind, c.setting_id, c.subject, c.detail, c.ordinal FROM " + JOINED;
    private static final String NEWEST_FIRST = " ORDER BY c.revision DESC, c.ordinal DESC";
    private static final String OLDEST_FIRST = " ORDER BY c.revision, c.ordinal";

    final Sql sql;
    Head head;
    /** The head at the start, which {@link Completeness} has found in the log unless its stamp is 0. */
    private final Head first;

    private @Nullable List<String> authors;

    SqlLogReads(Sql sql, Head head) {
        this.first = head;
        this.sql = sql;
        this.head = head;
    }

    @Override
    public Head head() {
        return head;
    }

    @Override
    public OptionalLong stampOf(long revision) {
        if (revision == first.revision() && first.stamp() != 0) {
            return OptionalLong.of(first.stamp());
        }
        return sql.numbers("SELECT stamp FROM pawl_revision WHERE revision = ?", revision).stream()
                .mapToLong(stamp -> stamp)
                .findFirst();
    }

    @Override
    public OptionalLong firstRevisionSince(long millis) {
        return sql
                .numbers("SELECT revision FROM pawl_revision WHERE epoch_millis >= ? ORDER BY revision LIMIT 1", millis)
                .stream()
                .mapToLong(number -> number)
                .findFirst();
    }

    @Override
    public List<LogEntry> find(LogSearch search, boolean newestFirst, int limit) {
        return entries(
                tablesFor(search), whereOf(search), newestFirst ? NEWEST_FIRST : OLDEST_FIRST, new Window(0, limit));
    }

    @Override
    public long count(LogSearch search) {
        return count(tablesFor(search), whereOf(search));
    }

    private static String tablesFor(LogSearch search) {
        return search.by().equals(LogSearch.ALL.by()) ? "pawl_change c" : JOINED;
    }

    /** The upper bound tells a planner without statistics how narrow the range is. */
    private Where whereOf(LogSearch search) {
        return Where.of(
                search.between(search.after(), Math.min(search.before(), head.revision() + 1)),
                sql.dialect(),
                this::spellingsOf);
    }

    /** SQL's LOWER will not do, because SQLite and some locales of PostgreSQL know the case of ASCII letters alone. */
    private List<String> spellingsOf(String author) {
        if (authors == null) {
            authors = sql.texts("SELECT DISTINCT author FROM pawl_revision");
        }
        return authors.stream().filter(author::equalsIgnoreCase).toList();
    }

    @Override
    public Set<LogEntry.Target> changedAfter(long revision) {
        // The upper bound tells a planner without statistics that the range is narrow.
        return new HashSet<>(sql.list(
                "SELECT DISTINCT kind, setting_id FROM pawl_change WHERE revision > ? AND revision <= ?",
                row -> target(row, 1),
                revision,
                head.revision()));
    }

    @Override
    public List<LogEntry> ruleChangesAfter(long revision, Collection<Long> settingIds) {
        List<LogEntry> entries = new ArrayList<>();
        sql.queryIn(
                ENTRIES
                        + "WHERE c.revision > ? AND c.revision <= ? AND c.kind = 'RULE' AND c.setting_id IN (...) ORDER BY c.revision, c.ordinal",
                settingIds,
                row -> entries.add(entry(row)),
                revision,
                head.revision());
        return entries;
    }

    @Override
    public Set<Long> revisionsThatChanged(long settingId, Collection<Long> revisions) {
        Set<Long> found = new HashSet<>();
        sql.queryIn(
                "SELECT DISTINCT revision FROM pawl_change WHERE setting_id = ? AND revision IN (...)",
                revisions,
                row -> found.add(row.getLong(1)),
                settingId);
        return found;
    }

    @Override
    public List<LogEntry> latestEntries(LogQuery query, Window window) {
        return entries("pawl_change c", Where.of(query), NEWEST_FIRST, window);
    }

    /** It picks the keys first, so that the entries outside the window are neither joined nor sorted whole. */
    private List<LogEntry> entries(String tables, Where where, String order, Window window) {
        return sql.list(
                ENTRIES + "JOIN (SELECT c.revision, c.ordinal FROM " + tables + where + order
                        + " LIMIT ? OFFSET ?) w ON w.revision = c.revision AND w.ordinal = c.ordinal" + order,
                SqlLogReads::entry,
                where.parameters(window.limit(), window.skip()));
    }

    @Override
    public long entryCount(LogQuery query) {
        return count("pawl_change c", Where.of(query));
    }

    final long count(String table, Where where) {
        return sql.numbers("SELECT COUNT(*) FROM " + table + where, where.parameters())
                .get(0);
    }

    @Override
    public void forEachEntry(long from, long to, Consumer<LogEntry> visitor) {
        // In pages, because a driver may hold a whole result in memory.
        record Placed(LogEntry entry, long ordinal) {}
        String query = ENTRIES
                + // MariaDB uses no index for a comparison of pairs.
                "WHERE (c.revision, c.ordinal) > (?, ?) AND c.revision BETWEEN ? AND ? ORDER BY c.revision, c.ordinal LIMIT "
                + PAGE;
        List<Long> range = List.of(from, -1L, from, to);
        while (true) {
            List<Placed> page = sql.list(query, row -> new Placed(entry(row), row.getLong(10)), range.toArray());
            page.forEach(placed -> visitor.accept(placed.entry()));
            if (page.size() < PAGE) {
                return;
            }
            Placed last = page.get(PAGE - 1);
            long revision = last.entry().revision().number();
            range = List.of(revision, last.ordinal(), revision, to);
        }
    }

    private static LogEntry entry(ResultSet row) throws SQLException {
        Revision revision = new Revision(
                row.getLong(1),
                row.getLong(2),
                Instant.ofEpochMilli(row.getLong(3)),
                row.getString(4),
                row.getString(5));
        return new LogEntry(revision, target(row, 6), row.getString(8), row.getString(9));
    }

    private static LogEntry.Target target(ResultSet row, int column) throws SQLException {
        String kind = row.getString(column);
        try {
            return new LogEntry.Target(LogEntry.Kind.valueOf(kind), row.getLong(column + 1));
        } catch (IllegalArgumentException e) {
            throw new PawlException(
                    "A row of pawl_change is damaged: " + Phrases.quote(kind)
                            + " is not a kind of change. Restore it from a backup.",
                    e);
        }
    }
}
