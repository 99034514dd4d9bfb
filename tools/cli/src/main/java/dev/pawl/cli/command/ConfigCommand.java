package dev.pawl.cli.command;

import dev.pawl.SettingGroup;
import dev.pawl.cli.config.ConfigCheck;
import dev.pawl.cli.config.ConfigFile;
import dev.pawl.cli.config.ConfigSchema;
import dev.pawl.cli.config.KeyStyle;
import dev.pawl.cli.config.KnownSettings;
import dev.pawl.cli.config.Migration;
import dev.pawl.cli.config.Remark;
import dev.pawl.cli.files.FileFormat;
import dev.pawl.cli.output.JsonViews;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.json.JsonWriter;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.message.Phrases;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The commands for config files. A product that embeds them has its own settings in place of a lock. */
@Command(
        name = "config",
        description = "Check config files, bring them up to date, or print their schema. It needs no database.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {ConfigCommand.Check.class, ConfigCommand.Migrate.class, ConfigCommand.Schema.class},
        footer = "%nExample:%n  pawl config check application.yml --lock pawl/")
public final class ConfigCommand {
    /** The root of a command that knows its settings. */
    public interface Product {
        KnownSettings settings();
    }

    ConfigCommand() {}

    /** Where the settings come from. */
    abstract static class WithSettings extends Action {
        @Option(names = "--lock", paramLabel = "DIR", description = LockArgument.DESCRIPTION)
        private @Nullable Path lock;

        @Option(
                names = "--group",
                paramLabel = "NAME",
                description = "The keys at the top of a file are this group's, and do not start with its name.")
        private @Nullable String group;

        abstract void run(KnownSettings known);

        @Nullable
        String classPath() {
            return null;
        }

        @Override
        final void run() {
            if (spec().root().userObject() instanceof Product product) {
                run(product.settings());
                return;
            } else if (lock == null) {
                throw new ParameterException(spec().commandLine(), "Missing required option: '--lock=DIR'");
            }
            LockArgument recorded = LockArgument.read(lock);
            List<GroupLock> locks =
                    recorded.locks().stream().filter(GroupLock::isDeployed).toList();
            Consumer<List<SettingGroup>> work = builds -> run(new KnownSettings(
                    IntStream.range(0, locks.size())
                            .mapToObj(at ->
                                    KnownSettings.Group.of(locks.get(at), builds.isEmpty() ? null : builds.get(at)))
                            .toList(),
                    group));
            String classPath = classPath();
            if (classPath == null) {
                work.accept(List.of());
            } else {
                CompiledBuild.use(recorded, classPath, work);
            }
        }
    }

    /** What the commands that read files have in common. */
    abstract static class WithFiles extends WithSettings {
        enum Format {
            PROPERTIES,
            YAML,
            JSON,
            ENV
        }

        @Parameters(arity = "1..*", paramLabel = "FILE", description = "A .properties, YAML, JSON or .env file.")
        private List<Path> paths = new ArrayList<>();

        @Option(
                names = "--format",
                paramLabel = "NAME",
                description = "properties, yaml, json or env, for files whose names do not show it.")
        private @Nullable Format format;

        @Option(
                names = "--classpath",
                paramLabel = "PATH",
                description = "The application's classes and libraries, to run its @Upgrade methods.")
        private @Nullable String classPath;

        @Mixin
        private EncodingOption encoding = new EncodingOption();

        @Override
        final @Nullable String classPath() {
            return classPath;
        }

        final List<ConfigFile> files() {
            return ConfigFile.eachOnce(paths).stream()
                    .map(path -> new ConfigFile(
                            path,
                            encoding.open(
                                    path,
                                    format != null ? FileFormat.valueOf(format.name()) : ConfigFile.formatOf(path))))
                    .toList();
        }

        static long count(List<Remark> remarks, Remark.Level level) {
            return remarks.stream().filter(remark -> remark.level() == level).count();
        }
    }

    @Command(
            name = "check",
            description =
                    "List bad values, broken relations, former and retired keys, and typos. It exits with 1 on an error.",
            footer = "%nExample:%n  pawl config check application.yml --lock pawl/")
    public static final class Check extends WithFiles {
        @Option(names = "--strict", description = "Exit with 1 on a warning too.")
        private boolean isStrict;

