package dev.pawl.simulation;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.testing.Database;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationTest {
    @TempDir
    Path folder;

    /** The write path is about to be replaced. Until then, this shows that random histories find its faults. */
    @Test
    void itFindsAWrongValueAndShrinksTheHistory() {
        Failure failure = Failure.of(Histories.of(205), Database.MEMORY, folder)
                .orElseThrow()
                .shrunk(Database.MEMORY, folder);
        assertThat(failure.kind()).contains("has a wrong value");
        assertThat(failure.history()).hasSize(2);
        assertThat(failure.toJava()).startsWith("play(");
    }
}
