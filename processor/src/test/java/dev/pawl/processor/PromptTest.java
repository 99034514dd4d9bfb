package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.Context;
import dev.pawl.processor.ask.Answers;
import dev.pawl.processor.ask.Prompt;
import dev.pawl.processor.build.FixStep;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changes that are finished by answering at the prompt of {@code pawl:fix}. */
@InBothStyles
class PromptTest extends ProjectTestBase {
    private final List<String> prompts = new ArrayList<>();

    /** Each answer is some words of the choice to pick, or after a colon the line to type. The input ends after the last. */
    private FixStep.Result fix(String... answers) {
        Iterator<String> script = List.of(answers).iterator();
        Prompt terminal = prompt -> {
            prompts.add(prompt);
            return script.hasNext() ? Optional.of(lineFor(script.next().strip(), prompt)) : Optional.empty();
        };
        FixStep.Result result = project.fix(UTF_8, new Answers(terminal, Map.of(), "-D"));
        assertWithMessage(prompts.toString()).that(script.hasNext()).isFalse();
        return result;
    }

    private static String lineFor(String answer, String prompt) {
        return answer.startsWith(":")
                ? answer.substring(1)
                : prompt.lines()
                        .filter(line -> line.matches(" *\\d+\\. .*") && line.contains(answer))
                        .map(line -> line.strip().split("\\.", 2)[0])
                        .findFirst()
                        .orElseThrow(() -> new AssertionError(answer + " is not offered in " + prompt));
    }

    private static String nameIn(String field) {
        return field.replaceFirst(" =.*", "").replaceFirst(".* ", "");
    }

