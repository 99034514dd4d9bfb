package dev.pawl.spring;

import static java.util.Objects.requireNonNull;

import dev.pawl.Registry;
import dev.pawl.RegistryBuilder;
import dev.pawl.error.PawlException;
import dev.pawl.internal.host.Host;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindHandlerAdvisor;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;

/** The local defaults and overrides of one application. */
final class LocalValues {
    private record SpringsBinder(Binder binder, Iterable<ConfigurationPropertySource> sources) {}

    private final Groups groups;
    private final ConfigurableListableBeanFactory beans;
    private final EnvironmentOverrides overrides;
    private final AtomicReference<@Nullable SpringsBinder> springs = new AtomicReference<>();

    LocalValues(Groups groups, ConfigurableListableBeanFactory beans) {
        this.groups = groups;
        this.beans = beans;
        this.overrides = new EnvironmentOverrides(groups, this::keys);
    }

    /** Spring shows its binder, with its converters and its placeholders, only to a handler. */
    void learnBinder(BindContext context) {
        springs.compareAndSet(null, new SpringsBinder(context.getBinder(), context.getSources()));
    }

    private Keys keys() {
        if (springs.get() == null) {
            beans.getBean(PawlProperties.class);
        }
        SpringsBinder known = requireNonNull(springs.get());
        return new Keys(known.binder(), known.sources(), given -> {
            BindHandler handler = given;
            for (ConfigurationPropertiesBindHandlerAdvisor advisor : beans.getBeanProvider(
                            ConfigurationPropertiesBindHandlerAdvisor.class)
                    .orderedStream()
                    .toList()) {
                handler = advisor.apply(handler);
            }
            return handler;
        });
    }

    /** The local defaults: what a group's bean holds, or else what the configuration has. */
    class Defaults extends EntrySource implements Host.Keys {
        private final Function<IndexedGroup, Optional<Entries>> ofBean;

        Defaults(Function<IndexedGroup, Optional<Entries>> ofBean) {
            this.ofBean = ofBean;
        }

        @Override
        final Entries lookUp(List<String> settings) {
            return settings.stream()
                    .findFirst()
                    .flatMap(groups::groupOf)
                    .flatMap(ofBean)
                    .orElseGet(() -> BeanlessValues.of(settings, groups, keys()));
        }

        @Override
        public final Map<String, String> textsFor(List<String> names) {
            Entries entries = new Entries();
            Keys keys = keys();
            for (String name : names) {
                SettingKeys own = groups.keysOf(name);
                own.strongestOf(own.hitsIn(keys, own.candidates()))
                        .forEach((candidate, hit) -> entries.putText(keys, candidate, hit));
            }
            return textsOf(entries);
        }

        @Override
        public final String keyFor(String setting) {
            return groups.keysOf(setting).candidates().get(0).key().toString();
        }
    }

    RegistryBuilder newBuilder(Defaults defaults) {
        return Registry.builder()
                .defaultsFrom(defaults)
                .overridesFrom(overrides)
                .relaxedOverrides();
    }

    void warnOfUnknownOverrides() {
        for (ConfigurationPropertyName key : overrides.unknownKeys()) {
            String fault = "No setting has the key of the override " + key;
            if (PawlProperties.isStrictIn(keys())) {
                throw new PawlException(fault + ", and pawl.strict-local-values is set. Check its spelling.");
            }
            LogFactory.getLog(PawlAutoConfiguration.class).warn(fault + ", so it is ignored. Check its spelling.");
        }
    }
}
