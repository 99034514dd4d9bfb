package dev.pawl.spring;

import dev.pawl.Registry;
import dev.pawl.http.ServletVersionFilter;
import dev.pawl.http.VersionGate;
import dev.pawl.matrix.VersionMatrix;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.function.SingletonSupplier;

/** Applies the version matrix. While that is empty, no request is refused. */
final class VersionFilterConfiguration {
    private VersionFilterConfiguration() {}

    /** A server makes its filters before any other bean, which is too early for the registry and its DataSource. */
    private static VersionGate gateOf(ObjectProvider<Registry> registry, PawlProperties properties) {
        Supplier<VersionMatrix> matrix =
                SingletonSupplier.of(() -> registry.getObject().matrix());
        VersionGate gate = VersionGate.of(() -> matrix.get().rows());
        return properties.versionFilter().strict() ? gate.strict() : gate;
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @ConditionalOnProperty(name = "pawl.version-filter.enabled", matchIfMissing = true)
    static final class ForServlets {
        @Bean
        @ConditionalOnMissingBean(
                value = ServletVersionFilter.class,
                parameterizedContainer = FilterRegistrationBean.class)
        FilterRegistrationBean<ServletVersionFilter> pawlVersionFilter(
                ObjectProvider<Registry> registry, PawlProperties properties) {
            FilterRegistrationBean<ServletVersionFilter> filter =
                    new FilterRegistrationBean<>(new ServletVersionFilter(gateOf(registry, properties)));
            filter.setUrlPatterns(properties.versionFilter().urlPatterns());
            return filter;
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    @ConditionalOnProperty(name = "pawl.version-filter.enabled", matchIfMissing = true)
    static final class ForWebFlux {
        @Bean
        @ConditionalOnMissingBean(name = "pawlVersionFilter")
        ReactiveVersionFilter pawlVersionFilter(ObjectProvider<Registry> registry, PawlProperties properties) {
            return new ReactiveVersionFilter(
                    gateOf(registry, properties), properties.versionFilter().urlPatterns());
        }
    }
}
