package dev.pawl.cli.command;

import dev.pawl.Admin;
import dev.pawl.Reconciliation;
import dev.pawl.SettingType;
import dev.pawl.cli.output.JsonViews;
import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import dev.pawl.version.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The commands that give a stored setting a new version with one attribute changed. */
abstract class ExplicitChange extends WriteAction {
    @Parameters(index = "0", paramLabel = "NAME", description = "The setting's name.")
    String name = "";

    @Option(
            names = "--version",
            required = true,
            paramLabel = "MAJOR.MINOR",
            description = "The setting's new version.")
    String version = "";

    abstract Reconciliation change(Admin admin);

    @Override
    final void run() {
        name = spelt(name);
        Reconciliation result = change(admin());
        boolean done = result.outcome() == Outcome.UPGRADED || result.outcome() == Outcome.UP_TO_DATE;
        if (done) {
            printWrite(JsonViews.reconciliation(result), result.toString(), List.of(result.name()));
            result.warnings().forEach(terminal()::error);
        } else {
            markRefused();
            print(JsonViews.reconciliation(result), () -> terminal().error(result.toString()));
        }
    }

    @Command(
            name = "type",
            description = "Change a setting's type. No value is converted.",
            footer = "%nExample:%n  pawl type checkout.maxRetries 'int[0..5]' --version 1.2")
    static final class Type extends ExplicitChange {
        @Parameters(index = "1", paramLabel = "TYPE", description = "A spelling, such as int32 or 'Sequence<str>'.")
        private String type = "";

        @Override
        Reconciliation change(Admin admin) {
            return admin.changeType(name, SettingType.parse(type), version);
        }
    }

    @Command(
            name = "features",
            description = "Replace a setting's features.",
            footer = "%nExample:%n  pawl features checkout.maxRetries region tenant --version 2.0")
    static final class Features extends ExplicitChange {
        @Parameters(
                index = "1..*",
                split = ",",
                paramLabel = "FEATURE",
                description = "From the lowest priority to the highest; there may be none.")
        private List<String> features = new ArrayList<>();

        @Override
        Reconciliation change(Admin admin) {
            return admin.changeFeatures(
                    name,
                    features.stream()
                            .map(String::strip)
                            .filter(feature -> !feature.isEmpty())
                            .toList(),
                    version);
        }
    }

    @Command(
            name = "rename",
            description = "Rename a setting. The old name becomes an alias.",
            footer = "%nExample:%n  pawl rename checkout.maxTries checkout.maxRetries --version 1.1")
    static final class Rename extends ExplicitChange {
        @Parameters(index = "1", paramLabel = "NEW_NAME", description = "The full name.")
        private String newName = "";

        @Override
        Reconciliation change(Admin admin) {
            // In an annotation such a name is relative to its group, so it was hardly meant as a global one.
            if (name.contains(".") && !newName.contains(".")) {
                throw new ParameterException(
                        spec().commandLine(),
                        "NEW_NAME must be a full name, such as " + name.substring(0, name.lastIndexOf('.') + 1)
                                + newName + ".");
            }
            return admin.rename(name, newName, version);
        }
    }

    @Command(
            name = "metadata",
            description = "Set or remove entries of a setting's metadata, and keep the others.",
            footer = "%nExample:%n  pawl metadata checkout.maxRetries owner=payments --version 1.2")
    static final class Metadata extends ExplicitChange {
        @Parameters(index = "1..*", paramLabel = "KEY=VALUE", description = "The entries to set.")
        private Map<String, String> entries = new TreeMap<>();

        @Option(names = "--remove", paramLabel = "KEY", description = "An entry to remove.")
        private List<String> removed = new ArrayList<>();

        @Override
        Reconciliation change(Admin admin) {
            Map<String, String> metadata = new TreeMap<>(setting(name).metadata());
            for (String key : removed) {
                if (metadata.remove(key) == null) {
                    throw new PawlException(name + " has no metadata " + Phrases.quote(key) + "."
                            + Spelling.suggestion(key, metadata.keySet()));
                }
            }
            metadata.putAll(entries);
            return admin.changeMetadata(name, metadata, version);
        }
    }
}
