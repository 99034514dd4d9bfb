package dev.pawl.processor.build;

import java.util.Locale;
import java.util.Optional;

/** What runs the compile, so that a message can name the command that records. */
public enum BuildTool {
    MAVEN_PLUGIN,
    GRADLE_PLUGIN,
    /** The tasks of a build script, which have no fix. */
    GRADLE_TASKS,
    MAVEN_OPTIONS,
    GRADLE_OPTIONS;

    /** The tool that the option {@code pawl.build} names. */
    public static Optional<BuildTool> named(String option) {
        return switch (option) {
            case "maven" -> Optional.of(MAVEN_PLUGIN);
            case "gradle-plugin" -> Optional.of(GRADLE_PLUGIN);
            case "gradle" -> Optional.of(GRADLE_TASKS);
            default -> Optional.empty();
        };
    }

    /** Whether the build records and checks in a step after the compile. */
    public boolean hasLockStep() {
        return canFix() || this == GRADLE_TASKS;
    }

    /** Whether the build can edit the sources. */
    public boolean canFix() {
        return this == MAVEN_PLUGIN || this == GRADLE_PLUGIN;
    }

    /** How one of a plugin's steps is run, such as {@code mvn pawl:fix} for {@code Fix}. */
    public String command(String step) {
        return this == MAVEN_PLUGIN ? "mvn pawl:" + step.toLowerCase(Locale.ROOT) : "gradle pawl" + step;
    }

    /** The last line of a message about something that is not recorded. */
    public String howToRecord(boolean inTests) {
        return "Record it with: "
                + switch (this) {
                    case MAVEN_PLUGIN, GRADLE_PLUGIN, GRADLE_TASKS -> command("Record");
                    case MAVEN_OPTIONS ->
                        "mvn clean " + (inTests ? "test-compile" : "compile")
                                + " -Dpawl.mode=record (the compiler option is -Apawl.mode=record)";
                    case GRADLE_OPTIONS ->
                        "gradle clean " + (inTests ? "compileTestJava" : "compileJava")
                                + " --no-build-cache -PpawlMode=record (the compiler option is -Apawl.mode=record)";
                };
    }
}
