package dev.pawl.simulation;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.simulation.Action.Setting;
import dev.pawl.simulation.Action.Via;
import dev.pawl.testing.Database;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Plays random histories on a real registry and on a model of it. A failure prints a short history to paste here. */
class SimulationTest {
    private static final long FIRST_SEED = Long.getLong("pawl.firstSeed", 0);
    private static final Logger LOG = Logger.getLogger("dev.pawl");

    @TempDir
    Path folder;

    /** The instances would log each of the many changes that a history blocks on purpose. */
    @BeforeAll
    static void silenceTheLog() {
        LOG.setLevel(Level.OFF);
    }

    @AfterAll
    static void restoreTheLog() {
        LOG.setLevel(null);
    }

    @Test
    void inMemory() throws Exception {
        playSeeds(Integer.getInteger("pawl.histories", 2_000), Database.MEMORY);
    }

    @ParameterizedTest
    @EnumSource(names = "MEMORY", mode = EnumSource.Mode.EXCLUDE)
    void onADatabase(Database database) throws Exception {
        // This skips the test if the server is not installed. Inside a history, that would count as a failure.
        assertThat(database.newUrl(folder)).startsWith("jdbc:");
        playSeeds(Integer.getInteger("pawl.databaseHistories", 10), database);
    }

    @Test
    void aRemovalInAFileEndsInTheRegistrysLastingValue() {
        play(
                new Action.Edit(List.of(new Action.Write(Setting.WAIT, "", "5", 1, 1, Via.NAME))),
                new Action.Edit(List.of(new Action.Write(Setting.WAIT, "", "none", 3, 5, Via.NAME))),
                new Action.Wait(2, true),
                new Action.Dump(),
                new Action.Edit(List.of(new Action.Write(Setting.WAIT, "", "4", 0, 0, Via.NAME))),
                new Action.Wait(2, true),
                new Action.Apply(false, 0));
    }

    @Test
    void aRemovalThatAFileInterruptsStaysWithItsOwnRule() {
        play(
                new Action.Edit(List.of(new Action.Write(Setting.WAIT, "tenant=a", "4", 4, 4, Via.NAME))),
                new Action.Edit(List.of(new Action.Write(Setting.MIN, "", "7", 1, 0, Via.NAME))),
                new Action.Edit(List.of(new Action.Write(Setting.WAIT, "tenant=a", "none", 2, 7, Via.NAME))),
                new Action.Dump(),
                new Action.Wait(4, true),
                new Action.Apply(true, 0));
    }

    private void play(Action... history) {
        Simulation.play(List.of(history), Database.MEMORY, folder);
    }

    private void playSeeds(int count, Database database) throws Exception {
        ExecutorService threads =
                Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            for (Future<?> history : LongStream.range(FIRST_SEED, FIRST_SEED + count)
                    .mapToObj(seed -> threads.submit(() -> playSeed(seed, database)))
                    .toList()) {
                history.get();
            }
        } finally {
            threads.shutdownNow();
        }
    }

    private void playSeed(long seed, Database database) {
        Path own = folder.resolve(Thread.currentThread().getName());
        own.toFile().mkdirs();
        Failure.of(Histories.of(seed), database, own)
                .map(failure -> failure.shrunk(database, own))
                .ifPresent(failure -> {
                    throw new AssertionError(
                            "The seed " + seed + " fails on " + database + ":\n" + failure.toJava(), failure.cause());
                });
    }
}
