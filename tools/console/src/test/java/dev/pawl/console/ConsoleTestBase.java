package dev.pawl.console;

import static dev.pawl.testing.Waiting.await;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Registry;
import dev.pawl.SettingType;
import dev.pawl.testing.Database;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A console on a SQLite file, and one instance that runs on it. */
abstract class ConsoleTestBase {
    static final Context ACME = Context.of("tenant", "acme");
    static final Declaration<Object> RETRIES =
            setting("shop.retries", "int[0..10]", "3").description("How often a payment is tried again.");

    @TempDir
    Path folder;

    String url;
    Registry registry;
    Registry instance;
    ConsoleServer console;

    static Declaration<Object> setting(String name, String type, String value) {
        return Declaration.ofText(name, SettingType.parse(type), value).features("tenant");
    }

    @BeforeEach
    void serve() {
        url = Database.SQLITE.newUrl(folder);
        registry = Registry.open(url);
        instance = Registry.builder()
                .url(url)
                .instanceName("shop-1")
                .pollInterval(Duration.ofMillis(20))
                .open();
        instance.bind(RETRIES);
        await(
                "the description",
                () -> !registry.catalog().descriptions(List.of(RETRIES.name())).isEmpty());
        console = ConsoleServer.start(registry, 0);
    }

    String rulesOf(String setting) {
        return registry.lookup(setting).orElseThrow().rules().toString();
    }

    @AfterEach
    void stop() {
        console.close();
        instance.close();
        registry.close();
    }
}
