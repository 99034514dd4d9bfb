package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;

import com.example.orders.Limits;
import com.example.orders.LiveLimits;
import com.example.orders.LiveMailProperties;
import com.example.orders.LiveOrderProperties;
import com.example.orders.OrderProperties;
import com.zaxxer.hikari.HikariDataSource;
import dev.pawl.Arrival;
import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.InstanceReport;
import dev.pawl.Registry;
import dev.pawl.SettingType;
import dev.pawl.testing.Database;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.h2.tools.Server;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.transaction.support.TransactionTemplate;

class WiringTest extends StarterTestBase {
    @Test
    void aRefusedBindPrintsItsDifferencesAndItsFix(CapturedOutput output) {
        try (Registry registry = Registry.open(url())) {
            registry.declare(Declaration.of("limits.perMinute", SettingType.INT32, 61));
        }
        assertThat(failureOf(output, application())).containsMatch("(?s)Description:.*limits.perMinute.*61.*60.*1\\.1");
    }

    @Test
    void aDatabaseServerOfAnotherKindIsRefusedAndTheUrlTakesItsPlace(CapturedOutput output) throws SQLException {
        System.setProperty("h2.bindAddress", "127.0.0.1");
        Server server = Server.createTcpServer("-tcpPort", "0", "-ifNotExists").start();
        try {
            String other = "--spring.datasource.url=jdbc:h2:tcp://127.0.0.1:" + server.getPort() + "/mem:orders";
            assertThat(failureOf(output, application(), other)).containsMatch("(?s)Description:.*H2.*set pawl.url");
            start(other, "--pawl.url=" + url()).close();
            assertThat(Database.query(url(), "SELECT count(*) FROM pawl_meta")).isEqualTo("1");
        } finally {
            server.stop();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "jdbc:h2:mem:orders;MODE=PostgreSQL"})
    void onAnEmbeddedDatabaseTheRegistryIsInMemoryAndOneLineSaysSo(String url, CapturedOutput output) {
        ConfigurableApplicationContext application = start("--spring.datasource.url=" + url);
        application.getBean(Registry.class).admin().setRule("order.maxRetries", Context.empty(), "1");
        assertThat(application.getBean(LiveOrderProperties.class).maxRetries()).isEqualTo(1);
        assertThat(output.toString()
                        .lines()
                        .filter(line -> line.contains(
                                "embedded H2 database, which Pawl does not support, so the registry is in memory"))
                        .count())
                .isEqualTo(1);
    }

    @Test
    void aWriteHasATransactionOfItsOwn() {
        ConfigurableApplicationContext application = start();
        application.getBean(TransactionTemplate.class).executeWithoutResult(transaction -> {
            application.getBean(Registry.class).admin().setRule("order.maxRetries", Context.empty(), "1");
            transaction.setRollbackOnly();
        });
        assertThat(Database.query(url(), "SELECT count(*) FROM pawl_rule")).isEqualTo("1");
    }

    static class MailReader {
        @Bean
        Supplier<Integer> port(LiveMailProperties mail) {
            return mail::port;
        }
    }

    @Test
    void aChangeNeedsARestartWhereNoBeanTakesTheLiveClass() {
        start("--pawl.instance-name=copy");
        start(application(MailReader.class), "--pawl.instance-name=live");
        try (Registry operator = Registry.open(url())) {
            await(
                    "the reports",
                    () -> operator.fleet().readings("mail.port", Context.empty()).stream()
                                    .mapToInt(each -> each.instances().size())
                                    .sum()
                            == 2);
            Arrival arrival = operator.fleet()
                    .await(
                            operator.admin()
                                    .edit()
                                    .setRule("mail.port", Context.empty(), "587")
                                    .commitAndReport(),
                            Duration.ofMinutes(2));

            assertThat(arrival.reached().stream().map(InstanceReport::name).toList())
                    .containsExactly("live");
            assertThat(arrival.deviations().toString())
                    .isEqualTo("[copy took mail.port once, at start-up, and needs a restart to get a later change]");
        }
    }

    static class Routing {
        @Bean
        DataSource dataSource(Environment environment) {
            AbstractRoutingDataSource routing = new AbstractRoutingDataSource() {
                @Override
                protected Object determineCurrentLookupKey() {
                    return "acme";
                }
            };
            routing.setTargetDataSources(
                    Map.of("acme", new DriverManagerDataSource(environment.getProperty("spring.datasource.url"))));
            routing.afterPropertiesSet();
            return new TransactionAwareDataSourceProxy(routing);
        }
    }

