package com.example.shop;

import dev.pawl.Registry;
import dev.pawl.RegistryStatus;
import dev.pawl.http.ServletVersionFilter;
import dev.pawl.http.VersionGate;
import java.time.Instant;
import javax.sql.DataSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.actuate.health.Health;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;

/** All the wiring that Pawl needs. */
@SpringBootApplication
public class ShopApplication {
    public static void main(String[] arguments) {
        SpringApplication.run(ShopApplication.class, arguments);
    }

    /** Spring closes the registry before the pool that it depends on. */
    @Bean
    Registry registry(DataSource dataSource) {
        return Registry.builder()
                .dataSource(dataSource)
                .overridesFromEnvironment()
                .open();
    }

    @Bean
    LiveCheckoutConfig checkoutConfig(Registry registry) {
        return LiveCheckoutConfig.bind(registry);
    }

    @Bean
    FilterRegistrationBean<ServletVersionFilter> versionFilter(Registry registry) {
        var filter = new FilterRegistrationBean<>(new ServletVersionFilter(VersionGate.of(registry.matrix())));
        filter.addUrlPatterns("/api/*");
        return filter;
    }

    /** Reads go on through an outage, so alert on this, and keep it out of liveness and readiness probes. */
    @Bean
    HealthIndicator pawlHealthIndicator(Registry registry) {
        return () -> {
            RegistryStatus status = registry.status();
            return status.lastError()
                    .map(error -> Health.down(error))
                    .orElseGet(Health::up)
                    .withDetail("revision", status.revision())
                    .withDetail(
                            "lastRefresh",
                            status.lastRefresh().map(Instant::toString).orElse("never"))
                    .build();
        };
    }
}
