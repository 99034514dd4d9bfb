package dev.pawl.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "revert",
        description = "Put the rules that a revision changed back as they were before it.",
        footer = "%nExample:%n  pawl revert 42")
final class RevertCommand extends Action {
    @Parameters(paramLabel = "REVISION", description = "As history shows it.")
    private long revision;

    @Mixin
    private Signing signing = new Signing();

    @Override
    void run() {
        printWrite(signing.admin(registry()).revert(revision), "reverted revision " + revision);
    }
}
