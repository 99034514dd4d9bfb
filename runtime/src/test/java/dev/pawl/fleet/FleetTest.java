package dev.pawl.fleet;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;

import dev.pawl.Context;
import dev.pawl.Edit;
import dev.pawl.Registry;
import dev.pawl.SettingGroup;
import dev.pawl.testing.Database;
import dev.pawl.testing.MariaDb;
import dev.pawl.testing.Postgres;
import dev.pawl.testing.Schedules;
import dev.pawl.testing.Server;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Races, kills and outages among real processes. The {@code stress} profile raises {@code pawl.rounds}. */
class FleetTest {
    private static final int ROUNDS = Integer.getInteger("pawl.rounds", 2);
    private static final SettingGroup FIRST_BUILD = Instance.build(1, () -> {});

    @TempDir
    Path folder;

    private final List<Peer> peers = new ArrayList<>();
    private final Random random = new Random(4);

    @AfterEach
    void stopPeers() {
        peers.forEach(Peer::close);
    }

    private List<Peer> spawn(int count) throws Exception {
        for (int i = 0; i < count; i++) {
            peers.add(new Peer(folder));
        }
        List<Peer> spawned = List.copyOf(peers.subList(peers.size() - count, peers.size()));
        for (Peer peer : spawned) {
            assertThat(peer.receive()).isEqualTo("ready");
        }
        return spawned;
    }

    /** A database at the first build, with fifty rules on each setting. */
    private String seeded(Database database) {
        String url = database.newUrl(folder);
        try (Registry registry = Registry.open(url)) {
            registry.declare(FIRST_BUILD);
            Edit edit = registry.admin().edit();
            FIRST_BUILD
                    .declarations()
                    .forEach(setting -> IntStream.range(0, 50)
                            .forEach(i -> edit.setRule(setting.name(), Context.of("tenant", "t" + i), "7")));
            edit.commit();
        }
        return url;
    }

    @ParameterizedTest
    @EnumSource(names = "MEMORY", mode = EnumSource.Mode.EXCLUDE)
    void ofEightFirstStartsAllSucceedAndOneCreates(Database database) throws Exception {
        List<Peer> fleet = spawn(8);
        for (int round = 0; round < ROUNDS; round++) {
            String url = database.newUrl(folder);
            fleet.forEach(peer -> peer.send("start 1 " + url));
            List<String> outcomes = new ArrayList<>();
            for (Peer peer : fleet) {
                outcomes.add(peer.receive());
            }
            assertThat(outcomes.stream()
                            .filter(outcome -> !outcome.equals("UP_TO_DATE"))
                            .toList())
                    .containsExactly("CREATED");
        }
    }

    @Test
    void eachTimedChangeIsMadeOnceAlthoughInstancesAreKilled() throws Exception {
        String url = seeded(Database.POSTGRES);
        try (Registry operator = Registry.open(url)) {
            int changes = 40;
            for (int i = 0; i < changes; i++) {
                operator.admin()
                        .edit()
                        .setRule("fleet.left", Context.of("tenant", "t" + i), "99")
                        .until(Schedules.LATER)
                        .commit();
            }
            List<Peer> fleet = spawn(4);
            for (Peer peer : fleet) {
                peer.ask("start 1 " + url);
            }
            Schedules.makeDue(url, 1);
            long before = operator.catalog().revision();
            for (int killed = 0; killed < 3; killed++) {
                long enough = before + 1 + 10L * killed;
                await("some changes", () -> operator.catalog().revision() >= enough);
                fleet.get(killed).kill();
            }
            await("all changes", () -> operator.catalog().schedule().isEmpty());
            assertThat(operator.catalog().revision()).isEqualTo(before + changes);
            assertThat(operator.admin().history("fleet.left", changes).stream()
                            .map(change -> change.conditions() + " " + change.after())
                            .toList())
                    .containsExactlyElementsIn(IntStream.range(0, changes)
                            .mapToObj(i -> "{tenant=t" + i + "} Optional[7]")
                            .toList());
            await("the survivor", () -> fleet.get(3).ask("read t39").equals("7 7"));
        }
    }

