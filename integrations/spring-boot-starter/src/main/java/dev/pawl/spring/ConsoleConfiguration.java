package dev.pawl.spring;

import dev.pawl.Registry;
import dev.pawl.console.ConsoleServlet;
import dev.pawl.error.PawlException;
import jakarta.servlet.GenericServlet;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServlet;
import java.io.IOException;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/** Mounts the console behind the application's own authentication. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnProperty("pawl.console.enabled")
final class ConsoleConfiguration {
    @Bean
    @ConditionalOnMissingBean(name = "pawlConsole")
    ServletRegistrationBean<?> pawlConsole(
            ObjectProvider<Registry> registry, PawlProperties properties, ApplicationContext application) {
        ClassLoader loader = ConsoleConfiguration.class.getClassLoader();
        String path = properties.console().path();
        if (!ClassUtils.isPresent("dev.pawl.console.ConsoleServlet", loader)) {
            throw new PawlException(
                    "pawl.console.enabled is set, but the console is missing. Add dev.pawl:pawl-console to the dependencies.");
        } else if (!ClassUtils.isPresent("org.springframework.security.web.SecurityFilterChain", loader)
                || !Secured.hasFilters(application)) {
            throw new PawlException(
                    "pawl.console.enabled is set, but the application authenticates no one. Add Spring Security, and give operators the role "
                            + properties.console().role() + ".");
        } else if (!path.matches("(/[\\w-]+)+")) {
            throw new PawlException(
                    "pawl.console.path is \"" + path + "\". Give one such as /pawl, without a slash at its end.");
        }
        return new ServletRegistrationBean<>(
                new MadeAtFirstRequest(() -> Secured.servlet(registry.getObject(), properties.console())), path + "/*");
    }

    /** A server makes its servlets before any other bean, which is too early for the registry and its DataSource. */
    private static final class MadeAtFirstRequest extends GenericServlet {
        private static final long serialVersionUID = 1;

        private final transient Supplier<HttpServlet> servlet;

        MadeAtFirstRequest(Supplier<HttpServlet> maker) {
            this.servlet = SingletonSupplier.of(maker);
        }

        @Override
        public void service(ServletRequest request, ServletResponse response) throws ServletException, IOException {
            servlet.get().service(request, response);
        }
    }

    /** A class of its own, since the libraries may be missing. */
    private static final class Secured {
        static boolean hasFilters(ApplicationContext application) {
            return application.getBeanNamesForType(SecurityFilterChain.class).length > 0;
        }

        static HttpServlet servlet(Registry registry, PawlProperties.Console options) {
            ConsoleServlet servlet = new ConsoleServlet(registry, options.role())
                    .withLabel(options.label())
                    .withFormFields(
                            request -> request.getAttribute(CsrfToken.class.getName()) instanceof CsrfToken token
                                    ? Map.of(token.getParameterName(), token.getToken())
                                    : Map.of());
            return options.readOnly() ? servlet.readOnly() : servlet;
        }
    }
}
