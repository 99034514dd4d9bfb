package dev.pawl.smallrye;

import dev.pawl.internal.host.Binder;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;

/**
 * Tells the runtime from which keys SmallRye has last bound each mapping. An application has no need to use this class.
 *
 * @since 1.3
 */
public final class BoundMappings implements Binder {
    /** By the mapping's interface, and then by setting. */
    private static final Map<Class<?>, Map<String, Binder.Keys>> KEYS =
            Collections.synchronizedMap(new WeakHashMap<>());

    /** For the service loader. */
    public BoundMappings() {}

    /** Forgets what an earlier config has read, and returns the map for the new one. */
    static Map<String, Binder.Keys> start(Class<?> mapping) {
        Map<String, Binder.Keys> keys = new ConcurrentSkipListMap<>();
        KEYS.put(mapping, keys);
        return keys;
    }

    /** SmallRye has given each setting its default, so none counts as absent. */
    @Override
    public Optional<Binder.Keys> keysOf(Object config) {
        return Stream.of(config.getClass().getInterfaces())
                .filter(type -> config.getClass().getName().endsWith("$$CMImpl"))
                .map(KEYS::get)
                .filter(Objects::nonNull)
                .findFirst()
                .map(all -> new Binder.Keys(
                        all.values().stream()
                                .flatMap(keys -> keys.sources().stream())
                                .toList(),
                        all.values().stream()
                                .flatMap(keys -> keys.warnings().stream())
                                .distinct()
                                .toList(),
                        Set.of()));
    }
}
