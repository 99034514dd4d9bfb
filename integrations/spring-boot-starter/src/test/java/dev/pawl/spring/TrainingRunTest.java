package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;

import com.example.orders.OrdersApplication;
import dev.pawl.testing.Jvm;
import dev.pawl.testing.Programs;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringApplication;

/** The run that writes a CDS archive. Spring halts it, so it needs a JVM of its own. */
class TrainingRunTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--pawl.url=jdbc:sqlite:%s",
                "--spring.datasource.url=jdbc:sqlite:%s",
                "--pawl.url=jdbc:sqlite:%s/missing/settings.db"
            })
    void itTouchesNoDatabaseAndNoCacheFile(String database) throws Exception {
        Programs.run(Jvm.java(
                "-Dspring.context.exit=onRefresh",
                "-cp",
                System.getProperty("java.class.path"),
                SpringApplication.class.getName(),
                "--spring.main.sources=" + OrdersApplication.class.getName(),
                "--spring.main.web-application-type=none",
                "--pawl.cache-file=" + folder.resolve("cache"),
                database.formatted(folder.resolve("settings.db"))));

        assertThat(folder.toFile().list()).isEmpty();
    }
}
