package dev.pawl.internal.fleet;

import dev.pawl.internal.model.GroupOrigin;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.store.FleetTables;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Notes, for each name that an instance has bound, the day and the description. */
final class Uses {
    private Uses() {}

    /** Also clears away the reports of instances that died more than a day ago. */
    static void note(List<Reporter.Source> sources, FleetTables tables) {
        Instant now = tables.now();
        LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
        Map<String, FleetTables.Use> own = new HashMap<>();
        for (Reporter.Source source : sources) {
            GroupOrigin origin = source.group().origin();
            if (origin != null) {
                GroupOrigins.of(source.group().title(), tables).note(origin, tables);
            }
            Map<String, String> descriptions = source.descriptions();
            source.report()
                    .settings()
                    .forEach(setting -> own.merge(
                            setting.storedName(),
                            new FleetTables.Use(
                                    setting.storedName(),
                                    today,
                                    setting.version(),
                                    descriptions.getOrDefault(setting.name(), "")),
                            Uses::merged));
        }
        Map<String, FleetTables.Use> stored = tables.uses(own.keySet());
        List<FleetTables.Use> changed = new ArrayList<>();
        for (FleetTables.Use use : own.values()) {
            FleetTables.Use known = stored.get(use.name());
            FleetTables.Use next = known == null ? use : merged(known, use);
            if (known == null
                    || !next.lastBound().equals(known.lastBound())
                    || !next.version().equals(known.version())
                    || !next.description().equals(known.description())) {
                changed.add(next);
            }
        }
        if (changed.isEmpty()) {
            // Another instance has been here today.
            return;
        }
        tables.putUses(changed);
        // Delete by key and in a fixed order, so that the database does not lock the rows of running instances.
        tables.seenSince(Instant.EPOCH).stream()
                .filter(seen -> seen.time().isBefore(now.minus(Census.MEMORY)))
                .map(seen -> seen.beat().id())
                .sorted()
                .forEach(tables::remove);
    }

    /** Keeps the description of the later version, because an older one may speak of another unit. */
    private static FleetTables.Use merged(FleetTables.Use known, FleetTables.Use own) {
        boolean keeps = Versions.isBelow(own.version(), known.version())
                || (own.description().isEmpty() && own.version().equals(known.version()));
        return keeps ? new FleetTables.Use(own.name(), own.lastBound(), known.version(), known.description()) : own;
    }
}
