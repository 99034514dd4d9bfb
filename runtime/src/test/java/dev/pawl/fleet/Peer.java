package dev.pawl.fleet;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.pawl.internal.thread.Daemons;
import dev.pawl.testing.Jvm;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** The test's end of an {@link Instance} process. */
final class Peer implements AutoCloseable {
    private final Process process;
    private final Thread reader;
    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

    Peer(Path folder) throws IOException {
        process = new ProcessBuilder(Jvm.java(
                        "-Xmx256m",
                        "-Dorg.sqlite.tmpdir=" + Files.createTempDirectory(folder, "peer"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Instance.class.getName()))
                .redirectError(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("peers.log").toFile()))
                .start();
        reader = Daemons.start("test-peer", () -> process.inputReader().lines().forEach(lines::add));
    }

    Peer send(String command) {
        PrintWriter out = new PrintWriter(process.outputWriter(), true);
        out.println(command);
        return this;
    }

    String receive() throws InterruptedException {
        String line = lines.poll(2, TimeUnit.MINUTES);
        assertWithMessage("an answer from the process").that(line).isNotNull();
        return line;
    }

    String ask(String command) throws InterruptedException {
        return send(command).receive();
    }

    /** Kills the process without warning, and returns what it had said and nobody has received. */
    List<String> kill() throws InterruptedException {
        // Through its handle, because Process would also close the pipe that still holds those lines.
        process.toHandle().destroyForcibly();
        process.waitFor();
        reader.join();
        return List.copyOf(lines);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
