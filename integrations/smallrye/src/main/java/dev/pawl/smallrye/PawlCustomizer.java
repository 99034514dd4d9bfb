package dev.pawl.smallrye;

import dev.pawl.internal.host.IndexFile;
import io.smallrye.config.ConfigMappings.ConfigClass;
import io.smallrye.config.ConfigSourceInterceptor;
import io.smallrye.config.ConfigSourceInterceptorContext;
import io.smallrye.config.ConfigSourceInterceptorFactory;
import io.smallrye.config.Priorities;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.smallrye.config.SmallRyeConfigBuilderCustomizer;
import java.util.HashSet;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Adds an interceptor for each {@code @ConfigMapping} whose settings have changed. SmallRye finds it as a service. If you build
 * a config yourself, call {@code addDiscoveredCustomizers()} on the builder.
 *
 * @since 1.3
 */
public final class PawlCustomizer implements SmallRyeConfigBuilderCustomizer {
    /** Profiles are applied before this, and expressions after it, so that {@code ${shop.timeout-millis}} finds the converted value. */
    private static final int INTERCEPTOR_PRIORITY = Priorities.LIBRARY + 290;

    /** Creates the customizer. */
    public PawlCustomizer() {}

    @Override
    public void configBuilder(SmallRyeConfigBuilder builder) {
        Set<ConfigClass> classes = new HashSet<>(builder.getMappingsBuilder().getMappings());
        classes.addAll(builder.getMappingsBuilder().getMappingsInstances().keySet());
        for (ConfigClass each : classes) {
            IndexFile.of(each.getType())
                    .filter(index -> each.getType().isInterface() && index.needsHelp())
                    .ifPresent(index -> builder.withInterceptorFactories(factoryOf(new Mapping(each, index))));
        }
    }

    private static ConfigSourceInterceptorFactory factoryOf(Mapping mapping) {
        return new ConfigSourceInterceptorFactory() {
            @Override
            public ConfigSourceInterceptor getInterceptor(ConfigSourceInterceptorContext context) {
                return new FormerKeyInterceptor(mapping);
            }

            @Override
            public OptionalInt getPriority() {
                return OptionalInt.of(INTERCEPTOR_PRIORITY);
            }
        };
    }

    /** It runs last, when the other customizers have added their mappings. */
    @Override
    public int priority() {
        return Integer.MAX_VALUE;
    }
}
