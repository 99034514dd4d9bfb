package dev.pawl;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.internal.host.Host;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.live.Engine;
import dev.pawl.internal.local.LocalValues;
import dev.pawl.internal.local.ObjectDefaults;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockFolder;
import dev.pawl.internal.lock.Pull;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.read.Notifier;
import dev.pawl.internal.state.StoredState;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.write.GroupPlan;
import dev.pawl.internal.write.SettingPlan;
import dev.pawl.matrix.VersionMatrix;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Pawl's tables in your database, which hold the settings, their rules and the version matrix. An application opens one
 * registry, binds its settings, and closes it when it stops.
 *
 * <pre>{@code
 * try (Registry registry = Registry.open("jdbc:sqlite:settings.db")) {
 *     LiveSetting<Integer> retries = registry.bind(Declaration.of("checkout.maxRetries", SettingType.INT32, 3));
 *     retries.get(Context.of("tenant", "acme"));
 * }
 * }</pre>
 *
 * <p>Bound settings, the matrix and the status answer from memory. Every other call goes to the database, and throws
 * {@link UnavailableException} if that does not answer in time.
 *
 * @since 1.0
 */
@CanIgnoreReturnValue
public final class Registry implements AutoCloseable {
    final Engine engine;
    final LocalValues local;
    private final ReadOptions options;
    private final @Nullable Host host;
    /** By the group or declaration that was bound, so that binding it again adds nothing to follow. */
    private final Map<Object, LiveGroup> bindings = new ConcurrentHashMap<>();

    Registry(
            Engine engine,
            LocalValues local,
            Context process,
            @Nullable Supplier<? extends @Nullable Context> requests,
            @Nullable Host host) {
        this.host = host;
        this.options = new ReadOptions(
                process, requests, local.ownDefaults(), new Notifier(engine::wakeReporter), engine.log());
        this.engine = engine;
        this.local = local;
    }

    /**
     * Opens the registry in a SQLite, PostgreSQL, MySQL or MariaDB database, and creates its tables on first use.
     *
     * @throws PawlException if the driver is missing, or the database cannot be used
     */
    public static Registry open(String jdbcUrl) {
        return builder().url(jdbcUrl).open();
    }

    /** Opens the registry through the application's own connection pool. Closing the registry leaves the pool open. */
    public static Registry open(DataSource dataSource) {
        return builder().dataSource(dataSource).open();
    }

    /** An empty registry that needs no driver, and starts a thread only to call a listener or to make a scheduled change. */
    public static Registry inMemory() {
        return builder().inMemory().open();
    }

    /** Starts a registry with further options. */
    public static RegistryBuilder builder() {
        return new RegistryBuilder();
    }

    /**
     * Compares a declaration with the stored setting, and stores it if it is new or an allowed higher version. If it is
     * refused, the result says why, and nothing is thrown.
     */
    public Reconciliation declare(Declaration<?> declaration) {
        return new Reconciliation(engine.declare(local.describeSources(GroupProposal.of(declaration.toProposal())))
                .settings()
                .get(0));
    }

    /**
     * Declares all settings of a group in one transaction. If one is refused, none is stored, the result says why, and
     * nothing is thrown.
     */
    public GroupReconciliation declare(SettingGroup group) {
        GroupProposal proposal = local.describeSources(group.toProposal());
        return new GroupReconciliation(engine.declare(proposal), engine.clashOf(proposal));
    }

    /** What {@link #declare(Declaration)} would answer now. It runs upgrade operations, and writes nothing. */
    public Reconciliation plan(Declaration<?> declaration) {
        return plan(GroupProposal.of(declaration.toProposal()), List.of(declaration))
                .settings()
                .get(0);
    }

    /** What {@link #declare(SettingGroup)} would answer now. It runs upgrade operations, and writes nothing. */
    public GroupReconciliation plan(SettingGroup group) {
        return plan(group.toProposal(), group.declarations());
    }

