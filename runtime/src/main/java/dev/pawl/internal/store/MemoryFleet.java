package dev.pawl.internal.store;

import static java.util.stream.Collectors.toMap;

import dev.pawl.internal.thread.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The reports of a {@code MemoryStore}, whose lock protects them. There is only one instance, and its report never
 * expires.
 */
final class MemoryFleet implements FleetTables {
    private final Map<String, Beat> beats = new HashMap<>();
    private final Map<String, Report> reports = new HashMap<>();
    private final Map<String, Use> uses = new HashMap<>();
    private final Clock clock;

    MemoryFleet(Clock clock) {
        this.clock = clock;
    }

    @Override
    public boolean exist() {
        return true;
    }

    @Override
    public void create() {
        // They always exist.
    }

    @Override
    public Instant now() {
        return clock.now();
    }

    @Override
    public List<Seen> seenSince(Instant earliest) {
        return beats.values().stream().map(beat -> new Seen(beat, now())).toList();
    }

    @Override
    public Map<String, Report> reports(Collection<String> ids) {
        return MemoryTables.only(ids, reports);
    }

    @Override
    public Map<String, Use> uses(Collection<String> names) {
        return MemoryTables.only(names, uses);
    }

    @Override
    public boolean renew(Beat beat) {
        return beat.equals(beats.get(beat.id()));
    }

    @Override
    public void put(Beat beat, Report report) {
        beats.put(beat.id(), beat);
        reports.put(beat.id(), report);
    }

    @Override
    public void remove(String id) {
        beats.remove(id);
        reports.remove(id);
    }

    @Override
    public void putUses(Collection<Use> changed) {
        changed.forEach(use -> uses.put(use.name(), use));
    }

    @Override
    public Map<String, String> descriptions() {
        return uses.values().stream().collect(toMap(Use::name, Use::description));
    }
}
