package dev.pawl.internal.fleet;

import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.model.GroupOrigin;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.store.FleetTables;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The origins under which a group's name has lately been bound. They are kept beside the settings' uses, under a name that no
 * setting can have, so older releases pass over them. An origin is forgotten after some days, so a clash that has been
 * mended stops being reported.
 */
public final class GroupOrigins {
    private static final String PREFIX = "@ ";
    private static final int DAYS_KEPT = 3;

    private record Sighting(String className, LocalDate day) {}

    private final String group;
    private final LocalDate today;

    /** By the origins' ids. */
    private final SortedMap<String, Sighting> sightings = new TreeMap<>();

    private GroupOrigins(String group, @Nullable String stored, LocalDate today) {
        this.group = group;
        this.today = today;
        try {
            (stored == null ? Map.<String, Json>of() : Json.parse(stored).asObject())
                    .forEach((id, each) ->
                            sightings.put(id, new Sighting(each.string("class"), LocalDate.parse(each.string("day")))));
        } catch (PawlException | DateTimeException damaged) {
            // Each instance notes its origin again within a day.
            sightings.clear();
        }
        sightings.values().removeIf(sighting -> sighting.day.isBefore(today.minusDays(DAYS_KEPT)));
    }

    public static GroupOrigins of(String group, FleetTables tables) {
        FleetTables.Use use = tables.uses(List.of(PREFIX + group)).get(PREFIX + group);
        return new GroupOrigins(group, use == null ? null : use.description(), todayBy(tables));
    }

    /** A message for each group's name that has several origins. */
    public static List<String> clashes(FleetTables tables) {
        LocalDate today = todayBy(tables);
        return new TreeMap<>(tables.descriptions())
                .entrySet().stream()
                        .filter(use -> use.getKey().startsWith(PREFIX))
                        .flatMap(use -> new GroupOrigins(use.getKey().substring(PREFIX.length()), use.getValue(), today)
                                .clashWith(null).stream())
                        .toList();
    }

    private static LocalDate todayBy(FleetTables tables) {
        return LocalDate.ofInstant(tables.now(), ZoneOffset.UTC);
    }

    public boolean has(GroupOrigin origin) {
        return sightings.containsKey(origin.id());
    }

    /**
     * Notes that an origin has been bound today. If two instances overwrite each other's note, the next day's note
     * corrects that.
     */
    public void note(GroupOrigin origin, FleetTables tables) {
        Sighting now = new Sighting(origin.className(), today);
        Sighting known = sightings.put(origin.id(), now);
        if (known == null || !known.day.equals(today)) {
            JsonFields all = new JsonFields();
            sightings.forEach((id, each) -> all.put(
                    id,
                    new JsonFields()
                            .put("class", each.className)
                            .put("day", each.day.toString())
                            .toJson()));
            tables.putUses(List.of(new FleetTables.Use(
                    PREFIX + group, today, Versions.FIRST, all.toJson().toString())));
        }
    }

    /** A message if there are several origins, counting that of the code that asks. */
    public Optional<String> clashWith(@Nullable GroupOrigin own) {
        SortedMap<String, String> classes = new TreeMap<>();
        sightings.forEach((id, each) -> classes.put(id, each.className + " (last bound on " + each.day + ")"));
        if (own != null) {
            classes.put(own.id(), own.className() + " (this build)");
        }
        return classes.size() < 2
                ? Optional.empty()
                : Optional.of("The group name " + group + " belongs to "
                        + classes.values().stream().sorted().collect(joining(" and to "))
                        + ". Where their settings have the same name, each reads the other's rules."
                        + "\n  Give one of the groups another name. To share a group on purpose, share its lock."
                        + " A service counts for three days after it last ran.");
    }
}