    private void edit(String before, String after) {
        UnaryOperator<String> annotated =
                fields -> fields.replaceAll("(^|(?<=[};] ))(?!enum )(?=\\w)", "@Setting ") + ";";
        project.config(", keepNulls = true", annotated.apply(before)).record().bind(registry);
        project.config(", keepNulls = true", annotated.apply(after));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            # A unit is picked or typed.
            int lease                  | Duration lease = Duration.ZERO            | 90 becomes 1m30s               | 5     | PT5S
            int lease                  | Duration lease = Duration.ZERO            | another unit / :50ms           | 5     | PT0.25S
            int lease                  | Duration lease = Duration.ZERO            | another unit / :weeks          | 1     | PT168H
            int blocks = 3             | ByteSize blocks = ByteSize.ofBytes(0)     | another unit / :512B           | 4     | 2KB
            int leaseSeconds = 0       | int lease = 0                             | another unit / :1/7            | 14    | 2
            int leaseSeconds = 5       | int leaseMillis = 5                       | 90 stays 90                    | 7     | 7
            int lease = -1             | Duration lease = Duration.ofDays(1)       | 90 becomes 1m30s / -1 becomes 1d | -1  | PT24H
            int lease = -1             | Duration lease = Duration.ofDays(1)       | another unit / :7d / another value / :0s | -1 | PT0S
            # A boolean or an enum is asked value by value.
            boolean init = true        | enum I { ALWAYS, LOCAL, NEVER } I initMode = I.LOCAL | becomes ALWAYS / becomes NEVER | false | NEVER
            boolean init = true        | enum I { ALWAYS, LOCAL } I initMode       | becomes LOCAL / becomes unset  | false | Optional.empty
            boolean init = true        | enum I { ALWAYS, LOCAL } I initMode = I.LOCAL | becomes ALWAYS / becomes ALWAYS | false | ALWAYS
            Boolean init               | enum I { A, B, C } I initMode = I.A       | becomes A / becomes B / unset value becomes C | null | C
            enum M { A, B, C } M mode = M.C | enum M { X, Y, C } M mode = M.C      | A becomes Y / B becomes X      | A     | Y
            enum M { A, B, C } M mode = M.C | enum M { X, C } M mode = M.C         | A becomes X / B becomes C      | C     | C
            boolean lease = true       | Duration lease = Duration.ofSeconds(5)    | becomes 5s / another value / :0s | false | PT0S
            boolean cache = true       | boolean bypassCache = false               | true becomes false             | true  | false
            int level = 1              | enum L { LOW, HIGH } L level = L.LOW      | one by one / 1 becomes LOW / another / :7 / 7 becomes HIGH / is all | 7 | HIGH
            # Text becomes a list.
            String host = "a"          | List<String> hosts = List.of("a")         | "a,b" becomes ["a","b"]        | c, d  | [c, d]
            String host = "a"          | List<String> hosts = List.of("a")         | "a,b" becomes ["a,b"]          | c,d   | [c,d]
            String host = "a"          | List<String> hosts = List.of("a")         | another delimiter / :" "       | c d   | [c, d]
            # Which field it is.
            int retries = 3            | int port = 8080                           | now shop.port / 90 stays 90    | 7     | 7
            int maxRetries = 3         | int maxThreads = 3                        | and a stored 90 stays 90       | 7     | 7
            int maxRetries = 3         | int maxThreads = 3                        | another conversion / another unit / :2 | 7 | 14
            int tries = 3              | String x = ""; Duration patience = Duration.ZERO | another new setting / shop.patience / 1m30s | 2 | PT2S
            String host = "a"          | List<String> hosts = List.of("a")         | not shop.hosts / on purpose    | c     | [a]
            """)
    void anAnswerFinishesTheChange(String before, String after, String answers, String rule, String read) {
        edit(before, after);
        registry.admin().setRule("shop." + nameIn(before), Context.empty(), rule);
        assertThat(fix(answers.split(" / ")).left()).isEmpty();
        assertThat(Build.call(project.record().bind(registry), nameIn(after.replaceFirst(".*; ", "")))
                        .toString())
                .isEqualTo(read);
    }

    @Test
    void conversionsComeFirstAndNoChoiceIsADefault() {
        edit("boolean cache = true", "boolean bypassCache = false");
        FixStep.Result result = fix(":", ":0", ":y", ":skip");
        assertThat(prompts.get(0))
                .containsMatch(
                        "(?s)Question 1 of 1, at Config.java:2.* 1. A stored true becomes false.* 2. A stored true stays true.*Skip");
        assertThat(prompts.subList(1, 4).toString())
                .containsMatch("(?s)There is no default.*\"0\" is not the number.*\"y\" is not the number");
        assertThat(result.fixed()).isEmpty();
        assertThat(result.left()).hasSize(1);
    }

    @Test
    void aTypedAnswerThatDoesNotFitIsAskedAgain() {
        edit("int lease", "Duration lease = Duration.ZERO");
        assertThat(fix("another unit", ":5MB", ":-1s", ":90", ":2m").left()).isEmpty();
    }

    @Test
    void aSkippedQuestionIsNotAskedAgainAndTheEndOfInputKeepsEarlierAnswers() {
        edit(
                "int a; int b; int c; int d",
                "Duration a = Duration.ZERO; Duration b = Duration.ZERO; Duration c = Duration.ZERO; Duration d = Duration.ZERO");
        FixStep.Result result = fix("Skip", "1m30s");
        assertThat(prompts).hasSize(3);
        assertThat(result.fixed()).hasSize(1);
        assertThat(result.left()).hasSize(3);
    }

    @Test
    void theChoiceOfAMethodShowsItsSignature() {
        edit("int lease", "Duration lease = Duration.ZERO");
        assertThat(fix("method of my own").left().toString()).contains("static Duration upgradeLease(int old)");
    }

    @Test
    void severalSettingsAreRetiredAndAFieldIsGivenOnlyOnce() {
        edit("int a; int b; int c", "int x");
        assertThat(fix("now shop.x", "on purpose", "on purpose").left()).isEmpty();
        assertThat(prompts.get(1)).doesNotContain("shop.x");
        assertThat(Project.read(project.sourceOf("Config"))).contains("retired = {\"b\", \"c\"}");
    }

    @Test
    void aFieldThatServesTwoSectionsIsAskedAboutOnce() {
        String members =
                "static class Pool { @Setting %s; } @Setting final Pool a = new Pool(); @Setting final Pool b = new Pool();";
        project.config(members.formatted("int idle")).record();
        project.config(members.formatted("Duration idle = Duration.ZERO"));
        assertThat(fix("1m30s").left()).isEmpty();
        project.record();
    }

    @Test
    void anOptionAnswersInBatchModeAndTheListingSaysHow() {
        edit("boolean init = true", "enum I { ALWAYS, LOCAL, NEVER } I initMode = I.LOCAL");
        Function<String, List<String>> leftAfter =
                keys -> project.fix(UTF_8, new Answers(Prompt.NONE, Map.of("pawl.answer.shop.init", keys), "-D"))
                        .left();
        assertThat(leftAfter.apply("").get(0))
                .containsMatch("(?s)add -Dpawl.answer.shop.init=ANSWER .* 1. A stored true becomes ALWAYS");
        assertThat(leftAfter.apply("1").get(0))
                .containsMatch("(?s)shop.init=1,ANSWER .* 3. A stored false becomes NEVER");
        assertThat(leftAfter.apply("1,9").get(0)).contains("has a wrong answer");
        assertThat(leftAfter.apply("1,3")).isEmpty();
        assertThat(Project.read(project.sourceOf("Config"))).contains("values = {\"true=ALWAYS\", \"false=NEVER\"}");
    }
}
