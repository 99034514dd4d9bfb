package dev.pawl.testing;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.internal.type.UserCode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A folder in which a test runs the real git, without the user's own settings. */
public record GitRepository(Path root) {
    public record Result(int exitCode, String output) {}

    public static GitRepository create(Path root) {
        UserCode.call("Making a folder", () -> Files.createDirectories(root));
        GitRepository repository = new GitRepository(root);
        repository.git("init", "--initial-branch=main");
        UserCode.call(
                "Writing", () -> Files.writeString(root.resolve(".gitignore"), "out*/\ntarget/\nbuild/\n.gradle/\n"));
        return repository;
    }

    public Result attempt(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Programs.find("git", "Debian's git"), "-c", "user.name=test", "-c", "user.email=test@example.com"));
        command.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(root.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
        builder.environment().put("GIT_CONFIG_GLOBAL", root.resolve("no-config").toString());
        return UserCode.call("Running git", () -> {
            Process process = builder.start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            return new Result(process.waitFor(), output);
        });
    }

    public String git(String... arguments) {
        Result result = attempt(arguments);
        assertWithMessage(result.output).that(result.exitCode).isEqualTo(0);
        return result.output;
    }

    public void commit(String message) {
        git("add", "--all");
        git("commit", "--allow-empty", "--message", message);
    }
}