    @ParameterizedTest
    @EnumSource(names = "MEMORY", mode = EnumSource.Mode.EXCLUDE)
    void twoBuildsRaceToDifferentVersions(Database database) throws Exception {
        List<Peer> fleet = spawn(3);
        for (int round = 0; round < ROUNDS; round++) {
            String url = seeded(database);
            fleet.get(0).ask("start 1 " + url);
            fleet.get(1).send("start 2 " + url);
            fleet.get(2).send("start 3 " + url);
            assertThat(fleet.get(0).ask("read t9")).isEqualTo("7 7");
            assertThat(fleet.get(1).receive()).isAnyOf("UPGRADED", "OUTDATED");
            assertThat(fleet.get(2).receive()).isEqualTo("UPGRADED");
            assertThat(List.of(
                            fleet.get(0).ask("read t9"),
                            fleet.get(1).ask("read t9"),
                            fleet.get(2).ask("read t9")))
                    .containsExactly("7 7", "7000 7000", "7000000 7000000")
                    .inOrder();
            assertThat(Database.query(url, "SELECT count(*) FROM pawl_rule WHERE value = '7000000'"))
                    .isEqualTo("100");
        }
    }

    @ParameterizedTest
    @EnumSource(names = "MEMORY", mode = EnumSource.Mode.EXCLUDE)
    void ofARuleAndANarrowingExactlyOneWins(Database database) throws Exception {
        List<Peer> fleet = spawn(2);
        int rulesWon = 0;
        for (int round = 0; round < 5 * ROUNDS; round++) {
            String url = seeded(database);
            for (Peer peer : fleet) {
                peer.ask("start 1 " + url);
            }
            Peer editor = fleet.get(round % 2);
            Peer narrower = fleet.get(1 - round % 2);
            fleet.forEach(peer -> peer.send(peer.equals(editor) ? "set big 50" : "narrow"));
            boolean ruleWon = !editor.receive().startsWith("refused fleet.left takes values of type int[0..10]");
            assertThat(narrower.receive()).isEqualTo(ruleWon ? "REJECTED" : "UPGRADED");
            assertThat(Database.query(url, "SELECT count(*) FROM pawl_rule WHERE value = '50'"))
                    .isEqualTo(ruleWon ? "1" : "0");
            rulesWon += ruleWon ? 1 : 0;
        }
        System.out.println(database + ": the rule won " + rulesWon + " of " + 5 * ROUNDS + " races");
    }

    @ParameterizedTest
    @EnumSource(names = "MEMORY", mode = EnumSource.Mode.EXCLUDE)
    void aProcessKilledWhileItReconcilesLeavesNoLockAndNoTrace(Database database) throws Exception {
        List<Peer> fleet = spawn(2);
        String url = seeded(database);
        fleet.get(0).ask("start 1 " + url);
        assertThat(fleet.get(0).ask("hang-in-upgrade")).isEqualTo("hanging");
        fleet.get(1).send("start 2 " + url);
        fleet.get(0).kill();
        assertThat(fleet.get(1).receive()).isEqualTo("UPGRADED");
        assertThat(Database.query(url, "SELECT count(*) FROM pawl_rule WHERE value = '7000'"))
                .isEqualTo("100");
    }

