package dev.pawl.buildtests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A copy of this checkout, installed once with the README's first command, and what users' projects are made of. */
final class Installed {
    private static Maven maven;

    private Installed() {}

    static synchronized Maven maven() throws IOException, InterruptedException {
        if (maven == null) {
            Path target = Path.of("target").toAbsolutePath();
            Path copy = Files.createTempDirectory("pawl-checkout");
            for (String part :
                    List.of("pom.xml", "bom", "annotations", "runtime", "processor", "integrations", "tools/console")) {
                Checkout.copy(part, copy.resolve(part));
            }
            Maven fresh = new Maven(Files.createTempDirectory(target, "repository"));

            fresh.succeeds(copy, firstCommands().get(0).substring("mvn ".length()));
            Checkout.delete(copy);
            maven = fresh;
        }
        return maven;
    }

    static List<String> firstCommands() throws IOException {
        return Checkout.blocks(Checkout.ROOT.resolve("README.md"), "sh")
                .get(0)
                .lines()
                .toList();
    }

    static String pom(String artifact, String rest) {
        return "<project><modelVersion>4.0.0</modelVersion><groupId>example</groupId><artifactId>" + artifact
                + "</artifactId><version>1</version>" + rest + "</project>";
    }

    static Path config(Path sources, String name, String members) throws IOException {
        return Checkout.write(
                sources.resolve(name + ".java"),
                "import dev.pawl.annotation.*; @Settings(name = \"" + name.toLowerCase(Locale.ROOT)
                        + "\") public class " + name + " {" + members + "}");
    }
}
