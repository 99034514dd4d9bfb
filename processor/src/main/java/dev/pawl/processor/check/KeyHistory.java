package dev.pawl.processor.check;

import static java.util.stream.Collectors.joining;

import dev.pawl.internal.input.Names;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.rules.Eras;
import dev.pawl.processor.model.FrameworkKey;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.Place;
import dev.pawl.processor.model.SettingModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys that a setting has had in config files. In a build with one of Pawl's framework modules, the lock keeps each version's
 * key, such as {@code db_pool.wait_s}, and the prefix of its {@code @ConfigMapping}.
 */
public final class KeyHistory {
    private static final String KEY = Definition.RESERVED + "key";
    private static final String PREFIX = Definition.RESERVED + "prefix";

    private KeyHistory() {}

    /** The keys that lead from the config class to a version's value, with dots between. */
    public static Optional<String> keyOf(Definition version) {
        return Optional.ofNullable(version.metadata().get(KEY));
    }

    static Optional<String> prefixOf(Definition version) {
        return Optional.ofNullable(version.metadata().get(PREFIX));
    }

    /** Those of the sections around a setting, and then its own. {@code @WithParentName} gives none. */
    static List<FrameworkKey> keysTo(SettingModel setting) {
        return Stream.concat(setting.place().sections().stream().map(Place.Section::key), Stream.of(setting.key()))
                .filter(key -> !key.text().isEmpty())
                .toList();
    }

    static String keyOf(SettingModel setting) {
        return keysTo(setting).stream().map(FrameworkKey::text).collect(joining("."));
    }

    /** The lineage for the lock. A version keeps the key that it was recorded with. The declared one gets its key if it has none. */
    static Lineage record(GroupModel group, SettingModel setting, Lineage lineage, @Nullable Recorded recorded) {
        return lineage.map(version -> {
            Optional<Definition> known = Optional.ofNullable(recorded)
                    .flatMap(each -> each.setting().lineage().find(version.version()));
            String key = known.flatMap(KeyHistory::keyOf).orElse(null);
            String prefix = known.flatMap(KeyHistory::prefixOf).orElse(null);
            if (key == null && version.version().equals(lineage.latest().version()) && canBeRecorded(setting)) {
                key = keyOf(setting);
                prefix = group.header().mappingPrefix();
            }
            Map<String, String> metadata = new TreeMap<>(version.metadata());
            put(metadata, KEY, key);
            put(metadata, PREFIX, prefix);
            return version.withMetadata(metadata);
        });
    }

    private static void put(Map<String, String> metadata, String name, @Nullable String value) {
        metadata.compute(name, (unused, before) -> value);
    }

    /** A key that is given up becomes an alias, so it must be a valid name. */
    private static boolean canBeRecorded(SettingModel setting) {
        return setting.key().isRecorded()
                && Eras.attempt(() -> Json.of(Names.check("key", keyOf(setting))))
                        .isPresent();
    }
}
