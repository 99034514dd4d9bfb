package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import dev.pawl.Declaration;
import dev.pawl.SettingType;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Standard input, the limits of size, and arguments as people type them. */
class InputIT extends CommandTestBase {
    @ParameterizedTest
    @ValueSource(strings = {"# a\nshop.tries=7", "shop:\n  tries: 7", "Title\nsetting;value\nshop.tries;7"})
    void standardInputIsImportedInEachFormat(String text) throws Exception {
        input = text;
        pawl("rule import -").ok();
        assertThat(rules("shop.tries")).endsWith("{} = 7]");
    }

    @Test
    void aDumpAndAnExportGoThroughPipes() throws Exception {
        input = pawl("dump -").ok().replace("50", "8");
        pawl("apply -").ok();
        pawl("diff -").ok();
        input = pawl("export -").ok();
        pawl("import - --db copy.db").ok();
        assertThat(pawl("get shop.tries --when tenant=acme --db copy.db").ok()).isEqualTo("8\n");
        input = "{";
        assertThat(pawl("import - --db other.db").failed(1)).contains("Cannot read standard input");
    }

    @ParameterizedTest
    @CsvSource({
        "rule import a.csv, 64",
        "rule import a.yml, 16",
        "rule import a.properties, 16",
        "apply a.yaml, 64",
        "import a.json, 256"
    })
    void aFilePastItsLimitIsNotRead(String line, int mebibytes) throws Exception {
        heap = "-Xmx64m";
        try (RandomAccessFile file = new RandomAccessFile(
                folder.resolve(line.replaceFirst(".* ", "")).toFile(), "rw")) {
            file.setLength(((long) mebibytes << 20) + 1);
        }
        assertThat(pawl(line).failed(1)).contains("larger than the limit of " + mebibytes + " MiB");
    }

    @Test
    void aFileThatCannotFitIntoMemoryIsNotRead() throws Exception {
        heap = "-Xmx128m";
        Files.writeString(folder.resolve("a.csv"), "tenant,shop.tries\n" + "a,1\n".repeat(1_000_000));
        assertThat(pawl("rule import a.csv").failed(1)).containsMatch("past the limit .* java -Xmx2g");
    }

    @Test
    void aLineWithManyFaultsShowsAFew() throws Exception {
        input = "pawlRules: 1\nsettings: {shop.tries: {version: 1.0, rules: ["
                + IntStream.range(0, 1_000)
                        .mapToObj(i -> "{when: {tenant: t%d}, value: x%d}".formatted(i, i))
                        .collect(joining(","))
                + "]}}";
        assertThat(pawl("apply -").failed(1)).endsWith("The line has 995 more.\n");
    }

    @Test
    void aCommaNamesOneTenantOnlyWhereThatIsSaidOrKnown() throws Exception {
        assertThat(pawl("rule set shop.tries 1 --when tenant=a,b").failed(1))
                .containsMatch("(?s)For several.*--when-json '\\{\"tenant\":\"a,b\"}'");
        pawl("rule set shop.tries 1 --when-json", "{\"tenant\":\"a,b\"}").ok();
        pawl("rule set shop.tries 2 --when tenant=a,b").ok();
        assertThat(rules("shop.tries")).isEqualTo("[{tenant=\"a,b\"} = 2, {tenant=acme} = 50]");
    }

    @Test
    void aNameMayHaveAnySpellingButForADelete() throws Exception {
        registry.declare(Declaration.of("checkout.maxRetries", SettingType.INT32, 3));
        assertThat(pawl("rule set CHECKOUT_MAX_RETRIES 4").ok()).contains("set checkout.maxRetries");
        assertThat(pawl("get checkout.max-retries").ok()).isEqualTo("4\n");
        for (String command : List.of("show", "history")) {
            assertThat(pawl(command + " checkout.max_retries").ok()).contains("checkout.maxRetries");
        }
        assertThat(pawl("delete checkout.max-retries --yes").failed(1)).contains("Did you mean checkout.maxRetries?");
    }

    @Test
    void helpIsACommandToo() throws Exception {
        assertThat(pawl("help").ok()).isEqualTo(pawl("--help").ok());
        assertThat(pawl("help rule set").ok()).isEqualTo(pawl("rule set --help").ok());
    }

    @Test
    void standardInputThatTwoFormatsReadDifferentlyNeedsItsFormat() throws Exception {
        registry.declare(Declaration.of("shop.note", SettingType.STR, ""));
        input = "shop.note: Order #5";
        assertThat(pawl("rule import -").failed(1)).contains("--format properties");
        pawl("rule import - --format properties").ok();
        assertThat(rules("shop.note")).isEqualTo("[{} = Order #5]");
        assertThat(pawl("list --db", "u:hunter2@tcp(127.0.0.1:1)/db").failed(3)).doesNotContain("hunter2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s", "\"%s\"", "|\n          %s"})
    void oneHugeValueIsRefusedByItsLimitInASmallHeap(String form) throws Exception {
        String huge = "x".repeat(20 << 20);
        Files.writeString(
                folder.resolve("rules.yaml"), pawl("dump").ok().replace("value: 50", "value: " + form.formatted(huge)));
        Files.writeString(folder.resolve("a.csv"), "tenant,shop.tries\na," + huge);
        heap = "-Xmx256m";

        assertThat(pawl("apply rules.yaml").failed(1)).contains("limit of 1 MiB");
        assertThat(pawl("rule import a.csv").failed(1)).contains("limit of 1 MiB");
    }
}
