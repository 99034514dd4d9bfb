package dev.pawl.cli.command;

import picocli.CommandLine.Option;

/** The option {@code --dry-run}. */
final class DryRunOption {
    @Option(names = "--dry-run", description = "Write nothing, and print what each instance would read.")
    boolean isSet;
}
