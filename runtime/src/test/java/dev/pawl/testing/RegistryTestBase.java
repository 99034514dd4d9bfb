package dev.pawl.testing;

import dev.pawl.Admin;
import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Registry;
import dev.pawl.RegistryBuilder;
import dev.pawl.Rule;
import dev.pawl.SettingType;
import dev.pawl.StoredSetting;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;

/** Gives each test a new database of the kind that its class is parameterized with, and closes what it opens. */
public abstract class RegistryTestBase {
    protected static final Context ACME = tenant("acme");
    protected static final Declaration<Integer> RETRIES =
            Declaration.of("checkout.retries", SettingType.INT32, 3).features("environment", "tenant");

    @Parameter
    protected Database database;

    @TempDir
    protected Path folder;

    protected final Logs logs = new Logs();
    protected String url;
    protected Registry registry;
    protected Admin admin;
    private final List<Registry> opened = new CopyOnWriteArrayList<>();

    protected static Context tenant(String name) {
        return Context.of("tenant", name);
    }

    @BeforeEach
    protected final void openRegistry() {
        url = database.newUrl(folder);
        registry = open(builder());
        admin = registry.admin();
    }

    @AfterEach
    protected final void closeRegistries() {
        opened.forEach(Registry::close);
        logs.close();
    }

    protected final RegistryBuilder builder() {
        return url == null
                ? Registry.builder().inMemory()
                : Registry.builder().url(url).pollInterval(Duration.ofMillis(20));
    }

    protected final Registry open(RegistryBuilder builder) {
        Registry made = builder.open();
        opened.add(made);
        return made;
    }

    /** A further instance on the same data; in memory, that is the same one. */
    protected final Registry another() {
        return url == null ? registry : open(builder());
    }

    protected final StoredSetting stored(String name) {
        return registry.lookup(name).orElseThrow();
    }

    protected final List<String> rulesOf(String name) {
        return stored(name).rules().stream().map(Rule::toString).toList();
    }

    protected static String exportOf(Registry source) {
        StringWriter text = new StringWriter();
        source.admin().exportTo(text);
        return text.toString();
    }
}