        @Override
        void run(KnownSettings known) {
            List<ConfigFile> files = files();
            ConfigCheck check = new ConfigCheck(files, known);
            List<Remark> remarks = check.remarks();
            long errors = count(remarks, Remark.Level.ERROR);
            long warnings = count(remarks, Remark.Level.WARNING);
            boolean passes = errors == 0 && (warnings == 0 || !isStrict);
            print(
                    new JsonFields()
                            .put("ok", new Json.Bool(passes))
                            .put("findings", JsonViews.array(remarks, Remark::toJson))
                            .toJson(),
                    () -> {
                        remarks.forEach(remark -> terminal().line(remark.toString()));
                        terminal()
                                .verdict(
                                        "Read " + Phrases.count(check.settingsRead(), "setting") + " in "
                                                + Phrases.count(files.size(), "file") + ", with "
                                                + Phrases.count(errors, "error")
                                                + " and " + Phrases.count(warnings, "warning") + ".",
                                        passes);
                    });
            if (!passes) {
                markRefused();
            }
        }
    }

    @Command(
            name = "migrate",
            description =
                    "Rename former keys and convert their values, in place. It exits with 1 if it must leave one alone.",
            footer = "%nExample:%n  pawl config migrate application.yml --lock pawl/ --dry-run")
    public static final class Migrate extends WithFiles {
        private static final String ROLLBACK =
                " Older builds cannot read the result, so keep a copy for as long as you may roll back.";

        @Option(names = "--dry-run", description = "Write nothing, and print the diff.")
        private boolean isDryRun;

        @Override
        void run(KnownSettings known) {
            Migration migration = new Migration(files(), known);
            List<Remark> remarks = migration.remarks();
            if (!isDryRun) {
                migration.write();
            }
            long leftAlone = count(remarks, Remark.Level.ERROR);
            Json json = new JsonFields()
                    .put("ok", new Json.Bool(leftAlone == 0))
                    .put("written", new Json.Bool(!isDryRun))
                    .put("changedFiles", Json.ofStrings(migration.changedFiles()))
                    .put("findings", JsonViews.array(remarks, Remark::toJson))
                    .put("diff", isDryRun ? migration.diff() : null)
                    .toJson();
            print(json, () -> {
                if (isDryRun) {
                    migration.diff().lines().forEach(terminal()::line);
                }
                remarks.stream()
                        .filter(remark -> !isDryRun || remark.kind() != Remark.Kind.MIGRATED)
                        .forEach(remark -> terminal().line(remark.toString()));
                terminal().verdict(summary(migration.changedFiles().size(), leftAlone), leftAlone == 0);
            });
            if (leftAlone > 0) {
                markRefused();
            }
        }

        private String summary(int changedFiles, long leftAlone) {
            String rest = leftAlone == 0 ? "" : " You must deal with " + Phrases.count(leftAlone, "key") + " yourself.";
            if (changedFiles == 0) {
                return leftAlone == 0 ? "There is nothing to migrate." : "Nothing was changed." + rest;
            }
            return (isDryRun ? "This would change " : "Changed ") + Phrases.count(changedFiles, "file") + "." + ROLLBACK
                    + rest;
        }
    }

    @Command(
            name = "schema",
            description = "Print a JSON Schema for YAML and JSON files, for editors and Helm.",
            footer = "%nExample:%n  pawl config schema --lock pawl/ --keys kebab > settings.schema.json")
    public static final class Schema extends WithSettings {
        private static final int EVERY_LEVEL = 1_000;

        enum Keys {
            DECLARED,
            KEBAB,
            SNAKE,
            CAMEL
        }

        @Option(
                names = "--keys",
                paramLabel = "STYLE",
                description =
                        "How editors spell the keys that they offer: declared, kebab, snake or camel. Default: declared.")
        private Keys keys = Keys.DECLARED;

        @Option(names = "--strict", description = "Refuse a key in a group that is no setting.")
        private boolean isStrict;

        @Override
        void run(KnownSettings known) {
            Json schema = new ConfigSchema(known, KeyStyle.valueOf(keys.name()), isStrict).toJson();
            terminal().out.print(JsonWriter.indented(schema, EVERY_LEVEL));
        }
    }
}
