package dev.pawl.processor;

import dev.pawl.Context;
import dev.pawl.Registry;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;

/** Gives each test an empty project and an empty registry. */
abstract class ProjectTestBase {
    static final Context ACME = Context.of("tenant", "acme");

    @AutoClose
    final Registry registry = Registry.inMemory();

    @Parameter
    Style style = Style.CLASS;

    Project project;

    @BeforeEach
    final void createProject(@TempDir Path folder) {
        project = new Project(folder).style(style);
    }

    /** Records one form of the class, and compiles the next. */
    final Build change(String before, String after) {
        project.config(before).record();
        return project.config(after).check();
    }
}
