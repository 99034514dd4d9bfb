package dev.pawl.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.GroupSnapshot;
import dev.pawl.LiveGroup;
import dev.pawl.Registry;
import dev.pawl.SettingGroup;
import dev.pawl.SettingType;
import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.version.Outcome;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** One process of a test fleet. It takes commands on standard input, and answers each with a line. */
final class Instance {
    private static final int UNIT = 1_000;

    private final Registry registry;
    private LiveGroup bound;
    private List<Declaration<?>> declarations;

    private Instance(Registry registry) {
        this.registry = registry;
    }

    /** Each build counts in a unit a thousand times smaller than the one before. {@code onRule} runs inside its operations. */
    static SettingGroup build(int number, Runnable onRule) {
        List<Declaration<Long>> settings = new ArrayList<>();
        for (String name : List.of("fleet.left", "fleet.right")) {
            Declaration<Long> setting = Declaration.of(name, SettingType.INT, 0L)
                    .features("tenant")
                    .version(number + ".0")
                    .history();
            for (int major = 2; major <= number; major++) {
                setting = setting.upgrade(major + ".0", SettingType.INT, old -> {
                    onRule.run();
                    return old * UNIT;
                });
            }
            settings.add(setting);
        }
        return SettingGroup.of("fleet", settings).release(number + ".0.0");
    }

    public static void main(String[] arguments) throws IOException {
        // The driver is loaded before the start signal, so that first starts really meet.
        DriverManager.getDrivers();
        System.out.println("ready");
        Instance instance = null;
        BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = commands.readLine(); line != null; line = commands.readLine()) {
            List<String> words = List.of(line.split(" "));
            try {
                if (words.get(0).equals("start")) {
                    if (instance != null) {
                        instance.registry.close();
                    }
                    instance = new Instance(Registry.builder()
                            .url(words.get(2))
                            .pollInterval(Duration.ofMillis(50))
                            .timeout(Duration.ofSeconds(30))
                            .open());
                }
                System.out.println(instance.answer(words));
            } catch (PawlException e) {
                System.out.println("refused " + e.getMessage().replace('\n', ' '));
            }
        }
    }

    private String answer(List<String> words) {
        return switch (words.get(0)) {
            case "start" -> start(Integer.parseInt(words.get(1)));
            case "hang-in-upgrade" -> hangInUpgrade();
            case "set" ->
                Long.toString(registry.admin()
                        .edit()
                        .setRule("fleet.left", Context.of("tenant", words.get(1)), words.get(2))
                        .commit()
                        .orElseThrow());
            case "narrow" ->
                registry.admin()
                        .changeType("fleet.left", SettingType.INT.between(0, 10), "1.1")
                        .outcome()
                        .name();
            case "write" -> writeForever(words.get(1));
            case "read" -> read(words.get(1));
            default -> throw new IllegalArgumentException(words.toString());
        };
    }

    private String start(int number) {
        SettingGroup group = build(number, () -> {});
        Outcome outcome = registry.declare(group).outcome();
        bound = registry.bind(group);
        declarations = group.declarations();
        return outcome.name();
    }

    /** Hangs at the last rule, with the write lock held. */
    private String hangInUpgrade() {
        AtomicInteger left = new AtomicInteger(registry.settings().stream()
                .mapToInt(setting -> (int) setting.ruleCount())
                .sum());
        registry.declare(build(2, () -> {
            if (left.decrementAndGet() == 0) {
                System.out.println("hanging");
                new Semaphore(0).acquireUninterruptibly();
            }
        }));
        return "done";
    }

    /** Adds the same rule to both settings in each edit, and acknowledges it once the edit has returned. */
    private String writeForever(String prefix) {
        for (long i = 1; ; i++) {
            Context tenant = Context.of("tenant", prefix + "-" + i);
            try {
                registry.admin()
                        .edit()
                        .setRule("fleet.left", tenant, "" + i)
                        .setRule("fleet.right", tenant, "" + i)
                        .commit();
                System.out.println(prefix + "-" + i);
            } catch (UnavailableException e) {
                System.out.println("unavailable");
                LockSupport.parkNanos(20_000_000);
            }
        }
    }

    private String read(String tenant) {
        GroupSnapshot snapshot = bound.snapshot();
        return declarations.stream()
                .map(setting ->
                        snapshot.get(setting, Context.of("tenant", tenant)).toString())
                .collect(joining(" "));
    }
}
