package dev.pawl.openfeature;

import dev.openfeature.sdk.EventProvider;
import dev.openfeature.sdk.ProviderEventDetails;
import dev.openfeature.sdk.exceptions.FlagNotFoundError;
import dev.pawl.LiveSetting;
import dev.pawl.Registry;
import dev.pawl.Subscription;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The bound settings by their names. It tells the SDK when one changes, and when the registry is out of reach. */
final class Flags {
    private static final long LOOK_MILLIS = 500;

    private final Registry registry;
    private final EventProvider events;
    private final Map<String, Flag<?>> byName = new ConcurrentHashMap<>();
    private final Map<String, Flag<?>> byFormerName = new ConcurrentHashMap<>();
    private final Map<LiveSetting<?>, Subscription> followed = new HashMap<>();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "pawl-openfeature");
        thread.setDaemon(true);
        return thread;
    });
    private boolean isStale;

    private Flags(Registry registry, EventProvider events) {
        this.registry = registry;
        this.events = events;
    }

    static Flags follow(Registry registry, EventProvider events) {
        Flags flags = new Flags(registry, events);
        flags.takeUpNewSettings();
        // The SDK calls a provider ready once it has started, so the first word of an outage must come after that.
        Future<?> unused =
                flags.timer.scheduleWithFixedDelay(flags::look, LOOK_MILLIS, LOOK_MILLIS, TimeUnit.MILLISECONDS);
        return flags;
    }

    Flag<?> find(String key) {
        if (!byName.containsKey(key) && !byFormerName.containsKey(key)) {
            announce(takeUpNewSettings());
        }
        Flag<?> flag = byName.get(key);
        if (flag != null) {
            return flag;
        }
        Flag<?> renamed = byFormerName.get(key);
        if (renamed == null) {
            throw new FlagNotFoundError("This process has bound no setting named " + key
                    + ". Give its full name, and bind its group first.");
        } else if (!renamed.setting.hasMeaningOf(key)) {
            throw new FlagNotFoundError(key + " is now " + renamed.version.name()
                    + ", whose values may have another unit or meaning. Read it under that name.");
        }
        return renamed;
    }

    /** Returns the keys that are new. */
    private synchronized List<String> takeUpNewSettings() {
        List<String> keys = new ArrayList<>();
        for (LiveSetting<?> setting : registry.boundSettings()) {
            if (!timer.isShutdown() && !followed.containsKey(setting)) {
                Flag<?> flag = new Flag<>(setting);
                byName.merge(flag.version.name(), flag, Flags::later);
                flag.version.aliases().forEach(alias -> byFormerName.merge(alias, flag, Flags::later));
                followed.put(setting, setting.onChange(() -> announce(keysOf(flag))));
                keys.addAll(keysOf(flag));
            }
        }
        return keys;
    }

    /** A process can have two versions of one setting bound. */
    private static Flag<?> later(Flag<?> one, Flag<?> other) {
        return other.version.version().compareTo(one.version.version()) > 0 ? other : one;
    }

    private static List<String> keysOf(Flag<?> flag) {
        return flag.version.isSecret()
                ? List.of()
                : Stream.concat(
                                Stream.of(flag.version.name()),
                                flag.version.aliases().stream().filter(flag.setting::hasMeaningOf))
                        .toList();
    }

    private void announce(List<String> keys) {
        if (!keys.isEmpty()) {
            events.emitProviderConfigurationChanged(
                    ProviderEventDetails.builder().flagsChanged(keys).build());
        }
    }

    private void look() {
        announce(takeUpNewSettings());
        Optional<String> trouble = registry.status().lastError().map(Throwable::getMessage);
        if (trouble.isPresent() != isStale && !timer.isShutdown()) {
            isStale = trouble.isPresent();
            ProviderEventDetails details = ProviderEventDetails.builder()
                    .message(trouble.orElse("The registry answers again."))
                    .build();
            // Each event has a thread of its own, so the next one must not start before this one has arrived.
            (isStale ? events.emitProviderStale(details) : events.emitProviderReady(details)).await();
        }
    }

    synchronized void close() {
        timer.shutdown();
        followed.values().forEach(Subscription::close);
    }
}
