package dev.pawl.jackson.internal;

import dev.pawl.internal.host.Binder;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Remembers the keys from which Jackson has bound each config object, for as long as the object lives. */
public final class BoundObjects implements Binder {
    /** Two config objects may be equal, so they are told apart by identity. */
    private static final class Identity extends WeakReference<Object> {
        private final int hash;

        Identity(Object config, @Nullable ReferenceQueue<Object> queue) {
            super(config, queue);
            this.hash = System.identityHashCode(config);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other || (other instanceof Identity that && get() != null && get() == that.get());
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    private static final Map<Identity, Keys> KEYS = new ConcurrentHashMap<>();
    private static final ReferenceQueue<Object> COLLECTED = new ReferenceQueue<>();

    /** For the service loader. */
    public BoundObjects() {}

    public static void remember(Object config, Keys keys) {
        for (Reference<?> gone = COLLECTED.poll(); gone != null; gone = COLLECTED.poll()) {
            KEYS.remove(gone);
        }
        KEYS.put(new Identity(config, COLLECTED), keys);
    }

    @Override
    public Optional<Keys> keysOf(Object config) {
        return Optional.ofNullable(KEYS.get(new Identity(config, null)));
    }
}