    @Test
    void aDataSourceThatChoosesByTheCallerIsRefused(CapturedOutput output) {
        assertThat(failureOf(output, application(Routing.class)))
                .containsMatch("chooses a database for each call.*pawl.url");
    }

    static class PoolFromSettings {
        @Bean
        HikariDataSource dataSource(OrderProperties order, Environment environment) {
            HikariDataSource pool = new HikariDataSource();
            pool.setJdbcUrl(environment.getProperty("spring.datasource.url"));
            pool.setMaximumPoolSize(order.pool.size);
            return pool;
        }
    }

    @Test
    void aBeanThatTheRegistryDependsOnKeepsSpringsValues(CapturedOutput output) {
        start().close();
        setRule("order.pool.size", Context.empty(), "2");
        ConfigurableApplicationContext application = start(application(PoolFromSettings.class));
        assertThat(application.getBean(HikariDataSource.class).getMaximumPoolSize())
                .isEqualTo(12);
        assertThat(application.getBean(OrderProperties.class).timeoutMillis).isEqualTo(45_000);
        assertThat(application.getBean(LiveOrderProperties.class).pool().size()).isEqualTo(2);
        assertThat(output.toString()).contains("Pawl's registry depends on the bean");
    }

    static class OwnBeans {
        @Bean
        Registry registry() {
            return Registry.inMemory();
        }

        @Bean
        LiveLimits limits(Registry registry) {
            return LiveLimits.bind(registry);
        }
    }

    @Test
    void theApplicationsOwnBeansTakeThePlaceOfOurs() {
        ConfigurableApplicationContext application = start(application(OwnBeans.class));
        assertThat(application.getBeanNamesForType(Registry.class)).asList().containsExactly("registry");
        assertThat(application.getBeanNamesForType(LiveLimits.class)).asList().containsExactly("limits");
        assertThat(application.getBean(LiveOrderProperties.class).maxRetries()).isEqualTo(3);
        assertThat(application.getBean(OrderProperties.class).maxRetries).isEqualTo(5);
    }

    static class InsideARequest {
        @Bean
        RegistryCustomizer tenant() {
            return builder -> builder.contextFrom(() -> Context.of("tenant", "acme"));
        }
    }

    @Test
    void aBeanThatIsBoundDuringARequestDoesNotKeepThatTenantsValue() {
        try (Registry operator = Registry.open(url())) {
            operator.admin().setRule(LiveOrderProperties.MAX_RETRIES, Context.empty(), 4);
            operator.admin().setRule(LiveOrderProperties.MAX_RETRIES, Context.of("tenant", "acme"), 9);
        }
        ConfigurableApplicationContext application = start(application(InsideARequest.class));

        assertThat(application.getBean(OrderProperties.class).maxRetries).isEqualTo(4);
        assertThat(application.getBean(LiveOrderProperties.class).maxRetries()).isEqualTo(9);
    }

    static class Named {
        @Bean
        RegistryCustomizer name() {
            return builder -> builder.instanceName("orders-1");
        }
    }

    @Test
    void theRegistryIsClosedWhileThePoolCanStillTakeItsReportAway() {
        ConfigurableApplicationContext application = start(application(Named.class));
        try (Registry operator = Registry.open(url())) {
            await(
                    "the report",
                    () -> operator.fleet().instances().stream()
                            .anyMatch(instance -> instance.name().equals("orders-1")));
            application.close();
            assertThat(operator.fleet().instances()).isEmpty();
        }
    }

    @Test
    void theMetadataDescribesEachProperty() throws IOException {
        String metadata = Files.readString(Path.of("target/classes/META-INF/spring-configuration-metadata.json"));
        assertThat(metadata).containsMatch("(?s)\"pawl.poll-interval\".{0,80}How often to ask");
        assertThat(metadata).contains("\"pawl.version-filter.url-patterns\"");
        assertThat(metadata).contains("\"pawl.override\"");
    }

    static class HandMade {
        @Bean
        Limits handMadeLimits() {
            return new Limits();
        }
    }

    @Test
    void aBeanThatSpringDoesNotBindFromTheGroupsKeysIsNamed(CapturedOutput output) {
        start(applicationOf(HandMade.class)).getBean(LiveLimits.class);
        assertThat(warningsIn(output).toString())
                .contains(
                        "LiveLimits reads the keys under limits, and Spring binds none of the beans [handMadeLimits]");
    }
}
