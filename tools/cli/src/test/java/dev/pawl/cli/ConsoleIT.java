package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.testing.Jvm;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ConsoleIT extends CommandTestBase {
    private final HttpClient client = HttpClient.newHttpClient();
    private Process process;
    private String address;

    private void serve(String... options) throws IOException {
        List<String> command = Jvm.java("-Djava.io.tmpdir=" + folder, "-jar", CommandTestBase.JAR, "console");
        command.addAll(List.of(options));
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        address = process.inputReader(UTF_8).readLine();
        assertThat(address).matches("http://127\\.0\\.0\\.1:[0-9]+/[0-9a-f]{32}/");
    }

    private String get(String page) throws IOException, InterruptedException {
        return client.send(
                        HttpRequest.newBuilder(URI.create(address + page)).build(),
                        HttpResponse.BodyHandlers.ofString())
                .body();
    }

    @AfterEach
    void stop() throws InterruptedException {
        process.destroy();
        process.waitFor();
    }

    @Test
    void theDemoHasTwoBuildsAndLeavesNothingBehind() throws Exception {
        serve("--demo");
        await("the reports", () -> get("fleet").contains("4 instances of 2 builds"));
        assertThat(get("setting?name=checkout.timeoutSeconds&f.tenant=acme")).contains("1m30s");
        stop();
        assertThat(folder.toFile().list((parent, name) -> name.startsWith("pawl-demo")))
                .isEmpty();
    }

    @Test
    void servesADatabaseForReadingAndNamesAPortThatIsTaken() throws Exception {
        serve("--db", url, "--read-only");
        assertThat(get("")).contains("shop.tries");
        assertThat(get("edit?name=shop.tries")).contains("This console is read-only");
        assertThat(pawl("console --port " + URI.create(address).getPort()).failed(1))
                .contains("Choose another");
    }
}
