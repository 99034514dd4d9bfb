package dev.pawl.spring;

import dev.pawl.RegistryBuilder;

/**
 * A bean that sets further options of the application's registry, after the {@code pawl.*} properties.
 *
 * @since 1.1
 */
@FunctionalInterface
public interface RegistryCustomizer {
    /** The builder already has its database. */
    void customize(RegistryBuilder builder);
}
