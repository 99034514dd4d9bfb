package dev.pawl.spring;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Role;

/**
 * A registry, and a bean for each live class. Each part gives way to a bean of the application's own.
 *
 * @since 1.1
 */
@AutoConfiguration
@EnableConfigurationProperties(PawlProperties.class)
@Import({
    RegistryConfiguration.class,
    Monitoring.Boot3Health.class,
    Monitoring.Boot4Health.class,
    Monitoring.Gauges.class,
    PawlEndpoint.Registration.class,
    VersionFilterConfiguration.ForServlets.class,
    VersionFilterConfiguration.ForWebFlux.class,
    ReactiveConsoleWarning.class,
    ConsoleConfiguration.class
})
public final class PawlAutoConfiguration {
    PawlAutoConfiguration() {}

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static Groups pawlGroups(ConfigurableListableBeanFactory beans) {
        return new Groups(beans);
    }

    @Bean
    static LiveBeans pawlLiveBeans(ConfigurableApplicationContext application, Groups groups) {
        return new LiveBeans(application, groups);
    }

    /** Each context needs one, a child too. */
    @Bean
    static BeanValues pawlBeanValues(ConfigurableApplicationContext application) {
        return new BeanValues(application);
    }

    @Bean
    static BeanValues.CatchUp pawlCatchUp(BeanValues values) {
        return new BeanValues.CatchUp(values);
    }
}
