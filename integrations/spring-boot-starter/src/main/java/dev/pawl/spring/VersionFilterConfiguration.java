package dev.pawl.spring;

import dev.pawl.Registry;
import dev.pawl.http.ServletVersionFilter;
import dev.pawl.http.VersionGate;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Applies the version matrix. While that is empty, no request is refused. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnProperty(name = "pawl.version-filter.enabled", matchIfMissing = true)
final class VersionFilterConfiguration {
    @Bean
    @ConditionalOnMissingBean(value = ServletVersionFilter.class, parameterizedContainer = FilterRegistrationBean.class)
    FilterRegistrationBean<ServletVersionFilter> pawlVersionFilter(Registry registry, PawlProperties properties) {
        VersionGate gate = VersionGate.of(registry.matrix());
        FilterRegistrationBean<ServletVersionFilter> filter = new FilterRegistrationBean<>(
                new ServletVersionFilter(properties.versionFilter().strict() ? gate.strict() : gate));
        filter.setUrlPatterns(properties.versionFilter().urlPatterns());
        return filter;
    }
}
