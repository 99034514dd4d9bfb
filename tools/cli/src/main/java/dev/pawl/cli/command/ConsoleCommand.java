package dev.pawl.cli.command;

import dev.pawl.Registry;
import dev.pawl.console.ConsoleServer;
import dev.pawl.internal.json.JsonFields;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Serves the console until the process is stopped. */
@Command(
        name = "console",
        description = "Serve a web page for operators, on this machine alone.",
        footer = "%nExample:%n  pawl console --demo")
final class ConsoleCommand extends Action {
    @Option(names = "--port", paramLabel = "N", description = "Default: any free one.")
    private int port;

    @Option(names = "--label", paramLabel = "TEXT", description = "Shown on every page, such as production.")
    private String label = "";

    @Option(names = "--read-only", description = "Hide and refuse every edit.")
    private boolean readOnly;

    @Option(
            names = "--demo",
            description = "Use a filled, throw-away registry with two running builds, in place of a database.")
    private boolean demo;

    @Override
    void run() {
        if (demo && namesDatabase()) {
            throw new ParameterException(spec().commandLine(), "--demo has a registry of its own. Leave out --db.");
        }
        label = (demo && label.isEmpty()) ? "demo" : label;
        Registry registry = demo ? DemoFleet.start() : registry();
        // Or else each page would wait for the delayed acknowledgement of its headers.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        try (ConsoleServer console = readOnly
                ? ConsoleServer.startReadOnly(registry, port, label)
                : ConsoleServer.start(registry, port, label)) {
            print(
                    new JsonFields().put("url", console.uri().toString()).toJson(),
                    () -> terminal().line(console.uri().toString()));
            terminal()
                    .error(
                            "Open that address, and keep it to yourself: it lets anyone on this machine in. Stop with Ctrl+C.");
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
