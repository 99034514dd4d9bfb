package dev.pawl.internal.host;

import dev.pawl.internal.local.KeyFinding;
import dev.pawl.internal.local.KeySource;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;

/**
 * A module that reads former keys while a framework binds a config object. It is a service, so that the runtime can ask about
 * an object without keeping any state of its own.
 */
public interface Binder {
    /**
     * What the module has seen of one object.
     *
     * @param sources the keys, of which the earlier sources win
     * @param warnings those that the module has logged
     * @param absent the names of the settings that had no key
     */
    record Keys(List<KeySource> sources, List<KeyFinding> warnings, Set<String> absent) {}

    /** Empty unless this module has bound the object. */
    Optional<Keys> keysOf(Object config);

    /** Asks each module that the object's class can see. */
    static Optional<Keys> ofAnyModule(Object config) {
        return ServiceLoader.load(Binder.class, config.getClass().getClassLoader()).stream()
                .flatMap(module -> module.get().keysOf(config).stream())
                .findFirst();
    }
}
