package dev.pawl;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.internal.fleet.Reporter.Identity;
import dev.pawl.internal.host.Host;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.jdbc.SqlOptions;
import dev.pawl.internal.jdbc.SqlStore;
import dev.pawl.internal.live.Engine;
import dev.pawl.internal.live.EngineOptions;
import dev.pawl.internal.local.KeySource;
import dev.pawl.internal.local.LocalKeys;
import dev.pawl.internal.local.LocalValueFinder;
import dev.pawl.internal.local.LocalValues;
import dev.pawl.internal.local.ObjectDefaults;
import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.store.MemoryStore;
import dev.pawl.internal.store.Store;
import dev.pawl.internal.thread.Clock;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * The options of a {@link Registry}. Give exactly one of {@link #url}, {@link #dataSource} and {@link #inMemory}.
 *
 * <p>Local overrides are off unless you turn them on. They are read at {@code bind}, and apply to every context. System
 * properties win, then the environment, then the file, then your own sources, and then the stored rules. The order of
 * your calls does not change that. Local defaults come after the rules, and before the default in the code.
 *
 * @since 1.0
 */
@CanIgnoreReturnValue
public final class RegistryBuilder {
    private @Nullable Function<SqlOptions, Store> store;
    private Duration pollInterval = Duration.ofSeconds(1);
    private Duration timeout = Duration.ofSeconds(10);
    private boolean notifications = true;
    private boolean createIfMissing = true;
    private @Nullable Path cacheFile;
    private @Nullable Attribution attribution;
    private boolean systemProperties;
    private @Nullable Map<String, String> environment;
    private @Nullable Path overrideFile;

    private final List<LocalSource> ownOverrides = new ArrayList<>();
    private final List<Supplier<KeySource>> defaults = new ArrayList<>();
    private @Nullable Host host;
    private boolean relaxedOverrides;
    private boolean ownDefaults;
    private boolean strictLocalValues;
    private boolean reporting = true;
    private @Nullable String instanceName;
    private Context context = Context.empty();
    private @Nullable Supplier<? extends @Nullable Context> requests;
    private Clock clock = Clock.SYSTEM;

    RegistryBuilder() {}

    /** Keeps the registry in the SQLite, PostgreSQL, MySQL or MariaDB database at this JDBC URL, whose driver the application brings. */
    public RegistryBuilder url(String jdbcUrl) {
        requireNonNull(jdbcUrl, "jdbcUrl");
        return store(options -> SqlStore.of(jdbcUrl, options));
    }

    /**
     * Keeps the registry in the application's own database. Its connections must not take part in the
     * application's transactions. On PostgreSQL one stays borrowed for {@link #notifications}.
     */
    public RegistryBuilder dataSource(DataSource dataSource) {
        requireNonNull(dataSource, "dataSource");
        return store(options -> SqlStore.of(dataSource, options));
    }

    /** Keeps the registry in memory, as {@link Registry#inMemory} does. */
    public RegistryBuilder inMemory() {
        return store(options -> new MemoryStore(options.clock()));
    }

    /** How often to ask the database for changes: from a millisecond to a day, and one second unless set. */
    public RegistryBuilder pollInterval(Duration interval) {
        pollInterval = checkRange("poll interval", interval);
        return this;
    }

    /** The longest single wait for a connection, a lock or an answer: from a millisecond to a day, and ten seconds unless set. */
    public RegistryBuilder timeout(Duration longest) {
        timeout = checkRange("timeout", longest);
        return this;
    }

    /**
     * Sets whether to use PostgreSQL's LISTEN, so that changes arrive at once. It takes one connection, and is on by
     * default.
     */
    public RegistryBuilder notifications(boolean enabled) {
        notifications = enabled;
        return this;
    }

    /** Whether to create the tables, and a SQLite file, that do not exist. On unless set. */
    public RegistryBuilder createIfMissing(boolean enabled) {
        createIfMissing = enabled;
        return this;
    }

    /**
     * Keeps a copy of the bound settings and the matrix in this file, so that the application can start while the database
     * is down. Give each registry a file of its own.
     */
    public RegistryBuilder cacheFile(Path file) {
        cacheFile = requireNonNull(file, "file");
        return this;
    }

    /**
     * Sets the author that the history shows, unless {@link Admin#by} gives another. By default it is the operating
     * system's user.
     */
    public RegistryBuilder author(String author) {
        attribution = new Attribution(author, "");
        return this;
    }

    /** Lets a system property such as {@code checkout.maxRetries} override its setting. */
    public RegistryBuilder overridesFromSystemProperties() {
        systemProperties = true;
        return this;
    }

    /** Lets an environment variable such as {@code CHECKOUT_MAX_RETRIES} override its setting. */
    public RegistryBuilder overridesFromEnvironment() {
        return overridesFromEnvironment(System.getenv());
    }

    /** As {@link #overridesFromEnvironment()}, with these variables in place of the process's own. */
    public RegistryBuilder overridesFromEnvironment(Map<String, String> variables) {
        environment = Map.copyOf(variables);
        return this;
    }

    /** Lets the entries of one .properties file override their settings. It must exist, and is read once, by {@link #open}. */
    public RegistryBuilder overridesFromFile(Path file) {
        if (overrideFile != null) {
            throw new PawlException("Overrides already come from " + overrideFile + ". Give one file.");
        }
        overrideFile = requireNonNull(file, "file");
        return this;
    }

    /**
     * Lets a source of the application's own override settings. Of several, the one that is added last wins.
     *
     * @since 1.1
     */
    public RegistryBuilder overridesFrom(LocalSource source) {
        ownOverrides.add(0, requireNonNull(source, "source"));
        return this;
    }

    /**
     * Lets the keys of overrides have any of the spellings that {@linkplain #defaultsFromFile local defaults} may have.
     * By default a key must be exactly the setting's name, or its form as an environment variable.
     *
     * @since 1.1
     */
    public RegistryBuilder relaxedOverrides() {
        relaxedOverrides = true;
        return this;
    }

    /**
     * Takes local defaults from a .properties file, which must exist and is read once, by {@link #open}. They hold where
     * no rule applies. Of several sources, the one that is added last wins.
     *
     * <p>Keys are matched as Spring matches them: {@code mail.max-retries} and {@code MAIL_MAXRETRIES} both mean
     * {@code mail.maxRetries}, while {@code mail.hosts[0]} and {@code mail.headers.X-Id} build a list and a map.
     *
     * @since 1.1
     */
    public RegistryBuilder defaultsFromFile(Path file) {
        requireNonNull(file, "file");
        defaults.add(0, () -> KeySource.file(file));
        return this;
    }

    /**
     * As {@link #defaultsFromFile}, from a source of the application's own.
     *
     * @since 1.1
     */
    public RegistryBuilder defaultsFrom(LocalSource source) {
        requireNonNull(source, "source");
        defaults.add(0, () -> Internals.keysOf(source));
        host = source instanceof Host framework ? framework : host;
        return this;
    }

    /**
     * Makes {@code bind} fail where it would warn of an override or a local default: of a misspelt, former or retired key,
     * for example. It also fails if local values break a relation, whatever rules there are.
     *
     * @since 1.3
     */
    public RegistryBuilder strictLocalValues() {
        strictLocalValues = true;
        return this;
    }

    /**
     * Lets each build read the default that it declares, and not that of the latest stored version. A canary with a new
     * default then changes only itself, and a rollback rolls the default back.
     *
     * @since 1.1
     */
    public RegistryBuilder ownDefaults() {
        ownDefaults = true;
        return this;
    }

    /**
     * Sets features for the whole process, such as its environment or its host. Every read has them. If a read's own
     * context names the same feature, the read's value wins.
     *
     * @since 1.1
     */
    public RegistryBuilder context(Context features) {
        context = requireNonNull(features, "features");
        return this;
    }

    /**
     * Gives each read the features of the current request, so that your code need not pass them.
     *
     * <pre>{@code
     * ThreadLocal<Context> request = new ThreadLocal<>();
     * Registry.builder().url(url).contextFrom(request::get).open();
     * }</pre>
     *
     * <p>A feature in a read's own context wins over the request's, and the request's over the {@linkplain #context
     * process's}. Each read calls the supplier on the reading thread, so it should be quick. Outside a request it should
     * return null or an empty context. If it throws, so does the read.
     *
     * @since 1.3
     */
    public RegistryBuilder contextFrom(Supplier<? extends @Nullable Context> currentRequest) {
        requests = requireNonNull(currentRequest, "currentRequest");
        return this;
    }

    /**
     * The name under which this instance {@linkplain Fleet reports}. Unless set, its host and its process's id.
     *
     * @since 1.1
     */
    public RegistryBuilder instanceName(String name) {
        instanceName = Names.checkLabel("instance name", name);
        return this;
    }

    /**
     * Whether to {@linkplain Fleet report} this instance once it has bound something. On unless set.
     *
     * @since 1.1
     */
    public RegistryBuilder reporting(boolean enabled) {
        reporting = enabled;
        return this;
    }

    /**
     * Opens the registry.
     *
     * @throws UnavailableException if the database cannot be reached, and no cache file stands in for it
     */
    public Registry open() {
        if (store == null) {
            throw new PawlException("The registry has no database. Call url, dataSource or inMemory before open.");
        }
        List<KeySource> above = overrideSources();
        List<KeySource> below = defaults.stream().map(Supplier::get).toList();
        Store opened = store.apply(new SqlOptions(timeout, pollInterval, createIfMissing, clock));
        if (cacheFile != null && !opened.isShared()) {
            throw new PawlException("A registry in memory has no use for a cache file. Remove one of the two.");
        }
        Attribution author = attribution != null ? attribution : Attribution.ofCurrentUser();
        Engine engine = Engine.open(
                opened,
                new EngineOptions(
                        pollInterval,
                        timeout,
                        notifications,
                        cacheFile,
                        author,
                        reporting ? new Identity(instanceName, context.features) : null,
                        clock));
        LocalValueFinder.Role role =
                relaxedOverrides ? LocalValueFinder.Role.RELAXED_OVERRIDE : LocalValueFinder.Role.EXACT_OVERRIDE;
        return new Registry(
                engine,
                new LocalValues(
                        new LocalKeys(
                                new LocalValueFinder(above, role),
                                new LocalValueFinder(below, LocalValueFinder.Role.DEFAULT),
                                ObjectDefaults.NONE),
                        ownDefaults,
                        strictLocalValues,
                        engine.log()),
                context,
                requests,
                host);
    }

    private List<KeySource> overrideSources() {
        List<KeySource> sources = new ArrayList<>();
        if (systemProperties) {
            sources.add(KeySource.systemProperties());
        }
        if (environment != null) {
            sources.add(KeySource.environment(environment));
        }
        if (overrideFile != null) {
            sources.add(KeySource.file(overrideFile));
        }
        ownOverrides.forEach(source -> sources.add(Internals.keysOf(source)));
        return sources;
    }

    /** Replaces the clock, for tests. */
    RegistryBuilder clock(Clock replacement) {
        clock = replacement;
        return this;
    }

    RegistryBuilder store(Function<SqlOptions, Store> chosen) {
        if (store != null) {
            throw new PawlException(
                    "The registry already has a database. Call only one of url, dataSource and inMemory.");
        }
        store = chosen;
        return this;
    }

    private static Duration checkRange(String what, Duration duration) {
        if (duration.compareTo(Duration.ofMillis(1)) < 0 || duration.compareTo(Duration.ofDays(1)) > 0) {
            throw new PawlException(
                    "The " + what + " " + duration + " is out of range. Give one from a millisecond to a day.");
        }
        return duration;
    }
}
