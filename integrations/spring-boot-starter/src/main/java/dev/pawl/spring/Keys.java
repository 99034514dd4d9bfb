package dev.pawl.spring;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.BeanFactoryAnnotationUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.ConfigurationPropertiesBinding;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.bind.PropertySourcesPlaceholdersResolver;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.converter.Converter;
import org.springframework.core.convert.converter.GenericConverter;
import org.springframework.core.env.Environment;

/** The keys in an application's {@code Environment}, read as for a {@code @ConfigurationProperties} bean. */
final class Keys {
    /**
     * Where a key, or a part beneath it, is set.
     *
     * @param rank of its source; the lowest wins
     */
    record Hit(int rank, String origin) {}

    private final List<ConfigurationPropertySource> sources = new ArrayList<>();
    private final PropertySourcesPlaceholdersResolver placeholders;
    private final Binder binder;

    Keys(Environment environment, ConfigurableListableBeanFactory beans) {
        ConfigurationPropertySources.get(environment).forEach(sources::add);
        this.placeholders = new PropertySourcesPlaceholdersResolver(environment);
        this.binder =
                new Binder(sources, placeholders, conversionsOf(beans), beans::copyRegisteredEditorsTo, null, null);
    }

    private static List<ConversionService> conversionsOf(ConfigurableListableBeanFactory beans) {
        String shared = ConfigurableApplicationContext.CONVERSION_SERVICE_BEAN_NAME;
        if (beans.containsBean(shared) && beans.isTypeMatch(shared, ConversionService.class)) {
            return List.of(beans.getBean(shared, ConversionService.class));
        }
        ApplicationConversionService conversions = new ApplicationConversionService();
        for (Class<?> kind :
                List.of(GenericConverter.class, Converter.class, org.springframework.format.Formatter.class)) {
            for (Object each : BeanFactoryAnnotationUtils.qualifiedBeansOfType(
                            beans, kind, ConfigurationPropertiesBinding.VALUE)
                    .values()) {
                if (each instanceof GenericConverter converter) {
                    conversions.addConverter(converter);
                } else if (each instanceof Converter<?, ?> converter) {
                    conversions.addConverter(converter);
                } else {
                    conversions.addFormatter((org.springframework.format.Formatter<?>) each);
                }
            }
        }
        return List.of(conversions);
    }

    /** A dotted name in the form that Spring asks for: {@code order.maxRetries} is {@code order.max-retries}. */
    static ConfigurationPropertyName of(String name) {
        return ConfigurationPropertyName.adapt(
                Stream.of(name.split("\\.", -1))
                        .map(DataObjectPropertyName::toDashedForm)
                        .collect(joining(".")),
                '.');
    }

    Binder binder() {
        return binder;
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
                return Optional.of(
                        new Hit(rank, key + (property.getOrigin() == null ? "" : " in " + property.getOrigin())));
            }
        }
        return Optional.empty();
    }

    /** The texts at and beneath a key, by what follows it. A list comes from one source; the entries of a map come from all. */
    Map<String, String> textsAt(ConfigurationPropertyName key, Hit hit) {
        Binder strongest = new Binder(List.of(sources.get(hit.rank())), placeholders);
        if (sources.get(hit.rank()).getConfigurationProperty(key) != null) {
            return Map.of("", strongest.bind(key, Bindable.of(String.class)).orElse(""));
        }
        Bindable<Map<String, String>> texts = Bindable.mapOf(String.class, String.class);
        boolean isList = find(key.append("[0]"), true).isPresent();
        Map<String, String> parts = new TreeMap<>();
        (isList ? strongest : binder)
                .bind(key, texts)
                .orElse(Map.of())
                .forEach((part, text) -> parts.put("." + part, text));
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
