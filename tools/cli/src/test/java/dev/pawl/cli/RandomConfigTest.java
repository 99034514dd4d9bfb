package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.pawl.Declaration;
import dev.pawl.LiveGroup;
import dev.pawl.LocalSource;
import dev.pawl.Registry;
import dev.pawl.RegistryBuilder;
import dev.pawl.cli.CommandTestBase.Run;
import dev.pawl.cli.RandomConfig.Format;
import dev.pawl.testing.Logs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.DefaultResourceLoader;

/** Migrates files in random styles. Spring's loader reads them, and not the command's own. */
class RandomConfigTest extends ConfigTestBase {
    private static final int SEEDS = Integer.getInteger("pawl.configSeeds", 400);
    private static final Pattern VARIABLE = Pattern.compile("(?m)^(?:export )?(\\w+)=(['\"]?)(.*)\\2$");
    private static final Pattern COMMENT = Pattern.compile("# note [0-9]+:");

    @Test
    void aMigratedFileMeansTheSameAndNothingElseHasMoved() throws IOException {
        try (Logs quiet = new Logs()) {
            for (int seed = 0; seed < SEEDS; seed++) {
                RandomConfig random = new RandomConfig(seed);
                String name = "application." + random.format.name().toLowerCase(Locale.ROOT);
                String before = random.text(seed % 3 > 0);
                write(name, before);
                Run run = config("migrate " + name + " --classpath");
                String after = read(name);
                try {
                    run.ok();
                    checkText(random, before, after);
                    checkValues(random, before, after);
                    assertThat(config("migrate " + name).ok()).isEqualTo("There is nothing to migrate.\n");
                } catch (AssertionError | RuntimeException e) {
                    throw new AssertionError("Seed " + seed + "\n" + before + "\n\n" + run + "\n" + after, e);
                }
            }
            assertThat(quiet.containing("uses a former name")).isNotEmpty();
        }
    }

    private static void checkText(RandomConfig random, String before, String after) {
        // In JSON, the last key of an object has no comma.
        assertThat(after.lines().map(line -> line.replaceFirst(",$", "")).toList())
                .containsAtLeastElementsIn(random.lines.stream()
                        .filter(RandomConfig.Line::stays)
                        .map(line -> line.text().replaceFirst(",$", ""))
                        .toList())
                .inOrder();
        assertThat(commentsIn(after)).containsExactlyElementsIn(commentsIn(before));
        assertThat(after.replace(random.lineBreak, "")).doesNotContainMatch("[\r\n]");
        if (before.endsWith("\n") || random.lines.get(random.lines.size() - 1).stays()) {
            assertThat(after.endsWith("\n")).isEqualTo(before.endsWith("\n"));
        }
    }

    private static List<String> commentsIn(String text) {
        return COMMENT.matcher(text).results().map(found -> found.group()).toList();
    }

    private void checkValues(RandomConfig random, String before, String after) throws IOException {
        Map<String, Object> expected = new TreeMap<>();
        for (int document = 0; document < random.expected.size(); document++) {
            random.expected
                    .get(document)
                    .forEach((name, value) -> expected.put(name, laidOver(expected.get(name), value)));
            String profile = document == 0 ? "other" : "prod";
            StandardEnvironment migrated = load(random.format, after, profile);
            Map<String, Object> read = readByNewBuild(migrated);
            assertThat(read).isEqualTo(readByNewBuild(load(random.format, before, profile)));
            expected.forEach((name, value) -> {
                assertWithMessage(name).that(read.get("shop." + name)).isEqualTo(value);
                assertWithMessage("Spring's " + name)
                        .that(bindWithSpring(migrated, name, value))
                        .isEqualTo(value);
            });
        }
    }

    private static Object laidOver(Object below, Object value) {
        if (below instanceof Map<?, ?> first && value instanceof Map<?, ?> second) {
            Map<Object, Object> both = new HashMap<>(first);
            both.putAll(second);
            return both;
        }
        return value;
    }

    /** Spring has no loader for JSON or for a .env file. It reads the one as YAML, and the other as its environment. */
    private StandardEnvironment load(Format format, String text, String profile) throws IOException {
        StandardEnvironment environment = new StandardEnvironment() {
            @Override
            protected void customizePropertySources(MutablePropertySources none) {}
        };
        if (format == Format.ENV) {
            Map<String, Object> variables = new LinkedHashMap<>();
            for (Matcher found = VARIABLE.matcher(text); found.find(); ) {
                variables.put(found.group(1), found.group(3));
            }
            environment
                    .getPropertySources()
                    .addFirst(new SystemEnvironmentPropertySource("systemEnvironment", variables));
            return environment;
        }
        Path file = Files.writeString(
                folder.resolve(format == Format.PROPERTIES ? "loaded.properties" : "loaded.yml"),
                text.replace('\t', ' '));
        environment
                .getPropertySources()
                .addFirst(new MapPropertySource(
                        "test", Map.of("spring.config.location", file.toUri().toString())));
        ConfigDataEnvironmentPostProcessor.applyTo(environment, new DefaultResourceLoader(), null, profile);
        return environment;
    }

    private static Map<String, Object> readByNewBuild(StandardEnvironment environment) {
        List<PropertySource<?>> sources =
                new ArrayList<>(environment.getPropertySources().stream().toList());
        Collections.reverse(sources);
        RegistryBuilder builder = Registry.builder().inMemory().reporting(false);
        for (PropertySource<?> source : sources) {
            Map<String, String> entries = new LinkedHashMap<>();
            for (String key : ((EnumerablePropertySource<?>) source).getPropertyNames()) {
                entries.put(key, String.valueOf(source.getProperty(key)));
            }
            builder.defaultsFrom(LocalSource.of("the file", entries));
        }
        try (Registry registry = builder.open()) {
            LiveGroup live = registry.bind(shop);
            Map<String, Object> values = new TreeMap<>();
            for (Declaration<?> setting : shop.declarations()) {
                Object value = live.setting(setting).get();
                values.put(setting.name(), value instanceof Optional<?> maybe ? maybe.orElse(null) : value);
            }
            return values;
        }
    }

    /** With no Pawl. */
    private static Object bindWithSpring(StandardEnvironment environment, String name, Object like) {
        Class<?> single = like == null ? Duration.class : like.getClass();
        Bindable<?> type = like instanceof List<?> list
                ? Bindable.listOf(list.get(0).getClass())
                : like instanceof Map<?, ?> ? Bindable.mapOf(String.class, Long.class) : Bindable.of(single);
        String key = Pattern.compile("\\w+")
                .matcher(name)
                .replaceAll(word -> DataObjectPropertyName.toDashedForm(word.group()));
        return Binder.get(environment).bind("shop." + key, type).orElse(null);
    }
}
