package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README's first command builds with other profiles than the tests do, so only running it shows that it works. */
@Tag("matrix")
class DemoIT {
    @Test
    void itRunsInACheckoutWhereNothingIsBuiltOrInstalled(@TempDir Path copy) throws Exception {
        String command = "-q package -Pdemo";
        assertThat(Files.readString(Checkout.ROOT.resolve("README.md"))).contains("mvn " + command);
        for (String part :
                List.of(".mvn", "pom.xml", "bom", "annotations", "runtime", "locks", "processor", "samples/demo")) {
            Checkout.copy(part, copy.resolve(part));
        }
        Maven maven = new Maven(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "repository"));
        assertThat(maven.succeeds(copy, command)).contains("still running: timeout(acme) = 120");
    }
}
