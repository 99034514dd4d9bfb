package dev.pawl.simulation;

import dev.pawl.Declaration;
import dev.pawl.LiveGroup;
import dev.pawl.LiveSetting;
import dev.pawl.ManualClock;
import dev.pawl.Registry;
import dev.pawl.RegistryBuilder;
import dev.pawl.SettingGroup;
import dev.pawl.SettingType;
import dev.pawl.SourceValues;
import dev.pawl.UpgradeOperation;
import dev.pawl.error.UnavailableException;
import dev.pawl.internal.jdbc.SqlOptions;
import dev.pawl.internal.jdbc.SqlStore;
import dev.pawl.internal.store.FleetTables;
import dev.pawl.internal.store.MemoryStore;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.Store;
import dev.pawl.internal.store.Writes;
import dev.pawl.simulation.Action.Setting;
import dev.pawl.testing.Database;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The real side of the simulation: one database, an operator's registry, and the instances that run on it. */
final class Cluster implements AutoCloseable {
    private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");
    private static final String BIG_NOTE = "x".repeat(550_000);
    private static final int MOST_INSTANCES = 3;

    /** A running build. */
    record Instance(Registry registry, Map<Setting, Code> build, Map<Setting, LiveSetting<?>> settings) {}

    /** What a registry may do with the database. */
    enum Access {
        ALL,
        READ_ONLY,
        DOWN
    }

    final ManualClock clock = new ManualClock(START);
    final List<Instance> instances = new ArrayList<>();
    final Path folder;
    Registry operator;

    private final Database database;
    private final Map<List<Code>, Declaration<?>> declarations = new HashMap<>();
    private Function<SqlOptions, Store> stores;

    Cluster(Database database, Path folder) {
        this.database = database;
        this.folder = folder;
        openNewDatabase();
    }

    void openNewDatabase() {
        String url = database.newUrl(folder);
        Store memory = new MemoryStore(clock);
        stores = options -> url == null ? memory : SqlStore.of(url, options);
        operator = builder(Access.ALL).open();
    }

    /** Another cluster at the same time, whose registry starts as a copy of this one. */
    Cluster copy() throws IOException {
        Cluster copy = new Cluster(database, folder);
        copy.clock.moveTo(clock.now());
        copy.operator.admin().importFrom(export());
        return copy;
    }

    Path export() throws IOException {
        StringWriter export = new StringWriter();
        operator.admin().exportTo(export);
        return Files.writeString(folder.resolve("export.json"), export.toString());
    }

    /** Writes the cache file of an instance of the latest build. */
    Path cacheOf(World world) throws IOException {
        Path file = folder.resolve("cache.json");
        Files.deleteIfExists(file);
        start(builder(Access.READ_ONLY).cacheFile(file), Model.latestBuildOf(world), world)
                .registry()
                .close();
        return file;
    }

    RegistryBuilder builder(Access access) {
        // With so long a poll, an instance makes a change on time only if it has noted when that is due.
        return clock.drive(options -> new Guarded(stores.apply(options), access))
                .pollInterval(Duration.ofDays(1))
                .reporting(false)
                .author("ann");
    }

    static Instant time(int hour) {
        return START.plus(Duration.ofHours(hour));
    }

    static int hourOf(Instant time) {
        return (int) Duration.between(START, time).toHours();
    }

    static String textOf(Setting setting, int number) {
        return setting == Setting.NOTE && number == Value.BIG ? BIG_NOTE : Integer.toString(number);
    }

    static int numberOf(Object value) {
        return value.toString().length() == BIG_NOTE.length() ? Value.BIG : Integer.parseInt(value.toString());
    }

    /** One version of a setting, as generated code declares it. */
    Declaration<?> declare(Setting setting, Code code, World world) {
        List<Code> all = world.settings.get(setting).all();
        return declare(setting, all.subList(0, all.indexOf(code) + 1));
    }

    private Declaration<?> declare(Setting setting, List<Code> history) {
        Declaration<?> known = declarations.get(history);
        if (known != null) {
            return known;
        }
        Declaration<?> declaration = withoutHistory(setting, history.get(history.size() - 1))
                .history(IntStream.range(1, history.size())
                        .mapToObj(end -> declare(setting, history.subList(0, end)))
                        .toArray(Declaration<?>[]::new));
        for (Code code : history) {
            int factor = code.migration().factor();
            List<Code> takenIn = code.migration().takenIn();
            if (!takenIn.isEmpty()) {
                List<Declaration<?>> sources = List.of(
                        declare(setting, history.subList(0, history.indexOf(code))), declare(Setting.MIN, takenIn));
                declaration = declaration.upgradeFrom(
                        code.version(), sources, SettingType.INT32, mixOf(sources, code.bound()));
            } else if (code.migration().isMethod()) {
                declaration =
                        declaration.upgrade(code.version(), SettingType.INT32, SettingType.INT32, old -> old * factor);
            } else if (factor > 1) {
                declaration = declaration.conversion(code.version(), "times " + factor);
            }
        }
        declarations.put(history, declaration);
        return declaration;
    }

    static UpgradeOperation<SourceValues, Integer> mixOf(List<Declaration<?>> sources, int bound) {
        return old -> MergeModel.mix(
                sources.stream().map(source -> numberOf(old.get(source))).toList(), bound);
    }

    static Declaration<?> withoutHistory(Setting setting, Code code) {
        Declaration<?> plain = setting == Setting.NOTE
                ? Declaration.of(code.name(), SettingType.STR, Integer.toString(code.fallback()))
                : Declaration.of(code.name(), SettingType.INT32.between(0, code.bound()), code.fallback());
        Declaration<?> declaration =
                plain.version(code.version()).features(code.features().toArray(String[]::new));
        return code.atMost().isEmpty() ? declaration : declaration.atMost(code.atMost());
    }

    SettingGroup group(Map<Setting, Code> build, World world) {
        return SettingGroup.of(
                "pool",
                build.entrySet().stream()
                        .map(each -> declare(each.getKey(), each.getValue(), world))
                        .toList());
    }

    /** Starts a build. The caller closes it, or adds it to the running ones. */
    Instance start(RegistryBuilder builder, Map<Setting, Code> build, World world) {
        Registry registry = builder.open();
        try {
            LiveGroup group = registry.bind(group(build, world));
            Map<Setting, LiveSetting<?>> settings = new EnumMap<>(Setting.class);
            build.forEach((setting, code) -> settings.put(setting, group.setting(declare(setting, code, world))));
            return new Instance(registry, build, settings);
        } catch (RuntimeException e) {
            registry.close();
            throw e;
        }
    }

    /** The oldest instance stays, so that one reader lives through the whole history. */
    void add(Instance instance) {
        instances.add(instance);
        if (instances.size() > MOST_INSTANCES) {
            instances.remove(1).registry().close();
        }
    }

    @Override
    public void close() {
        instances.forEach(instance -> instance.registry().close());
        instances.clear();
        operator.close();
    }

    /** Shares a store between registries, and limits what this one can do with it. */
    private record Guarded(Store store, Access access) implements Store {
        @Override
        public <T> T read(Function<Reads, T> work) {
            if (access == Access.DOWN) {
                throw new UnavailableException("The database is down.", null);
            }
            return store.read(work);
        }

        @Override
        public <T> T write(Function<Writes, T> work) {
            if (access != Access.ALL) {
                throw new UnavailableException("The database takes no write.", null);
            }
            return store.write(work);
        }

        @Override
        public void report(Consumer<FleetTables> work) {
            store.report(work);
        }

        @Override
        public boolean isShared() {
            return true;
        }

        @Override
        public void close() {
            store.close();
        }
    }
}
