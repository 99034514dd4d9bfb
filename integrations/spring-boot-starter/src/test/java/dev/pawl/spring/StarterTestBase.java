package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.example.orders.OrdersApplication;
import dev.pawl.Context;
import dev.pawl.Registry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.WebApplicationType;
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

    @TempDir
    Path folder;

    private final List<ConfigurableApplicationContext> started = new ArrayList<>();

    String url() {
        return "jdbc:sqlite:" + folder.resolve("orders.db");
    }

    SpringApplicationBuilder application(Class<?>... more) {
        return new SpringApplicationBuilder(OrdersApplication.class)
                .sources(more)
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
