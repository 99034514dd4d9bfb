package dev.pawl.maven;

import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * From JDK 23 on, javac looks for processors on the class path only with {@code -proc:full}, and some earlier ones refuse that
 * option. Which javac runs is known only once the build has chosen its toolchain, so the option is passed through a property.
 */
final class ProcessingFlag {
    private static final String PROPERTY = "pawl.processingFlag";
    private static final String FULL = "-proc:full";

    /** The compiler plugin takes no empty argument, so this repeats one. */
    private static final String NOTHING = "-Apawl.build=maven";

    private ProcessingFlag() {}

    /** Returns the compiler's argument. */
    static String start(MavenProject project) {
        project.getProperties().setProperty(PROPERTY, isNeededInProcess() ? FULL : NOTHING);
        return "${" + PROPERTY + "}";
    }

    private static boolean isNeededInProcess() {
        return Runtime.version().feature() >= 23;
    }

    /** Sets the option for the compiles that come next. */
    static void choose(Compiles compiles, boolean tests, ToolchainManager toolchains) throws IOException {
        if (compiles.project().getProperties().containsKey(PROPERTY)) {
            boolean passes = true;
            for (Compiles.Compile compile : compiles.of(tests)) {
                Optional<String> javac = forkedCompiler(compile, toolchains);
                passes &= javac.isPresent() ? takesFlag(javac.get()) : isNeededInProcess();
            }
            compiles.project().getProperties().setProperty(PROPERTY, passes ? FULL : NOTHING);
        }
    }

    /** Chooses as the compiler plugin does. */
    private static Optional<String> forkedCompiler(Compiles.Compile compile, ToolchainManager toolchains) {
        Xpp3Dom wanted = compile.configuration().getChild("jdkToolchain");
        List<Toolchain> matching = wanted == null
                ? List.of()
                : toolchains.getToolchains(
                        compile.module().session(),
                        "jdk",
                        Arrays.stream(wanted.getChildren())
                                .filter(each -> each.getValue() != null)
                                .collect(toMap(Xpp3Dom::getName, Xpp3Dom::getValue)));
        return compile.parameterOrProperty("executable")
                .filter(executable -> compile.parameterOrProperty("fork")
                        .map(Boolean::parseBoolean)
                        .orElse(false))
                .or(() -> matching.stream()
                        .findFirst()
                        .or(() -> Optional.ofNullable(toolchains.getToolchainFromBuildContext(
                                "jdk", compile.module().session())))
                        .map(toolchain -> toolchain.findTool("javac")));
    }

    private static boolean takesFlag(String javac) throws InterruptedIOException {
        try {
            return new ProcessBuilder(javac, FULL, "-version")
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException missing) {
            // The compiler plugin says so in its own words.
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The build was interrupted.");
        }
    }
}
