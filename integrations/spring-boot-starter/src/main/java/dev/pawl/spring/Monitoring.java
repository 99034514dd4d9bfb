package dev.pawl.spring;

import dev.pawl.Registry;
import dev.pawl.RegistryStatus;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.TimeGauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The registry's status for Actuator and Micrometer. It has no value of any setting. */
final class Monitoring {
    private Monitoring() {}

    private static Map<String, Object> detailsOf(RegistryStatus status) {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("revision", status.revision());
        details.put("lastRefresh", status.lastRefresh().map(Instant::toString).orElse("never"));
        details.put("outdatedSettings", status.outdatedSettings());
        details.put("skippedRules", status.skippedRules());
        status.lastError().ifPresent(error -> details.put("error", String.valueOf(error.getMessage())));
        return details;
    }

    private static String stateOf(RegistryStatus status) {
        return status.lastError().isPresent() ? "DOWN" : "UP";
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(org.springframework.boot.actuate.health.HealthIndicator.class)
    @ConditionalOnProperty(name = "management.health.pawl.enabled", matchIfMissing = true)
    static final class Boot3Health {
        @Bean
        @ConditionalOnMissingBean(name = "pawlHealthIndicator")
        org.springframework.boot.actuate.health.HealthIndicator pawlHealthIndicator(ObjectProvider<Registry> registry) {
            return () -> {
                RegistryStatus status = registry.getObject().status();
                return org.springframework.boot.actuate.health.Health.status(stateOf(status))
                        .withDetails(detailsOf(status))
                        .build();
            };
        }
    }

    /** Spring Boot 4 has the same classes in another package. */
    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(org.springframework.boot.health.contributor.HealthIndicator.class)
    @ConditionalOnProperty(name = "management.health.pawl.enabled", matchIfMissing = true)
    static final class Boot4Health {
        @Bean
        @ConditionalOnMissingBean(name = "pawlHealthIndicator")
        org.springframework.boot.health.contributor.HealthIndicator pawlHealthIndicator(
                ObjectProvider<Registry> registry) {
            return () -> {
                RegistryStatus status = registry.getObject().status();
                return org.springframework.boot.health.contributor.Health.status(stateOf(status))
                        .withDetails(detailsOf(status))
                        .build();
            };
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterBinder.class)
    static final class Gauges {
        /** A pool may report to the meters, so they must be ready before the registry is. */
        @Bean
        @ConditionalOnMissingBean(name = "pawlGauges")
        MeterBinder pawlGauges(ObjectProvider<Registry> registry) {
            Supplier<RegistryStatus> status = () -> registry.getObject().status();
            return meters -> {
                Gauge.builder("pawl.revision", () -> status.get().revision())
                        .description("The revision that reads come from")
                        .register(meters);
                TimeGauge.builder("pawl.refresh.age", () -> ageOf(status.get()), TimeUnit.MILLISECONDS)
                        .description("The time since the values were last known to be current")
                        .register(meters);
                Gauge.builder("pawl.settings.outdated", () -> status.get().outdatedSettings())
                        .description("Settings that the registry has at a later version than this code")
                        .register(meters);
                Gauge.builder("pawl.rules.skipped", () -> status.get().skippedRules())
                        .description("Rules that this instance cannot read")
                        .register(meters);
            };
        }

        private static double ageOf(RegistryStatus status) {
            return status.lastRefresh()
                    .map(time -> (double) Duration.between(time, Instant.now()).toMillis())
                    .orElse(Double.NaN);
        }
    }
}
