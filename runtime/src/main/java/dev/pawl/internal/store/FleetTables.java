package dev.pawl.internal.store;

import dev.pawl.version.Version;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** What instances report. None of it is in a revision, the log or an export. */
public interface FleetTables {
    /**
     * The small part of a report, which changes with each revision.
     *
     * @param edition rises whenever the rest of the report changes
     */
    record Beat(String id, long edition, long revision, long stamp) {}

    /** A beat, and when the database last took it. */
    record Seen(Beat beat, Instant time) {}

    /**
     * When a name was last bound, and its description. It stays after the instances have stopped.
     *
     * @param lastBound in UTC
     * @param version that of the declaration whose description this is
     */
    record Use(String name, LocalDate lastBound, Version version, String description) {}

    boolean exist();

    /** Adds the tables that a registry of an earlier release lacks. */
    void create();

    /** Adds the index that such a registry lacks, which may take long. */
    default void indexRules() {}

    /** The time on the database's clock. */
    Instant now();

    List<Seen> seenSince(Instant earliest);

    /** By the instances' ids. */
    Map<String, Report> reports(Collection<String> ids);

    /** By name. */
    Map<String, Use> uses(Collection<String> names);

    /** By name, where there is one. */
    Map<String, String> descriptions();

    /**
     * Updates the time of an instance's report. Returns false if that edition of the report is not stored, and must be
     * written whole.
     */
    boolean renew(Beat beat);

    void put(Beat beat, Report report);

    void remove(String id);

    void putUses(Collection<Use> uses);
}
