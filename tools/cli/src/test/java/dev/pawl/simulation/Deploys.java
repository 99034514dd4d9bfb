package dev.pawl.simulation;

import dev.pawl.simulation.Action.Change;
import dev.pawl.simulation.Action.Deploy;
import dev.pawl.simulation.Action.Setting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What a new build does in the model. */
final class Deploys {
    private static final int MOST_ERAS = 4;

    /** Once its history is pruned, Pawl takes equal conversions of two settings to have come in one deploy. So these differ. */
    private static final Map<Setting, Integer> FACTORS = Map.of(Setting.MIN, 2, Setting.MAX, 3, Setting.WAIT, 10);

    private Deploys() {}

    static World first(boolean isRelated) {
        World world = new World();
        Map.of(
                        Setting.MIN, Code.first("pool.min", 0, isRelated ? "pool.max" : ""),
                        Setting.MAX, Code.first("pool.max", 8, ""),
                        Setting.WAIT, Code.first("pool.wait", 3, ""),
                        Setting.NOTE, Code.first("pool.note", 1, ""))
                .forEach((setting, code) -> world.settings.put(setting, new Versions(List.of(code))));
        return world;
    }

    /** The new versions of a deploy. There are none if the compiler would refuse them. */
    static Map<Setting, Code> versionsOf(Deploy deploy, World world) {
        Map<Setting, Code> changed = new EnumMap<>(Setting.class);
        Change change = deploy.change();
        Code min = world.latest(Setting.MIN);
        Code max = world.latest(Setting.MAX);
        if (change == Change.CONVERT_BOTH || change == Change.UPGRADE_BOTH) {
            Code nextMax = max.migrated(10, change == Change.UPGRADE_BOTH);
            changed.put(Setting.MIN, min.migrated(10, change == Change.UPGRADE_BOTH));
            changed.put(
                    Setting.MAX, nextMax.withDefault(Math.max(nextMax.fallback(), deploy.amount() * nextMax.scale())));
        } else if (change == Change.RELATION) {
            changed.put(Setting.MIN, min.nextMinor().withAtMost(min.atMost().isEmpty() ? max.name() : ""));
        } else if (change != Change.NOTHING) {
            changed.put(deploy.setting(), next(deploy, world.latest(deploy.setting())));
        }
        Code nextMin = changed.getOrDefault(Setting.MIN, min);
        boolean compiles = changed.values().stream()
                        .allMatch(code -> code.fallback() <= code.bound() && code.era() <= MOST_ERAS)
                && (nextMin.atMost().isEmpty()
                        || nextMin.fallback()
                                <= changed.getOrDefault(Setting.MAX, max).fallback());
        return compiles ? changed : Map.of();
    }

    private static Code next(Deploy deploy, Code code) {
        int amount = deploy.amount() * code.scale();
        List<String> reversed = new ArrayList<>(code.features());
        Collections.reverse(reversed);
        return switch (deploy.change()) {
            case NARROW -> code.nextMinor().withBound(Math.min(code.bound(), amount));
            case WIDEN -> code.nextMajor().withBound(Code.WIDEST * code.scale());
            case RENAME -> code.nextMinor().named(code.name() + "x");
            case DEFAULT -> code.nextMinor().withDefault(amount);
            case FEATURE ->
                code.features().contains("env")
                        ? code.nextMinor().withFeatures(List.of("tenant"))
                        : code.nextMajor().withFeatures(List.of("env", "tenant"));
            case PRIORITY -> code.nextMajor().withFeatures(reversed);
            case CONVERT -> code.migrated(FACTORS.get(deploy.setting()), false);
            case UPGRADE -> code.migrated(10, true);
            default -> throw new IllegalArgumentException(deploy.toString());
        };
    }

    /** Each value that is in force, is scheduled or will come back is migrated, and must fit. */
    static void apply(Map<Setting, Code> changed, World world) {
        changed.forEach((setting, code) ->
                world.settings.put(setting, world.settings.get(setting).plus(code)));
        world.deleted.clear();
        world.lines.replaceAll((key, line) -> {
            Code code = changed.get(key.setting());
            if (code == null) {
                return line;
            }
            Line migrated = line.map(value -> value.exists()
                    ? value.with(code.era(), value.present() * code.migration().factor())
                    : value);
            Refused.unless(
                    migrated.values().stream().allMatch(value -> value.present() <= code.bound() && key.fits(code)),
                    "a value is in the way");
            return key.fits(code) ? migrated : Line.EMPTY;
        });
    }
}
