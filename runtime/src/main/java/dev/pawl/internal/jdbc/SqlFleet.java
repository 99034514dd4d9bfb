package dev.pawl.internal.jdbc;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.store.FleetTables;
import dev.pawl.internal.store.Report;
import dev.pawl.internal.store.ReportFormat;
import dev.pawl.internal.thread.Clock;
import dev.pawl.version.Version;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The tables of the reports, in one transaction. A registry that release 1.0 has made lacks them. */
record SqlFleet(Sql sql, Log log, Clock clock) implements FleetTables {
    @Override
    public boolean exist() {
        return Schema.FLEET_TABLE_NAMES.stream().allMatch(table -> sql.dialect().hasTable(sql, table));
    }

    @Override
    public void create() {
        if (!exist()) {
            Schema.createFleet(sql);
        }
    }

    @Override
    public void indexRules() {
        sql.dialect().indexRules(sql);
    }

    @Override
    public Instant now() {
        return Instant.ofEpochMilli(sql.numbers("SELECT " + epochMillis()).get(0));
    }

    private String epochMillis() {
        return clock.isManual()
                ? Long.toString(clock.now().toEpochMilli())
                : sql.dialect().epochMillis();
    }

    @Override
    public List<Seen> seenSince(Instant earliest) {
        return sql.list(
                "SELECT id, edition, revision, stamp, seen_millis FROM pawl_instance WHERE seen_millis >= ?",
                row -> new Seen(
                        new Beat(row.getString(1), row.getLong(2), row.getLong(3), row.getLong(4)),
                        Instant.ofEpochMilli(row.getLong(5))),
                earliest.toEpochMilli());
    }

    @Override
    public Map<String, Report> reports(Collection<String> ids) {
        Map<String, Report> reports = new HashMap<>();
        sql.queryIn("SELECT id, body FROM pawl_instance WHERE id IN (...)", ids, row -> {
            try {
                reports.put(row.getString(1), ReportFormat.read(row.getString(2)));
            } catch (PawlException e) {
                // If the report were skipped, Pawl could say that a change has arrived on an instance of which it
                // knows nothing.
                throw new PawlException(
                        SqlReads.damaged("pawl_instance", row.getString(1), e)
                                + " Delete the row. Its instance writes it again.",
                        e);
            }
        });
        return reports;
    }

    @Override
    public Map<String, Use> uses(Collection<String> names) {
        Map<String, Use> uses = new HashMap<>();
        sql.queryIn("SELECT name, epoch_day, version, description FROM pawl_use WHERE name IN (...)", names, row -> {
            String name = row.getString(1);
            try {
                Version version = Version.parse(row.getString(3));
                uses.put(name, new Use(name, LocalDate.ofEpochDay(row.getInt(2)), version, row.getString(4)));
            } catch (PawlException e) {
                log.warnOnce(SqlReads.damaged("pawl_use", name, e) + " It is skipped until it is written again.");
            }
        });
        return uses;
    }

    @Override
    public boolean renew(Beat beat) {
        return sql.update(
                        "UPDATE pawl_instance SET revision = ?, stamp = ?, seen_millis = " + epochMillis()
                                + " WHERE id = ? AND edition = ?",
                        beat.revision(),
                        beat.stamp(),
                        beat.id(),
                        beat.edition())
                > 0;
    }

    @Override
    public void put(Beat beat, Report report) {
        sql.upsert(
                "pawl_instance",
                "id",
                "edition, revision, stamp, seen_millis, body",
                List.of(beat),
                each -> List.of(
                        each.id(), each.edition(), each.revision(), each.stamp(), 0, ReportFormat.write(report)));
        renew(beat);
    }

    @Override
    public void remove(String id) {
        sql.update("DELETE FROM pawl_instance WHERE id = ?", id);
    }

    @Override
    public void putUses(Collection<Use> uses) {
        // In one order, so that two instances cannot deadlock.
        sql.upsert(
                "pawl_use",
                "name",
                "epoch_day, version, description",
                uses.stream().sorted(Comparator.comparing(Use::name)).toList(),
                use -> List.of(
                        use.name(), use.lastBound().toEpochDay(), use.version().toString(), use.description()));
    }

    @Override
    public Map<String, String> descriptions() {
        Map<String, String> descriptions = new HashMap<>();
        sql.query(
                "SELECT name, description FROM pawl_use WHERE description <> ''",
                row -> descriptions.put(row.getString(1), row.getString(2)));
        return descriptions;
    }
}
