package dev.pawl.processor;

import dev.pawl.error.PawlException;
import dev.pawl.processor.build.BuildTool;
import dev.pawl.processor.build.LockStep;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Serves the Gradle plugin, and is no API. It is the main class of the tasks {@code pawlRecord} and {@code pawlCheck}. Its arguments are {@code record} or
 * {@code check}, the lock folder, and each folder of compiled classes. It exits with 1 on a finding, and with 2 on wrong
 * arguments. The plugin names a base in the system properties {@code pawl.base}, {@code pawl.amend} and {@code pawl.changes}.
 *
 * @since 1.1
 */
public final class LockTask {
    private LockTask() {}

    /** Called by the build. */
    public static void main(String[] arguments) {
        if (arguments.length < 3 || !List.of("record", "check").contains(arguments[0])) {
            System.err.println("Give record or check, then the lock folder, then each folder of compiled classes.");
            System.exit(2);
        }
        String base = System.getProperty("pawl.base");
        try {
            LockStep step = new LockStep(
                    BuildTool.GRADLE_TASKS,
                    Path.of(arguments[1]),
                    Arrays.stream(arguments).skip(2).map(Path::of).toList(),
                    true,
                    base == null
                            ? null
                            : new LockStep.BaseOption(
                                    base,
                                    Boolean.getBoolean("pawl.amend"),
                                    Path.of(System.getProperty("pawl.changes"))));
            (arguments[0].equals("record") ? step.record(System.err::println) : step.check())
                    .forEach(System.out::println);
        } catch (PawlException e) {
            System.err.println(e.getMessage());
            System.exit(1);
        }
    }
}
