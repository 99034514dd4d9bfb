package dev.pawl.spring;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertyState;

/**
 * One bind of a config object by Spring, which can be played again with other values for some keys. That is how a rule reaches a
 * bean: it goes the way that a property goes, each setter and constructor sees each value once, and the {@code Environment} never
 * has it.
 */
final class RecordedBind {
    private final ConfigurationPropertyName prefix;
    private final Bindable<?> target;
    private final List<FieldPath> paths;
    private final SpringsConverters converters;

    /** The classes of the items that Spring has bound inside lists and maps. A setter may change such an item. */
    private final Set<Class<?>> itemClasses = new HashSet<>();

    /** The object that Spring was given to fill. It is null if Spring has made the object. */
    private final @Nullable Object given;

    private final ObjectState unbound = new ObjectState();

    /** What Spring has passed to each setter and parameter. They are not read again, because a placeholder may be random. */
    private final Map<ConfigurationPropertyName, Object> values = new LinkedHashMap<>();

    private final Set<ConfigurationPropertyName> holders = new HashSet<>();
    private final Map<FieldPath, ConfigObjects.Write> added = new LinkedHashMap<>();
    private @Nullable ConfigurationPropertyName openAggregate;

    RecordedBind(ConfigurationPropertyName prefix, Bindable<?> target, List<FieldPath> paths, Binder springs) {
        this.converters = new SpringsConverters(springs);
        this.prefix = prefix;
        this.target = target;
        this.paths = paths;
        this.given = target.getValue() == null ? null : target.getValue().get();
        if (given != null) {
            addTo(unbound, given);
            unbound.addPartsOf(given);
        }
    }

    /** For an object whose bind was not seen. Playing it only adds values to what the object has. */
    static RecordedBind ofFinished(ConfigurationPropertyName prefix, Object config, List<FieldPath> paths) {
        return new RecordedBind(prefix, Bindable.ofInstance(config), paths, new Binder());
    }

    private void addTo(ObjectState state, Object config) {
        state.add(config);
        paths.forEach(path -> path.ownersIn(config).forEach(state::add));
    }

    /** All that a bind of this object may change, as it is now. */
    ObjectState stateOf(Object config) {
        ObjectState state = unbound.now();
        addTo(state, config);
        return state;
    }

    /** Whether each bind goes into this object, and makes no new one. */
    boolean fills(Object config) {
        return ConfigObjects.isSame(given, config);
    }

