package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

/** The runtime is one small jar. */
class RuntimeSizeIT {
    private static Path jar() throws IOException {
        try (Stream<Path> files = Files.list(Checkout.ROOT.resolve("runtime/target"))) {
            return files.filter(file -> file.getFileName().toString().matches("pawl-runtime-[0-9.]+(-SNAPSHOT)?\\.jar"))
                    .findFirst()
                    .orElseThrow();
        }
    }

    @Test
    void itHasAtMost800Kilobytes() throws IOException {
        assertThat(Files.size(jar())).isAtMost(800_000);
    }

    @Test
    void itBringsNoDependency() throws Exception {
        for (String pom : List.of("pom.xml", "runtime/pom.xml")) {
            String brought = XPathFactory.newInstance()
                    .newXPath()
                    .evaluate(
                            "(/*|/*/*/*[name()='profile'])/*[name()='dependencies']/*[not(*[name()='scope'][.='test' or .='provided'])]",
                            new InputSource(Checkout.ROOT.resolve(pom).toUri().toString()));
            assertWithMessage(pom).that(brought).isEmpty();
        }
    }
}
