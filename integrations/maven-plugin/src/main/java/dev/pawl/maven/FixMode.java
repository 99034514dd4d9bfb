package dev.pawl.maven;

import java.util.List;
import java.util.Properties;
import org.apache.maven.project.MavenProject;

/**
 * Until {@code pawl:fix} has run in a module, its compiles collect errors and do not fail on them. The compiler plugin reads these
 * properties each time that it runs, so the goals after the fix get ordinary compiles.
 */
final class FixMode {
    private static final String MODE = "pawl.fix.mode";
    private static final String FAIL = "pawl.fix.failOnError";
    private static final String AFTER = ".after";

    private FixMode() {}

    /** Returns what to pass as the processor's mode, in place of {@code usual}. */
    static String start(Compiles compiles, CompilerSetUp compiler, String usual) {
        Properties properties = compiles.project().getProperties();
        properties.setProperty(MODE + AFTER, usual);
        properties.setProperty(
                FAIL + AFTER,
                compiles.parameter("failOnError").filter("false"::equals).orElse("true"));
        properties.setProperty(MODE, "fix");
        properties.setProperty(FAIL, "false");
        compiler.setParameter("failOnError", "${" + FAIL + "}");
        return "${" + MODE + "}";
    }

    static boolean isOn(MavenProject project) {
        return "fix".equals(project.getProperties().getProperty(MODE));
    }

    static void end(MavenProject project) {
        for (String key : List.of(MODE, FAIL)) {
            project.getProperties().setProperty(key, project.getProperties().getProperty(key + AFTER));
        }
    }
}
