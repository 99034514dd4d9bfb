package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.Context;
import dev.pawl.error.PawlException;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;

/** A project with the libraries that real config classes use. */
abstract class RealClassTestBase extends ProjectTestBase {
    static final String KEEP_NULLS = ", features = \"tenant\", keepNulls = true";
    static final String IMPORTS =
            "import jakarta.validation.constraints.*; import java.io.File; import java.net.*; import java.nio.charset.*;"
                    + " import java.time.temporal.*; import org.jspecify.annotations.Nullable; import org.springframework.boot.convert.*;"
                    + " import org.springframework.boot.context.properties.bind.DefaultValue; import org.springframework.util.unit.*; ";

    @BeforeEach
    final void addLibraries() {
        project.uses(Project.pathOf(
                        jakarta.validation.Valid.class,
                        org.jspecify.annotations.Nullable.class,
                        org.springframework.boot.convert.DurationUnit.class,
                        org.springframework.util.unit.DataSize.class,
                        com.google.common.collect.ImmutableList.class))
                .options("-Xlint:-processing,-classfile");
    }

    /** Writes the group {@code shop}, with these members from line 2 on. */
    final Project config(String attributes, String members) {
        return project.source(
                "Config",
                IMPORTS + "@Settings(name = \"shop\"" + attributes + ") public class Config {\n" + members + "\n}");
    }

    static String snapshot(Object live) {
        return ObjectText.of(Build.call(live, "snapshot"));
    }

    final String newInstance(Build build) {
        return ObjectText.of(project.newConfig(build));
    }

    /** Binds a build whose snapshot must equal a new instance. */
    final Object bindAsNew(Build build) {
        Object live = build.bind(registry);
        // An interface returns an empty Optional where a class has left its field null.
        UnaryOperator<String> comparable = text -> style == Style.CLASS ? text : text.replace("Optional[null]", "null");
        assertThat(comparable.apply(snapshot(live))).isEqualTo(comparable.apply(newInstance(build)));
        return live;
    }

    /** Takes lines of {@code name=value}, with names relative to the group. */
    final void setRules(String lines) {
        lines.lines()
                .map(line -> line.split("=", 2))
                .forEach(rule -> registry.admin().setRule("shop." + rule[0], Context.empty(), rule[1]));
    }

    final String typeOf(String name) {
        return registry.lookup("shop." + name).orElseThrow().type().toString();
    }

    final String refusalOf(String rule) {
        return assertThrows(PawlException.class, () -> setRules(rule)).getMessage();
    }

    /** Follows accessors such as {@code pool.size}. */
    static Object read(Object live, String path) {
        Object value = live;
        for (String accessor : path.split("\\.", -1)) {
            value = Build.call(value, accessor);
        }
        return value;
    }
}