    /**
     * Tells what a deploy would do to each group in a lock folder, and writes nothing. A lock holds no code, so {@code
     * @Upgrade} methods stay {@linkplain Reconciliation#uncheckedUpgrades unchecked}.
     *
     * @throws PawlException if the folder has no lock file, or a damaged one
     */
    public List<GroupReconciliation> plan(Path lockFolder) {
        return LockFolder.readAll(lockFolder).stream()
                .filter(GroupLock::isDeployed)
                .map(GroupLock::toProposal)
                .map(group ->
                        new GroupReconciliation(engine.read(reads -> engine.plan(group, reads)), engine.clashOf(group)))
                .toList();
    }

    /**
     * Rewrites the locks in a folder to match this registry's history. Use it after a hotfix, a revert or a lost lock:
     * the next compile then says what the source needs. A lock keeps the later versions that continue the stored
     * history, and the settings that the registry lacks. The registry is not changed.
     *
     * <p>After a move from another module, use the command {@code pawl pull}. It also checks for a change of unit.
     *
     * @return a line for each change to the locks, with what it has replaced
     * @throws PawlException if the folder has no lock file, or a damaged one
     * @since 1.1
     */
    public List<String> pull(Path lockFolder) {
        List<GroupLock> locks = LockFolder.readAll(lockFolder);
        Pull.Result result = engine.read(reads -> Pull.of(locks, reads));
        result.changed().forEach(LockFolder.read(lockFolder)::write);
        return List.copyOf(result.report());
    }

    private GroupReconciliation plan(GroupProposal declared, List<Declaration<?>> declarations) {
        GroupProposal group = local.describeSources(declared);
        Optional<String> nameClash = engine.clashOf(group);
        return engine.read(reads -> {
            GroupPlan plan = engine.plan(group, reads);
            StoredState state = engine.stateOf(reads);
            List<Reconciliation> settings = new ArrayList<>();
            for (SettingPlan setting : plan.settings()) {
                settings.add(new Reconciliation(
                        setting,
                        setting.unreadableRules(
                                state, declarations.get(settings.size()).type()::decode)));
            }
            return new GroupReconciliation(plan, List.copyOf(settings), nameClash);
        });
    }

    /** Binds a single setting. See {@link #bind(SettingGroup)}. */
    public <T> LiveSetting<T> bind(Declaration<T> declaration) {
        return bind(declaration, GroupProposal.of(declaration.toProposal()), List.of(declaration), local)
                .setting(declaration);
    }

    /**
     * Declares a group, and keeps its values up to date until the registry is closed. If the registry has a later
     * version of a setting, Pawl logs a warning and serves the values in the declared version's form. If you bind the
     * same object again, it is declared again, and you get the same live group.
     *
     * @throws PawlException with every difference and its fix, if the outcome is a refusal or a local value is bad
     */
    public LiveGroup bind(SettingGroup group) {
        return bind(group, group.toProposal(), group.declarations(), local);
    }

    /** Objects with the same values share one live group. */
    LiveGroup bind(SettingGroup group, ObjectDefaults object) {
        // Unlike equals, the text tells two orders of a map apart.
        String values = new TreeMap<>(object.values()).toString();
        return bind(
                List.of(group, values, object.findings()),
                group.toProposal(),
                group.declarations(),
                local.with(object));
    }

    private LiveGroup bind(Object key, GroupProposal group, List<Declaration<?>> declarations, LocalValues values) {
        Host.Guest guest = host == null ? null : host.prepare(key);
        engine.bind(
                values.describeSources(group),
                plan -> bindings.computeIfAbsent(key, same -> follow(plan, declarations, values, guest)).binding);
        return requireNonNull(bindings.get(key));
    }

    private LiveGroup follow(
            GroupPlan plan, List<Declaration<?>> declarations, LocalValues values, Host.@Nullable Guest guest) {
        IntFunction<Json> declared = position -> declarations.get(position).defaultJson();
        LiveGroup live = new LiveGroup(plan.group(), declarations, values.find(plan, declared), options);
        live.framework = guest instanceof Internals.Snapshots own ? own : null;
        if (guest != null) {
            live.binding.screenFor(guest, options.process().features);
            guest.attach(new Host.Handle() {
                @Override
                public void reload() {
                    engine.revise(live.binding, () -> live.binding.replaceLocalDefaults(values.find(plan, declared)));
                }

                @Override
                public void markReadOnce(long revision) {
                    live.binding.markReadOnce(revision);
                    engine.wakeReporter();
                }
            });
        }
        return live;
    }

