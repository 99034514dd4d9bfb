package dev.pawl.spring;

import dev.pawl.Registry;
import dev.pawl.RegistryBuilder;
import java.util.function.Supplier;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.env.Environment;

/** The local defaults and overrides of one application. */
final class LocalValues {
    final EnvironmentDefaults defaults;
    final EnvironmentOverrides overrides;

    LocalValues(Groups groups, Environment environment, ConfigurableListableBeanFactory beans) {
        // The application's converters are beans, which must not be made before they are needed.
        Supplier<Keys> keys =
                org.springframework.util.function.SingletonSupplier.of(() -> new Keys(environment, beans));
        this.defaults = new EnvironmentDefaults(groups, keys);
        this.overrides = new EnvironmentOverrides(groups, keys);
    }

    RegistryBuilder newBuilder() {
        return Registry.builder()
                .defaultsFrom(defaults)
                .overridesFrom(overrides)
                .relaxedOverrides();
    }

    void warnOfUnknownOverrides() {
        overrides
                .unknownKeys()
                .forEach(key -> LogFactory.getLog(PawlAutoConfiguration.class)
                        .warn("No setting has the key of the override " + key
                                + ", so it is ignored. Check its spelling."));
    }
}
