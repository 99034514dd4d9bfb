package dev.pawl.locks.history;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.error.PawlException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** The user's own git, which knows work trees, shallow clones and all else that the repository may use. */
record Git(Path folder) {
    /** {@code output} has one character for each byte. */
    private record Result(int exitCode, String output, String errors) {}

    /** The output of a command that may fail. */
    Optional<String> find(String... arguments) {
        Result result = run(arguments);
        return result.exitCode == 0
                ? Optional.of(new String(result.output.getBytes(ISO_8859_1), UTF_8).strip())
                : Optional.empty();
    }

    /** The output of a command that must succeed, without its last line break. */
    String text(String... arguments) {
        return new String(bytes(arguments), UTF_8).replaceFirst("\\R\\z", "");
    }

    /** The paths that a command with the option {@code -z} prints. */
    List<String> paths(String... arguments) {
        return Stream.of(new String(bytes(arguments), UTF_8).split("\0"))
                .filter(path -> !path.isEmpty())
                .toList();
    }

    byte[] bytes(String... arguments) {
        Result result = run(arguments);
        if (result.exitCode != 0) {
            throw new PawlException("git " + arguments[0] + " has failed in " + folder + ": " + result.errors.strip());
        }
        return result.output.getBytes(ISO_8859_1);
    }

    private Result run(String... arguments) {
        List<String> command = new ArrayList<>(List.of("git"));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        // Inside a hook these are set, and git would then take this folder for the top of the work tree.
        builder.environment().keySet().removeAll(List.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"));
        try {
            Process process = builder.start();
            process.getOutputStream().close();
            FutureTask<byte[]> errors = new FutureTask<>(process.getErrorStream()::readAllBytes);
            new Thread(errors, "pawl-git").start();
            byte[] output = process.getInputStream().readAllBytes();
            return new Result(process.waitFor(), new String(output, ISO_8859_1), new String(errors.get(), UTF_8));
        } catch (IOException | ExecutionException e) {
            throw new PawlException(
                    "git cannot be run: " + e.getMessage() + ". Install it, and put it on the PATH.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new PawlException("The build was interrupted while it waited for git.", e);
        }
    }
}
