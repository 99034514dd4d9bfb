package dev.pawl.cli.command;

import static java.util.Objects.requireNonNull;

import dev.pawl.Context;
import dev.pawl.Fleet;
import dev.pawl.Registry;
import dev.pawl.SettingSummary;
import dev.pawl.StoredSetting;
import dev.pawl.cli.files.ImportedValues;
import dev.pawl.cli.output.FleetAnswer;
import dev.pawl.cli.output.Terminal;
import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonWriter;
import dev.pawl.internal.store.Reads;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every command has: the database, the terminal, and the choice between text and JSON. */
abstract class Action implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    private @Nullable Registry registry;
    private int exitCode = GlobalOptions.DONE;

    abstract void run();

    @Override
    public final Integer call() {
        try {
            run();
            return exitCode;
        } finally {
            if (registry != null) {
                registry.close();
            }
        }
    }

    /** Whether a database that does not exist may be created. For any command but one, that would hide a typo. */
    boolean createsDatabase() {
        return false;
    }

    final Registry registry() {
        if (registry == null) {
            registry = Registry.builder()
                    .url(url())
                    .createIfMissing(createsDatabase())
                    .notifications(false)
                    .open();
        }
        return registry;
    }

    /** The name that a key stands for in any spelling that a file may use, such as max-retries; else the key itself. */
    final String spelt(String key) {
        return registry().catalog().lookup(key, Context.empty()).isPresent()
                ? key
                : ImportedValues.nameSpeltBy(
                                key,
                                registry().settings().stream()
                                        .map(SettingSummary::latest)
                                        .toList())
                        .orElse(key);
    }

    /** The setting of that name or alias; refuses with a suggestion if there is none. */
    final StoredSetting setting(String name) {
        return found(name, registry().lookup(name));
    }

    /** With only the rules that a context meets. */
    final StoredSetting setting(String name, Context context) {
        return found(name, registry().catalog().lookup(name, context));
    }

    private StoredSetting found(String name, Optional<StoredSetting> setting) {
        return setting.orElseThrow(() -> new PawlException(Reads.noSuchSetting(
                name,
                registry().settings().stream()
                        .flatMap(each ->
                                Stream.concat(Stream.of(each.latest().name()), each.latest().aliases().stream()))
                        .toList())));
    }

    /** Prints the result in the form that was asked for. */
    final void print(Json json, Runnable forPeople) {
        if (global().json) {
            terminal().out.print(JsonWriter.indented(json, 2));
        } else {
            forPeople.run();
        }
    }

    final boolean namesDatabase() {
        return global().database != null;
    }

    final boolean printsJson() {
        return global().json;
    }

    /** What the fleet says, for a command that also works without it. */
    final <T> FleetAnswer<T> askFleet(Function<Fleet, List<T>> question) {
        try {
            return new FleetAnswer<>(
                    question.apply(registry().fleet()),
                    Fleet.UNSEEN,
                    registry().fleet().silentInstances());
        } catch (PawlException e) {
            return new FleetAnswer<>(List.of(), "Which instances run is not known. " + e.getMessage(), List.of());
        }
    }

    /** Ends with the exit code of a refusal, although there is a result to print. */
    final void markRefused() {
        exitCode = GlobalOptions.REFUSED;
    }

    final Terminal terminal() {
        return global().terminal;
    }

    final CommandSpec spec() {
        return requireNonNull(spec);
    }

    private GlobalOptions global() {
        return (GlobalOptions) spec().root().userObject();
    }

    private String url() {
        String database = global().database != null ? global().database : global().defaultDatabase;
        if (database == null || database.isBlank()) {
            throw new ParameterException(
                    spec().commandLine(),
                    "No database is given. Pass --db, or set PAWL_DB, to a JDBC URL or the path of a SQLite file.");
        } else if (database.startsWith("jdbc:") || database.contains("://")) {
            return database;
        }
        Path file = Path.of(database).toAbsolutePath();
        return "jdbc:sqlite:" + (file.toString().contains("?") ? file.toUri() : file);
    }
}
