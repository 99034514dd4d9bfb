package dev.pawl.spring;

import static java.util.stream.Collectors.joining;

import dev.pawl.Context;
import dev.pawl.Edit;
import dev.pawl.Registry;
import dev.pawl.testing.Releases;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.env.RandomValuePropertySource;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Compiles properties classes with the real processor, and binds them with Pawl and without. */
@ExtendWith(OutputCaptureExtension.class)
abstract class CompiledApplicationTestBase {
    @TempDir
    Path folder;

    Class<?> application;
    private Releases releases;

    /** The classes are nested in one, and those that are named become beans. */
    final void compile(String classes, List<String> beans) {
        if (releases == null) {
            releases = new Releases(
                    folder,
                    "import org.springframework.boot.context.properties.*; import org.springframework.boot.context.properties.bind.*; ");
        }
        application = releases.next("@EnableConfigurationProperties({%s}) public class Config {\n%s\n}"
                .formatted(
                        beans.stream().map(name -> "Config." + name + ".class").collect(joining(", ")), classes));
    }

    final String url() {
        return "jdbc:sqlite:" + folder.resolve("settings.db");
    }

    /** Starts the application, and returns what {@code reader} makes of it. */
    final <T> T run(boolean withPawl, List<String> properties, Function<ApplicationContext, T> reader) {
        try (AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext()) {
            context.setClassLoader(application.getClassLoader());
            TestPropertyValues.of(properties)
                    .and("pawl.url=" + url(), "pawl.reporting=false")
                    .applyTo(context);
            RandomValuePropertySource.addToEnvironment(context.getEnvironment());
            context.register(application);
            if (withPawl) {
                context.register(PawlAutoConfiguration.class);
            }
            context.refresh();
            return reader.apply(context);
        }
    }

    private Object beanOf(ApplicationContext context, String binaryName) {
        return context.getBean(ClassUtils.resolveClassName(binaryName, application.getClassLoader()));
    }

    final String bean(ApplicationContext context, String name) {
        return beanOf(context, "app.Config$" + name).toString();
    }

    /** Calls a method of the live class; empty if it has none of that name. */
    final Optional<String> live(ApplicationContext context, String name, String method) {
        Object live = beanOf(context, "app.LiveConfig_" + name);
        return Optional.ofNullable(ReflectionUtils.findMethod(live.getClass(), method))
                .map(found -> String.valueOf(ReflectionUtils.invokeMethod(found, live)));
    }

    final void setRules(Map<String, String> rules) {
        try (Registry operator = Registry.open(url())) {
            Edit edit = operator.admin().edit();
            rules.forEach((setting, value) -> edit.setRule(setting, Context.empty(), value));
            edit.commit();
        }
    }
}
