package dev.pawl.cli;

import dev.pawl.Admin;
import dev.pawl.Registry;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say who makes a change, and why. */
final class AttributionOptions {
    @Option(names = "--author", paramLabel = "NAME", description = "For the history. Default: your user name.")
    private @Nullable String author;

    @Option(names = "--comment", paramLabel = "TEXT", description = "For the history.")
    private String comment = "";

    Admin admin(Registry registry) {
        Admin admin = registry.admin().because(comment);
        return author == null ? admin : admin.by(author);
    }
}
