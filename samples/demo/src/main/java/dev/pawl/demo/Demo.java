package dev.pawl.demo;

import dev.pawl.Context;
import dev.pawl.Registry;
import dev.pawl.StoredSetting;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The life of one config class: a rule, a rename and a change of type, with the first build running throughout. */
public final class Demo {
    private static final Context ACME = Context.of("tenant", "acme");
    static final String TRIES = "@Setting int maxTries = 3;\n";
    static final String SECONDS = "@Setting int timeout = 30;\n";
    static final String CARELESS = "@Setting int maxRetries = 3;\n";
    static final String DURATION = "@Setting Duration timeout = Duration.ofSeconds(30);\n";

    private Demo() {}

    /** Takes the folder in which to make its own. */
    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        tell(Files.createTempDirectory(Path.of(arguments[0]), "demo"), System.out);
    }

    static void tell(Path folder, PrintStream out) throws IOException, ReflectiveOperationException {
        String url = "jdbc:sqlite:" + folder.resolve("settings.db");
        try (Registry oldHost = Registry.open(url);
                Registry newHost = Registry.open(url)) {
            step(out, "1. Version 1.0 is bound to a SQLite file, and the tenant acme gets two rules.", TRIES + SECONDS);
            Build.Instance first = new Build(folder, TRIES + SECONDS).bind(oldHost);
            oldHost.admin()
                    .edit()
                    .setRule("checkout.maxTries", ACME, "5")
                    .setRule("checkout.timeout", ACME, "90")
                    .commit();
            out.println("   => " + first.read("maxTries", ACME) + ", " + first.read("timeout", ACME));

            step(out, "2. A plain rename would lose acme's value, so it does not compile.", CARELESS);
            Build careless = new Build(folder, CARELESS + SECONDS);
            out.print(careless.error().indent(3));

            String retries = careless.fix().replace(SECONDS, "");
            step(
                    out,
                    "3. mvn pawl:fix makes that edit. The new build is bound, and both names find the rule.",
                    retries);
            Build.Instance second = new Build(folder, retries + SECONDS).bind(newHost);
            out.println("   => " + second.read("maxRetries", ACME));
            for (String name : List.of("checkout.maxTries", "checkout.maxRetries")) {
                StoredSetting found = newHost.lookup(name).orElseThrow();
                out.printf(
                        "   => %-29s %s %s %s%n",
                        "lookup(" + name + "):", found.name(), found.version(), found.rules());
            }

            String duration = new Build(folder, retries + DURATION).fix().replace(retries, "");
            step(
                    out,
                    "4. The timeout becomes a Duration. pawl:fix finds its unit in the defaults, and the rule is converted.",
                    duration);
            Build.Instance third = new Build(folder, retries + duration).bind(newHost);
            out.println("   => the new build:            " + third.read("timeout", ACME));

            step(out, "5. An operator sets acme's timeout to 2m, and each build reads it in its own unit.", "");
            newHost.admin().setRule("checkout.timeout", ACME, "2m");
            oldHost.refresh();
            out.println("   => the new build:            " + third.read("timeout", ACME));
            out.println("   => build 1.0, still running: " + first.read("timeout", ACME) + ", "
                    + first.read("maxTries", ACME));
        }
    }

    private static void step(PrintStream out, String title, String source) {
        out.print("\n" + title + "\n" + source.indent(6));
    }
}
