package dev.pawl.spring;

import static java.util.Objects.requireNonNull;

import dev.pawl.Registry;
import dev.pawl.RegistryBuilder;
import dev.pawl.error.PawlException;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindHandlerAdvisor;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.util.ClassUtils;

/** The registry, and all that rests on its having the application's configuration as local values. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnMissingBean(Registry.class)
final class RegistryConfiguration {
    private static final String OWN_DATABASE = " To give Pawl a database of its own, set pawl.url.";

    @Bean
    static LocalValues pawlLocalValues(Groups groups, Environment environment, ConfigurableListableBeanFactory beans) {
        return new LocalValues(groups, environment, beans);
    }

    @Bean
    static BeanValues pawlBeanValues(ConfigurableListableBeanFactory beans, Groups groups) {
        return new BeanValues(beans, groups);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ConfigurationPropertiesBindHandlerAdvisor pawlBindHandlerAdvisor(Groups groups) {
        return handler -> new KeysReadByPawl(groups, handler);
    }

    @Bean
    SmartInitializingSingleton pawlOverrideCheck(LocalValues local) {
        return local::warnOfUnknownOverrides;
    }

    @Bean
    @DependsOnDatabaseInitialization
    Registry pawlRegistry(
            PawlProperties properties,
            LocalValues local,
            ObjectProvider<RegistryCustomizer> customizers,
            ConfigurableListableBeanFactory beans) {
        RegistryBuilder builder = local.newBuilder();
        properties.applyTo(builder);
        String[] pools = properties.inMemory() || properties.url() != null
                ? new String[0]
                : BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, DataSource.class);
        if (properties.inMemory()) {
            builder.inMemory();
        } else if (properties.url() != null) {
            builder.url(properties.url());
        } else if (pools.length > 0) {
            builder.dataSource(dataSourceIn(beans));
            // So that the registry is closed first.
            Stream.of(pools).forEach(pool -> beans.registerDependentBean(pool, "pawlRegistry"));
        } else {
            Path file = Path.of("pawl.db").toAbsolutePath();
            LogFactory.getLog(PawlAutoConfiguration.class)
                    .warn("The application has no DataSource, so its settings are kept in " + file
                            + ", which instances on other hosts do not share." + OWN_DATABASE);
            builder.url("jdbc:sqlite:" + file);
        }
        customizers.orderedStream().forEach(customizer -> customizer.customize(builder));
        try {
            return builder.open();
        } catch (PawlException e) {
            throw pools.length == 0
                    ? e
                    : new PawlException(
                            "Pawl cannot use the application's DataSource. " + e.getMessage() + "\n " + OWN_DATABASE,
                            e);
        }
    }

    private static DataSource dataSourceIn(ConfigurableListableBeanFactory beans) {
        DataSource source = beans.getBeanProvider(DataSource.class).getIfUnique();
        if (source == null) {
            throw new PawlException(
                    "The application has several DataSource beans, and none is @Primary. Mark the one for the settings."
                            + OWN_DATABASE);
        }
        return ClassUtils.isPresent(
                        "org.springframework.jdbc.datasource.DelegatingDataSource",
                        RegistryConfiguration.class.getClassLoader())
                ? SpringJdbc.unwrapped(source)
                : source;
    }

    /** A class of its own, since spring-jdbc may be missing. */
    private static final class SpringJdbc {
        /** Some of Spring's wrappers join the caller's transaction, or choose a database by the caller. */
        static DataSource unwrapped(DataSource source) {
            DataSource usable = source;
            for (DataSource each = source;
                    each != null;
                    each = each instanceof DelegatingDataSource wrapper ? wrapper.getTargetDataSource() : null) {
                if (each instanceof AbstractRoutingDataSource) {
                    throw new PawlException(
                            "The application's DataSource chooses a database for each call, and the registry must stay in one."
                                    + OWN_DATABASE);
                } else if (each instanceof TransactionAwareDataSourceProxy joining) {
                    usable = requireNonNull(joining.getTargetDataSource());
                }
            }
            return usable;
        }
    }
}