    /**
     * Returns the settings that have been bound through this registry, in no particular order. It does not read the
     * database.
     *
     * @since 1.2
     */
    public List<LiveSetting<?>> boundSettings() {
        List<LiveSetting<?>> all = new ArrayList<>();
        for (LiveGroup group : bindings.values()) {
            all.addAll(group.settings);
        }
        return all;
    }

    /** The setting that has, or ever had, this full name. */
    public Optional<StoredSetting> lookup(String nameOrAlias) {
        return engine.read(reads -> reads.findSetting(nameOrAlias)
                .map(row -> new StoredSetting(row.lineage(), row.revision(), reads.rulesOf(row.id()))));
    }

    /** Every stored setting, sorted by name. */
    public List<SettingSummary> settings() {
        return engine.read(reads -> {
            Map<Long, Long> counts = reads.ruleCounts();
            return reads.settings().stream()
                    .filter(row -> !row.isReserved())
                    .sorted(Comparator.comparing(SettingRow::name))
                    .map(row -> new SettingSummary(new SettingVersion(row.latest()), counts.getOrDefault(row.id(), 0L)))
                    .toList();
        });
    }

    /** The release of each group that has one installed, sorted by group. */
    public Map<String, String> releases() {
        Map<String, String> releases = new TreeMap<>();
        engine.read(Reads::schemas)
                .forEach((group, schema) -> releases.put(group, schema.release().toString()));
        return Collections.unmodifiableMap(releases);
    }

    /**
     * All settings with their rules, and the matrix, as they are at one revision.
     *
     * @since 1.1
     */
    public RegistryContents contents() {
        return engine.read(reads -> new RegistryContents(engine.stateOf(reads)));
    }

    /**
     * Searches and pages, for a registry that is too large to read whole.
     *
     * @since 1.1
     */
    public Catalog catalog() {
        return new Catalog(engine);
    }

    /**
     * The instances that run on this registry.
     *
     * @since 1.1
     */
    public Fleet fleet() {
        return new Fleet(engine);
    }

    /** Changes rules, settings and the matrix. */
    public Admin admin() {
        return new Admin(engine, engine.attribution());
    }

    /** The version matrix. Unless something is bound already, the first call refreshes it and starts to follow it. */
    public VersionMatrix matrix() {
        if (engine.watch()) {
            engine.tryRefresh();
        }
        return engine::clients;
    }

    /** Tells whether this registry is up to date, for a health check. */
    public RegistryStatus status() {
        engine.watch();
        return new RegistryStatus(engine.revision(), engine.health(), engine.isClosed(), engine.boundGroups());
    }

    /** Catches up with other processes' changes now, without waiting for a notification or the next poll. */
    public void refresh() {
        engine.refresh();
    }

    /**
     * Waits until the listeners have finished with every change that this registry has seen. A test calls it between a
     * write and its assertions.
     *
     * @throws PawlException if a listener is still running when the time is up, or when this thread is interrupted
     * @since 1.3
     */
    public void awaitListeners(Duration longest) {
        engine.awaitPublished();
        List<String> running = options.notifier().await(longest);
        if (!running.isEmpty()) {
            throw new PawlException("A listener of " + Phrases.and(running)
                    + " has not finished. Wait longer, or look for what blocks it.");
        }
    }

    /** Returns where the registry is, such as its JDBC URL without the parameters. It has no password. */
    @Override
    public String toString() {
        return engine.place();
    }

    /** Stops the registry's threads and closes its connections. Bound settings and the matrix keep their last values. */
    @Override
    public void close() {
        engine.close();
        options.notifier().stop();
    }
}
