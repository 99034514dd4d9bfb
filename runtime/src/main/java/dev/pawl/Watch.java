package dev.pawl;

import dev.pawl.internal.json.Json;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Passes a setting's value to a listener if it differs from the one that was passed last. One thread runs it at a time. */
final class Watch<T> implements BooleanSupplier {
    private final Supplier<T> read;
    private final SettingType<T> type;
    private final Consumer<? super T> listener;

    /** The last value as JSON, because a config class or an adapter's type may have no {@code equals}. */
    private @Nullable Json last;

    Watch(Supplier<T> read, SettingType<T> type, Consumer<? super T> listener) {
        this.read = read;
        this.type = type;
        this.listener = listener;
    }

    /** Returns true if it has called the listener. */
    @Override
    public boolean getAsBoolean() {
        T value = read.get();
        Json now = type.codec.encode(value);
        if (now.equals(last)) {
            return false;
        }
        last = now;
        listener.accept(value);
        return true;
    }
}
