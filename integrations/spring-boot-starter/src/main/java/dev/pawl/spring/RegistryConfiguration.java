package dev.pawl.spring;

import static java.util.Objects.requireNonNull;

import dev.pawl.Registry;
import dev.pawl.RegistryBuilder;
import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindHandlerAdvisor;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Role;
import org.springframework.core.SpringProperties;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.util.ClassUtils;

/** The registry, and all that rests on its having the application's configuration as local values. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnMissingBean(Registry.class)
final class RegistryConfiguration {
    static final String REGISTRY = "pawlRegistry";

    private static final String OWN_DATABASE = " To give Pawl a database of its own, set pawl.url.";
    private static final Pattern EMBEDDED =
            Pattern.compile("jdbc:(h2:(?!tcp:|ssl:)|hsqldb:(mem|file|res):|derby:(?!//)).*");

    @Bean(BoundGroups.BEAN_NAME)
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static BoundGroups pawlBoundGroups(ConfigurableApplicationContext application, Groups groups) {
        return new BoundGroups(application, groups);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ConfigurationPropertiesBindHandlerAdvisor pawlBindHandlerAdvisor(BoundGroups groups) {
        return handler -> new GroupBindHandler(handler, groups);
    }

    @Bean
    static ContextEvents pawlContextEvents(BoundGroups groups) {
        return new ContextEvents(groups);
    }

    /** It is lazy so that the DataSource is made in its own turn, unless a bean needs its rules before. */
    @Bean(REGISTRY)
    @Lazy
    @DependsOnDatabaseInitialization
    static Registry pawlRegistry(
            PawlProperties properties,
            BoundGroups groups,
            ObjectProvider<RegistryCustomizer> customizers,
            ConfigurableListableBeanFactory beans) {
        BiFunction<RegistryBuilder, Boolean, Registry> open = (builder, isShared) -> {
            properties.applyTo(builder, isShared);
            customizers.orderedStream().forEach(customizer -> customizer.customize(builder));
            return builder.open();
        };
        Log log = LogFactory.getLog(PawlAutoConfiguration.class);
        if (isTrainingRun()) {
            // A customizer is left out too, because it may name a database or a cache file.
            RegistryBuilder builder = groups.newBuilder().inMemory();
            properties.applyTo(builder, false);
            return builder.open();
        } else if (properties.inMemory()) {
            return open.apply(groups.newBuilder().inMemory(), false);
        } else if (properties.url() != null) {
            return open.apply(groups.newBuilder().url(properties.url()), true);
        }
        String[] pools = BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, DataSource.class);
        if (pools.length == 0) {
            Path file = Path.of("pawl.db").toAbsolutePath();
            log.warn("The application has no DataSource, so its settings are kept in " + file
                    + ", which instances on other hosts do not share." + OWN_DATABASE);
            return open.apply(groups.newBuilder().url("jdbc:sqlite:" + file), true);
        }
        DataSource source = dataSourceIn(beans);
        // So that the registry is closed first.
        Stream.of(pools).forEach(pool -> beans.registerDependentBean(pool, REGISTRY));
        try {
            return open.apply(groups.newBuilder().dataSource(source), true);
        } catch (PawlException e) {
            String embedded = e instanceof UnavailableException ? null : embeddedProductOf(source);
            if (embedded == null) {
                throw new PawlException(
                        "Pawl cannot use the application's DataSource. " + e.getMessage() + "\n " + OWN_DATABASE, e);
            }
            log.warn("The DataSource is an embedded " + embedded
                    + " database, which Pawl does not support, so the registry is in memory and its rules end with this process."
                    + OWN_DATABASE);
            return open.apply(groups.newBuilder().inMemory(), false);
        }
    }

    /** Whether Spring halts the JVM once the context is refreshed, as in the run that writes a CDS archive or an AOT cache. */
    static boolean isTrainingRun() {
        return "onRefresh".equalsIgnoreCase(SpringProperties.getProperty("spring.context.exit"));
    }

    private static @Nullable String embeddedProductOf(DataSource source) {
        try (Connection connection = source.getConnection()) {
            DatabaseMetaData database = connection.getMetaData();
            return EMBEDDED.matcher(String.valueOf(database.getURL())).matches()
                    ? database.getDatabaseProductName()
                    : null;
        } catch (SQLException alreadyReported) {
            return null;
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