    @ParameterizedTest
    @EnumSource(names = "MEMORY", mode = EnumSource.Mode.EXCLUDE)
    void writersKilledAtRandomLoseNoAcknowledgedWrite(Database database) throws Exception {
        String url = database.newUrl(folder);
        Peer watcher = spawn(1).get(0);
        watcher.ask("start 1 " + url);
        List<String> acknowledged = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            List<Peer> writers = startWriters(url);
            for (Peer writer : writers) {
                receiveWrites(writer, 1 + random.nextInt(40), acknowledged);
                acknowledged.addAll(writer.kill());
            }
        }
        assertThat(acknowledged).doesNotContain("unavailable");
        checkWhole(url, acknowledged, watcher);
        System.out.println(
                database + ": " + 2 * ROUNDS + " writers killed, " + acknowledged.size() + " acknowledged writes kept");
    }

    @Test
    void aStandbyThatLacksTheLastCommitsIsPromoted() throws Exception {
        try (Postgres primary = new Postgres(folder.resolve("primary"))) {
            String url = primary.newUrl();
            List<Peer> fleet = spawn(2);
            fleet.get(0).ask("start 1 " + url);
            fleet.get(0).ask("set kept 1");
            try (Postgres standby = primary.laggingStandby(folder.resolve("standby"))) {
                // The driver would remember for 10 s that the primary was down while it was copied.
                String both = url.replace(
                        "/postgres?",
                        ",localhost:" + standby.port() + "/postgres?targetServerType=primary&hostRecheckSeconds=0&");
                for (Peer peer : fleet) {
                    assertThat(peer.ask("start 1 " + both)).isEqualTo("UP_TO_DATE");
                }
                String lostRevision = fleet.get(0).ask("set lost 2");
                await("the write", () -> fleet.get(1).ask("read lost").equals("2 0"));

                primary.crash();
                standby.promote();
                // The new primary gives the same number to another change.
                assertThat(fleet.get(0).ask("set later 3")).isEqualTo(lostRevision);
                for (Peer peer : fleet) {
                    await("the new history", () -> peer.ask("read later").equals("3 0"));
                    assertThat(List.of(peer.ask("read kept"), peer.ask("read lost")))
                            .containsExactly("1 0", "0 0")
                            .inOrder();
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"POSTGRES,false", "POSTGRES,true", "MARIADB,false", "MARIADB,true"})
    void theServerIsRestartedUnderLoad(Database database, boolean crash) throws Exception {
        try (Server server = database == Database.POSTGRES
                ? new Postgres(folder.resolve("data"))
                : new MariaDb(folder.resolve("data"))) {
            String url = server.newUrl();
            Peer watcher = spawn(1).get(0);
            watcher.ask("start 1 " + url);
            List<Peer> writers = startWriters(url);
            List<String> acknowledged = new ArrayList<>();
            for (int round = 0; round < Math.max(1, ROUNDS / 2); round++) {
                for (Peer writer : writers) {
                    receiveWrites(writer, 20, acknowledged);
                }
                String known = acknowledged.get(0);
                await("the watcher", () -> watcher.ask("read " + known).equals("1 1"));
                if (crash) {
                    server.crash();
                } else {
                    server.stop();
                }
                for (Peer writer : writers) {
                    for (String line = writer.receive(); !line.equals("unavailable"); line = writer.receive()) {
                        acknowledged.add(line);
                    }
                }
                assertThat(watcher.ask("read " + known)).isEqualTo("1 1");
                server.start();
            }
            for (Peer writer : writers) {
                receiveWrites(writer, 20, acknowledged);
                writer.kill().stream()
                        .filter(line -> !line.equals("unavailable"))
                        .forEach(acknowledged::add);
            }
            checkWhole(url, acknowledged, watcher);
            System.out.println(database + ": " + Math.max(1, ROUNDS / 2) + (crash ? " crashes, " : " restarts, ")
                    + acknowledged.size() + " acknowledged writes kept");
        }
    }

    private List<Peer> startWriters(String url) throws Exception {
        List<Peer> writers = spawn(2);
        for (Peer writer : writers) {
            assertThat(writer.ask("start 1 " + url)).isEqualTo("UP_TO_DATE");
            writer.send("write w" + peers.indexOf(writer));
        }
        return writers;
    }

    private static void receiveWrites(Peer writer, int count, List<String> acknowledged) throws InterruptedException {
        for (int wanted = acknowledged.size() + count; acknowledged.size() < wanted; ) {
            String line = writer.receive();
            if (!line.equals("unavailable")) {
                acknowledged.add(line);
            }
        }
    }

    private static void checkWhole(String url, List<String> acknowledged, Peer watcher) {
        try (Registry registry = Registry.open(url)) {
            String left = registry.lookup("fleet.left").orElseThrow().rules().toString();
            assertThat(registry.lookup("fleet.right")
                            .orElseThrow()
                            .rules()
                            .toString()
                            .equals(left))
                    .isTrue();
        }
        for (String tenant : acknowledged) {
            String value = tenant.substring(tenant.indexOf('-') + 1);
            await(
                    "the watcher to have " + tenant,
                    () -> watcher.ask("read " + tenant).equals(value + " " + value));
        }
    }
}
