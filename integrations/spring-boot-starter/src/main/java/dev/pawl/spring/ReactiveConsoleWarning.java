package dev.pawl.spring;

import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The console is a servlet. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
@ConditionalOnProperty("pawl.console.enabled")
final class ReactiveConsoleWarning {
    @Bean
    SmartInitializingSingleton pawlConsoleWarning() {
        return () -> LogFactory.getLog(PawlAutoConfiguration.class)
                .warn(
                        "pawl.console.enabled is set, but the console needs a servlet container, and this application runs on WebFlux. Run the command \"pawl console\" on the same database instead.");
    }
}
