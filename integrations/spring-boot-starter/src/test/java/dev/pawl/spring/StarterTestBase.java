package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.example.orders.OrdersApplication;
import dev.pawl.Context;
import dev.pawl.Registry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;

/** Starts the orders application on a SQLite file of its own. */
@ExtendWith(OutputCaptureExtension.class)
abstract class StarterTestBase {
    static final String WITHOUT_SECURITY =
            "--spring.autoconfigure.exclude=org.springframework.boot.autoconfigure.security.servlet.SecurityAutoConfiguration,"
                    + "org.springframework.boot.actuate.autoconfigure.security.servlet.ManagementWebSecurityAutoConfiguration";

    static final String WITHOUT_PAWL = "--spring.autoconfigure.exclude=" + PawlAutoConfiguration.class.getName();

    @TempDir
    Path folder;

    private final List<ConfigurableApplicationContext> started = new ArrayList<>();

    String url() {
        return "jdbc:sqlite:" + folder.resolve("orders.db");
    }

    SpringApplicationBuilder application(Class<?>... more) {
        return configured(new SpringApplicationBuilder(OrdersApplication.class).sources(more));
    }

    private SpringApplicationBuilder configured(SpringApplicationBuilder application) {
        return application
                .web(WebApplicationType.NONE)
                .properties("spring.datasource.url=" + url(), "spring.main.banner-mode=off", "pawl.poll-interval=20ms");
    }

    ConfigurableApplicationContext start(SpringApplicationBuilder application, String... arguments) {
        ConfigurableApplicationContext context = application.run(arguments);
        started.add(context);
        return context;
    }

    ConfigurableApplicationContext start(String... arguments) {
        return start(application(), arguments);
    }

    /** An application with nothing but these classes and the auto-configuration. */
    SpringApplicationBuilder applicationOf(Class<?>... classes) {
        return configured(
                new SpringApplicationBuilder(Bare.class).sources(classes).properties("spring.config.name=none"));
    }

    @EnableAutoConfiguration
    static class Bare {}

    static List<String> warningsIn(CapturedOutput output) {
        return Stream.of(output.toString().split("\\R(?=\\d{4}-)"))
                .filter(entry -> entry.contains(" WARN "))
                .toList();
    }

    void setRule(String setting, Context conditions, String value) {
        try (Registry operator = Registry.open(url())) {
            operator.admin().setRule(setting, conditions, value);
        }
    }

    /** What the application prints as it fails to start. */
    String failureOf(CapturedOutput output, SpringApplicationBuilder application, String... arguments) {
        int from = output.length();
        assertThrows(RuntimeException.class, () -> start(application, arguments));
        String printed = output.toString().substring(from);
        assertThat(printed).contains("APPLICATION FAILED TO START");
        assertThat(printed).doesNotContain("\tat ");
        return printed;
    }

    @AfterEach
    void stop() {
        started.forEach(ConfigurableApplicationContext::close);
    }
}