    /** Is told of each key beneath the prefix. Spring asks the result for an object before it changes that. */
    <T> Bindable<T> start(ConfigurationPropertyName key, Bindable<T> part) {
        Class<?> type = part.getType().toClass();
        if (openAggregate == null
                && (type.isArray() || Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type))) {
            openAggregate = key;
        }
        Supplier<T> existing = part.getValue();
        return existing == null
                ? part
                : part.withSuppliedValue(() -> {
                    T value = existing.get();
                    unbound.add(value);
                    return value;
                });
    }

    /** {@code value} is null if the key has none. */
    void finish(ConfigurationPropertyName key, @Nullable Object value) {
        if (key.equals(openAggregate)) {
            openAggregate = null;
        }
        if (value == null) {
            return;
        } else if (openAggregate != null && holders.contains(key)) {
            itemClasses.add(value.getClass());
        } else if (openAggregate != null) {
            holdersOf(key).stream().filter(openAggregate::isAncestorOf).forEach(holders::add);
        } else if (!holders.contains(key)) {
            values.put(key, requireNonNull(ObjectState.deepCopy(value, itemClasses)));
            holders.addAll(holdersOf(key));
        }
    }

    private static List<ConfigurationPropertyName> holdersOf(ConfigurationPropertyName key) {
        return IntStream.range(0, key.getNumberOfElements()).mapToObj(key::chop).toList();
    }

    /** Makes values a part of this bind that Spring has not asked for, and returns the object with them. */
    Object add(Object config, List<ConfigObjects.Write> writes) {
        writes.forEach(write -> added.put(write.path(), write));
        return writes.isEmpty() ? config : again(List.of());
    }

    /** Binds the object anew, with these values in place of those of their keys. A constructor gives another object. */
    Object again(List<ConfigObjects.Write> writes) {
        unbound.restore();
        return new Play(given, values, withAdded(writes)).run(false);
    }

    /** As {@link #again}, and leaves the object alone. */
    Object onCopy(List<ConfigObjects.Write> writes) {
        return new Play(given == null ? null : unbound.copyOf(given), values, withAdded(writes)).run(true);
    }

    /** For an object that is in use already. It gets only these values, and the other arguments of a constructor that takes one. */
    Object onTopOf(Object config, List<ConfigObjects.Write> writes) {
        if (given == null) {
            return onCopy(writes);
        }
        List<ConfigurationPropertyName> remade = writes.stream()
                .flatMap(write -> write.path().constructorBoundHolder().stream())
                .filter(holder -> !holder.isEmpty())
                .map(this::keyOf)
                .toList();
        Map<ConfigurationPropertyName, Object> arguments = new LinkedHashMap<>(values);
        arguments.keySet().removeIf(key -> remade.stream().noneMatch(holder -> holder.isAncestorOf(key)));
        List<ConfigObjects.Write> all = withAdded(writes).stream()
                .filter(write -> writes.contains(write)
                        || remade.stream()
                                .anyMatch(holder ->
                                        holder.isAncestorOf(keyOf(write.path().properties()))))
                .toList();
        return new Play(config, arguments, all).run(false);
    }

    private List<ConfigObjects.Write> withAdded(List<ConfigObjects.Write> writes) {
        Map<FieldPath, ConfigObjects.Write> all = new LinkedHashMap<>(added);
        writes.forEach(write -> all.put(write.path(), write));
        return List.copyOf(all.values());
    }

    private ConfigurationPropertyName keyOf(String properties) {
        return prefix.append(Keys.of(properties));
    }

    /** One more bind. It is its own source of values. */
    private final class Play implements ConfigurationPropertySource, BindHandler {
        private final @Nullable Object config;
        private final Map<ConfigurationPropertyName, Object> byKey;
        private final Set<ConfigurationPropertyName> withParts = new HashSet<>();

        /** The writes that Spring has not made, by their keys. */
        private final Map<ConfigurationPropertyName, ConfigObjects.Write> left = new LinkedHashMap<>();

        private final Map<ConfigurationPropertyName, ConfigObjects.Write> offered = new HashMap<>();

        /** What the written fields held before the setter that is being called, if that is no setting's. */
        private final Map<ConfigObjects.Write, @Nullable Object> watched = new LinkedHashMap<>();

        private final List<ConfigObjects.Write> overwritten = new ArrayList<>();

        Play(
                @Nullable Object config,
                Map<ConfigurationPropertyName, Object> recorded,
                List<ConfigObjects.Write> writes) {
            this.config = config;
            this.byKey = new HashMap<>(recorded);
            for (ConfigObjects.Write write : writes) {
                ConfigurationPropertyName key = keyOf(write.path().properties());
                byKey.keySet().removeIf(other -> other.equals(key) || key.isAncestorOf(other));
                left.put(key, write);
                if (write.value() != null && write.path().isSetBySpringIn(config)) {
                    byKey.put(key, write.value());
                    offered.put(key, write);
                }
            }
            byKey.keySet().forEach(key -> withParts.addAll(holdersOf(key)));
        }

        Object run(boolean isCopy) {
            Binder binder = new Binder(List.of(this), null, converters);
            Object bound = config;
            if (bound == null) {
                bound = binder.bindOrCreate(
                        prefix, Bindable.of(target.getType()).withBindMethod(target.getBindMethod()), this);
            } else {
                binder.bind(prefix, Bindable.of(target.getType()).withExistingValue(bound), this);
                noteOverwritten();
                if (!overwritten.isEmpty()) {
                    new Play(bound, Map.of(), overwritten).run(isCopy);
                }
            }
            // Spring sets no field without a setter, and sets none to null.
            List<ConfigObjects.Write> rest = new ArrayList<>();
            for (ConfigObjects.Write write : left.values()) {
                if (write.value() != null
                        || (write.path().valueIn(bound) != null && !write.path().getsNullIfLeftOut())) {
                    rest.add(new ConfigObjects.Write(write.path(), ObjectState.detached(write.value())));
                }
            }
            return rest.isEmpty()
                    ? bound
                    : isCopy ? ConfigObjects.copyWith(bound, rest) : ConfigObjects.with(bound, rest);
        }

        @Override
        public @Nullable ConfigurationProperty getConfigurationProperty(ConfigurationPropertyName key) {
            Object value = ObjectState.deepCopy(byKey.get(key), itemClasses);
            return value == null ? null : new ConfigurationProperty(key, value, null);
        }

        @Override
        public ConfigurationPropertyState containsDescendantOf(ConfigurationPropertyName key) {
            return withParts.contains(key) ? ConfigurationPropertyState.PRESENT : ConfigurationPropertyState.ABSENT;
        }

        /** A rule is a whole map, while Spring would add its entries to those of the initializer. */
        @Override
        public <T> Bindable<T> onStart(ConfigurationPropertyName key, Bindable<T> part, BindContext context) {
            noteOverwritten();
            Supplier<T> existing = part.getValue();
            if (!offered.containsKey(key)
                    || left.remove(key) == null
                    || existing == null
                    || !(byKey.get(key) instanceof Map<?, ?>)) {
                return part;
            }
            return part.withSuppliedValue(() -> emptied(existing.get()));
        }

        /** A key that is no setting's, such as an old one with only a setter, must not beat a rule by coming later. */
        @Override
        public Object onSuccess(ConfigurationPropertyName key, Bindable<?> part, BindContext context, Object result) {
            noteOverwritten();
            Object filled = config;
            if (filled != null
                    && byKey.containsKey(key)
                    && paths.stream().noneMatch(path -> keyOf(path.properties()).equals(key))) {
                offered.forEach((own, write) -> {
                    if (!left.containsKey(own) && write.path().ownerIn(filled) != null) {
                        watched.put(write, ObjectState.detached(write.path().valueIn(filled)));
                    }
                });
            }
            return result;
        }

        private void noteOverwritten() {
            watched.forEach((write, before) -> {
                if (!Objects.deepEquals(before, write.path().valueIn(requireNonNull(config)))) {
                    overwritten.add(write);
                }
            });
            watched.clear();
        }

        private static <T> @Nullable T emptied(@Nullable T value) {
            try {
                if (value instanceof Map<?, ?> map) {
                    map.clear();
                }
                return value;
            } catch (UnsupportedOperationException immutable) {
                return null;
            }
        }
    }
}
