package dev.pawl.spring;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.bind.handler.IgnoreErrorsBindHandler;
import org.springframework.boot.context.properties.bind.handler.IgnoreTopLevelConverterNotFoundBindHandler;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;

/** An application's configuration, read through the binder that Spring has made for {@code @ConfigurationProperties}. */
final class Keys {
    /**
     * Where a key, or a part beneath it, is set.
     *
     * @param rank of its source; the lowest wins
     */
    record Hit(int rank, String origin) {}

    private final List<ConfigurationPropertySource> sources = new ArrayList<>();
    private final Binder binder;
    private final UnaryOperator<BindHandler> advise;

    /** {@code advise} puts the application's handlers around one. */
    Keys(Binder binder, Iterable<ConfigurationPropertySource> sources, UnaryOperator<BindHandler> advise) {
        sources.forEach(this.sources::add);
        this.binder = binder;
        this.advise = advise;
    }

    /** A dotted name in the form that Spring asks for: {@code order.maxRetries} is {@code order.max-retries}. */
    static ConfigurationPropertyName of(String name) {
        return ConfigurationPropertyName.adapt(
                Stream.of(name.split("\\.", -1))
                        .map(DataObjectPropertyName::toDashedForm)
                        .collect(joining(".")),
                '.');
    }

    <T> @Nullable T bind(ConfigurationPropertyName key, Bindable<T> target) {
        return binder.bind(key, target, advise.apply(BindHandler.DEFAULT)).orElse(null);
    }

    Object bindOrCreate(Class<?> config, ConfigurationProperties annotation) {
        BindHandler handler = new IgnoreTopLevelConverterNotFoundBindHandler();
        return binder.bindOrCreate(
                annotation.prefix(),
                Bindable.of(config),
                advise.apply(annotation.ignoreInvalidFields() ? new IgnoreErrorsBindHandler(handler) : handler));
    }

    static String originOf(ConfigurationPropertyName key, @Nullable ConfigurationProperty property) {
        return key + (property == null || property.getOrigin() == null ? "" : " in " + property.getOrigin());
    }

    Optional<Hit> find(ConfigurationPropertyName key, boolean hasParts) {
        for (int rank = 0; rank < sources.size(); rank++) {
            ConfigurationPropertySource source = sources.get(rank);
            ConfigurationProperty property = source.getConfigurationProperty(key);
            if (property == null && hasParts) {
                property = namesUnder(key, source)
                        .findFirst()
                        .map(source::getConfigurationProperty)
                        .orElse(null);
            }
            if (property != null) {
                return Optional.of(new Hit(rank, originOf(key, property)));
            }
        }
        return Optional.empty();
    }

    /** The texts at and beneath a key, by what follows it. A list comes from one source; the entries of a map come from all. */
    Map<String, String> textsAt(ConfigurationPropertyName key, Hit hit) {
        ConfigurationPropertySource strongest = sources.get(hit.rank());
        if (strongest.getConfigurationProperty(key) != null) {
            return Map.of("", requireNonNullElse(bind(key, Bindable.of(String.class)), ""));
        }
        Bindable<Map<String, String>> texts = Bindable.mapOf(String.class, String.class);
        Map<String, String> all = new LinkedHashMap<>(requireNonNullElse(bind(key, texts), Map.of()));
        if (find(key.append("[0]"), true).isPresent()) {
            all.keySet()
                    .retainAll(new Binder(strongest)
                            .bind(key, texts)
                            .orElse(Map.of())
                            .keySet());
        }
        Map<String, String> parts = new LinkedHashMap<>();
        all.forEach((part, text) -> parts.put("." + part, text));
        return parts;
    }

    Stream<ConfigurationPropertyName> namesUnder(ConfigurationPropertyName key) {
        return sources.stream().flatMap(source -> namesUnder(key, source)).distinct();
    }

    private static Stream<ConfigurationPropertyName> namesUnder(
            ConfigurationPropertyName key, ConfigurationPropertySource source) {
        return source instanceof IterableConfigurationPropertySource names
                ? names.stream().filter(key::isAncestorOf)
                : Stream.empty();
    }
}
