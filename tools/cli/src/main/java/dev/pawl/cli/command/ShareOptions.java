package dev.pawl.cli.command;

import dev.pawl.Context;
import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options {@code --percent}, {@code --by} and {@code --salt}. */
final class ShareOptions {
    @Option(
            names = "--percent",
            paramLabel = "N",
            description = "Only for a stable share of the values of --by, from 0 to 100. It replaces the last share.")
    private @Nullable String percent;

    @Option(
            names = "--by",
            paramLabel = "FEATURE",
            description = "The feature that a share divides, such as tenant or host.")
    private @Nullable String feature;

    @Option(
            names = "--salt",
            paramLabel = "TEXT",
            description =
                    "Decides who is in a share first. Default: that of the last share, or else the setting's name.")
    private @Nullable String salt;

    boolean isGiven() {
        return feature != null;
    }

    /** The conditions with the share, if there is one. A removal needs no percentage. */
    Context addTo(Context conditions, boolean isRemoval, CommandSpec command) {
        if (feature == null && percent == null && salt == null) {
            return conditions;
        } else if (feature == null || (percent == null && !isRemoval)) {
            throw new ParameterException(
                    command.commandLine(), "A share needs both --percent and --by, as in: --percent 10 --by tenant");
        } else if (percent != null && !percent.matches("-?[0-9]{1,9}%?")) {
            throw new PawlException(
                    "A share cannot be " + Phrases.quote(percent) + ". Give a whole number from 0 to 100.");
        }
        int number = percent == null ? 0 : Integer.parseInt(percent.replace("%", ""));
        return salt == null ? conditions.withShare(feature, number) : conditions.withShare(feature, number, salt);
    }
}
