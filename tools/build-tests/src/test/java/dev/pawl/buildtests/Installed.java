package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A copy of this checkout, installed once with the README's command, and what users' projects are made of. */
final class Installed {
    private static Maven maven;
    private static boolean hasGradlePlugin;

    private Installed() {}

    static synchronized Maven maven() throws IOException, InterruptedException {
        if (maven == null) {
            Maven fresh = new Maven(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "repository"));
            install(fresh, documented("README.md", "mvn -q install -Plibraries"));
            maven = fresh;
        }
        return maven;
    }

    /** The same, with the Gradle plugin too. Only tests that have Gradle call it, since it downloads Gradle's API. */
    static synchronized Maven withGradlePlugin() throws IOException, InterruptedException {
        if (!hasGradlePlugin) {
            Maven own = maven();
            String command = documented("docs/build.md", "mvn -q install -Pgradle");
            // The libraries are there already.
            install(own, command + " -pl integrations/gradle-plugin,integrations/gradle-plugin/marker");
            hasGradlePlugin = true;
        }
        return maven;
    }

    private static void install(Maven into, String command) throws IOException, InterruptedException {
        Path copy = Files.createTempDirectory("pawl-checkout");
        for (String part : List.of(
                ".mvn",
                "pom.xml",
                "bom",
                "annotations",
                "runtime",
                "locks",
                "processor",
                "integrations",
                "tools/console",
                "tools/input")) {
            Checkout.copy(part, copy.resolve(part));
        }
        // The build that runs this test has linted the same sources. The option -g takes the place of Error Prone's.
        into.succeeds(copy, command.substring("mvn ".length()) + " -Dlint.main=-g -Dspotless.check.skip");
        Checkout.delete(copy);
    }

    private static String documented(String page, String command) throws IOException {
        assertThat(Files.readString(Checkout.ROOT.resolve(page))).contains(command);
        return command;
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
