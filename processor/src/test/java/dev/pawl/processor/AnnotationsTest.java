package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Jakarta's and Spring's annotations, and what release 1.0 recorded without them. */
@InBothStyles
class AnnotationsTest extends RealClassTestBase {
    @Test
    void aRuleThatBreaksAConstraintIsRefused() {
        List<String[]> rows = """
                @Positive int # = 1                               | int[1..2147483647]          | 0
                @PositiveOrZero long #                            | int[0..]                    | -1
                @Negative double # = -1                           | float(below 0)              | 0
                @NegativeOrZero BigInteger #                      | Optional<bigint(max 0)>     | 1
                @DecimalMin("0.1") @DecimalMax("1") float # = 0.1f | float[0.1..1]              | 1.5
                @DecimalMin(value = "0", inclusive = false) BigDecimal # = BigDecimal.ONE | decimal(above 0) | 0.00
                @Size(min = 1, max = 2) String[] # = {"a"}        | Sequence<str>(minSize 1,maxSize 2) | a,b,c
                @NotBlank String #                                | Optional<str(notBlank,required)> | null
                @NotEmpty Map<String, @Min(1) Integer> # = Map.of("a", 1) | Mapping<int[1..2147483647]>(minSize 1) | {"a":0}
                @NotNull Duration #                               | Optional<duration(required)> | null
                Optional<@Max(9) Integer> #                       | Optional<int[-2147483648..9]> | 10
                @Pattern(regexp = "a.") @Pattern(regexp = ".B", flags = Pattern.Flag.CASE_INSENSITIVE) String # = "ab" | str(pattern "(?i).B",pattern "a.") | ac
                """.lines().map(line -> line.split(" +\\| ", -1)).toList();
        bindAsNew(config(
                        KEEP_NULLS,
                        IntStream.range(0, rows.size())
                                .mapToObj(i -> "@Setting " + rows.get(i)[0].replace("#", "f" + i) + ";")
                                .collect(joining("\n")))
                .record());
        for (int i = 0; i < rows.size(); i++) {
            assertThat(typeOf("f" + i)).isEqualTo(rows.get(i)[1]);
            assertThat(refusalOf("f" + i + "=" + rows.get(i)[2])).contains("takes values of type");
        }
    }

    @Test
    void constraintsCountOnAGetterAndInARecord() {
        bindAsNew(config("", """
                record Range(@Min(1) int from, @DefaultValue("9") int to) {}
                @Setting int size = 1; @Min(1) int getSize() { return size; }
                @Setting List<Range> ranges = List.of();""").record());
        assertThat(typeOf("size")).isEqualTo("int[1..2147483647]");
        assertThat(typeOf("ranges")).isEqualTo("Sequence<Record{from:int[1..2147483647],to:int32(default \"9\")}>");
    }

    @Test
    void oneThatPawlDoesNotEnforceGetsAWarningUntilItIsRecorded() {
        config("", "interface Later {} @Setting @Email @Size(max = 3, groups = Later.class) String to = \"long\";")
                .recordAnyway()
                .assertAdvice("WARNING", "unenforced", "shop.to has @Email and @Size");
        project.record();
    }

    @Test
    void aDefaultThatBreaksAConstraintIsAnErrorThatNamesTheWaysOut() {
        config("", "@Setting @Min(1) Integer port;").check().assertError(2, "bad-default", "0 is outside", "@Nullable");
        config("", "@Setting @Min(1) int port;").check().assertError(2, "bad-default", "computed = true");
        assertThat(read(
                        config(
                                        "",
                                        "@Setting(computed = true) @Min(1) int port"
                                                + (style == Style.CLASS ? ";" : " = 0;"))
                                .record()
                                .bind(registry),
                        "port"))
                .isEqualTo(0);
    }

    @Test
    void springsDefaultValueIsTheDefaultOfAConstructorsParameter() {
        project.source("Config", IMPORTS + """
                @Settings(name = "shop", keepNulls = true) public record Config(
                        @Setting @DefaultValue("8080") int port,
                        @Setting @DefaultValue({"a,b", "c"}) List<String> hosts,
                        @Setting @DefaultValue List<String> none,
                        @Setting @DefaultValue("500") Duration wait_,
                        @Setting @DefaultValue("2") @DurationUnit(ChronoUnit.HOURS) Duration idle,
                        @Setting String name,
                        @Setting @DefaultValue Pool pool,
                        @Setting Pool spare) {
                    public static class Pool {
                        @Setting private final int size;
                        public Pool(@DefaultValue("4") int size) { this.size = size; }
                    }
                }""");
        Object live = project.record().bind(registry);
        assertThat(snapshot(live))
                .isEqualTo(
                        "{port=8080, hosts=[a,b, c], none=[], wait_=PT0.5S, idle=PT2H, name=null, pool={size=4}, spare=null}");
        setRules("spare.size=1");
        assertThat(snapshot(live)).endsWith("spare={size=1}}");
    }

    @Test
    void aDeprecatedFieldOrGetterHasADeprecatedAccessor() {
        project.source(
                "Main",
                "class Main { int use(LiveConfig live) { return live.a() + live.b(Context.empty()) + live.c(); } }");
        Build build = config(
                        "",
                        "@Setting @Deprecated int a; @Setting int b; @Deprecated int getB() { return b; } @Setting int c;")
                .recordAnyway();
        assertThat(build.diagnostics.toString())
                .containsMatch("(?s)^[^\n]* a\\(\\) in shop.LiveConfig has been deprecated.* b\\(.*deprecated]$");
        build.bind(registry);
        assertThat(registry.lookup("shop.a").orElseThrow().latest().isDeprecated())
                .isTrue();
    }

    @Test
    void whatIsRecordedKeepsItsMeaningUntilItsNextVersion() {
        config("", "@Setting Integer port; @Setting int size = 1;").recordAnyway();
        String lock = project.lockText("shop");

        Build build = config(", keepNulls = true", "@Setting Integer port; @Setting int size = 1;")
                .compile("locked");
        build.assertAdvice(
                "NOTE", "as-recorded", "shop.port stays as it is recorded at version 1.0", "int32 -> Optional<int32>");
        assertThat(read(build.bind(registry), "port")).isEqualTo(0);
        config("", "@Setting Integer port; @Setting @Min(5) @Deprecated int size = 1;")
                .recordAnyway()
                .assertAdvice("NOTE", "as-recorded", "1 is outside");
        assertThat(project.lockText("shop")).isEqualTo(lock);

        Object live = config(
                        ", keepNulls = true",
                        "@Setting(version = \"2.0\") Integer port; @Setting(version = \"1.1\") @Min(1) int size = 1;")
                .record()
                .bind(registry);
        assertThat(read(live, "port")).isEqualTo(Optional.empty());
        assertThat(refusalOf("size=0")).contains("outside the range");
    }

    @Test
    void aConstraintFollowsTheVersionRules() {
        config("", "@Setting @Size(max = 5) String a = \"\";").record();
        config("", "@Setting @Size(max = 4) String a = \"\";")
                .check()
                .assertError(2, "unversioned-change", "version = \"1.1\"");
        config("", "@Setting String a = \"\";")
                .check()
                .assertError(2, "unversioned-change", "str(maxSize 5) -> str (major");
    }
}
