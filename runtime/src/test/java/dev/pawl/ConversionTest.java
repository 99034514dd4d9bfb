package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.pawl.testing.Refusals.refusal;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.error.PawlException;
import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.conversion.Converter;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Shapes;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.type.Values;
import dev.pawl.testing.Logs;
import dev.pawl.version.Outcome;
import dev.pawl.version.Version;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Conversions in the registry: both ways, for rules, reverts and local values. */
class ConversionTest {
    private static final Context ACME = Context.of("tenant", "acme");
    private static final Declaration<Integer> SECONDS =
            Declaration.of("shop.seconds", SettingType.INT32, 30).features("tenant");
    private static final Declaration<Long> MILLIS = Declaration.of("shop.millis", SettingType.INT, 30_000L)
            .features("tenant")
            .version("2.0")
            .history(SECONDS)
            .conversion("2.0", "times 1000");
    private static final Version FIRST = Version.parse("1.0");

    @AutoClose
    private final Registry registry = Registry.inMemory();

    @AutoClose
    private final Logs logs = new Logs();

    private static Declaration<Object> converted(Declaration<?> old, String type, String value, String steps) {
        return Declaration.ofText("new", SettingType.parse(type), value)
                .version("2.0")
                .history(old)
                .conversion("2.0", steps);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            int32                  | 120        | dividedBy 60      | int32                  | 2          | 3          | 180
            decimal                | 19.90      | times 100         | int                    | 1990       | 5          | 0.05
            Optional<int32>        | null       | unit s            | Optional<duration>     | null       | 2m         | 120
            float                  | 1.5        | unit MB           | size                   | 1536KB     | 1GB        | 1024
            Mapping<Sequence<bool>> | {"a":[true]} | negate         | Mapping<Sequence<bool>> | {"a":[false]} | {"b":[true]} | {"b":[false]}
            Flags["FAST","SLOW"]   | FAST       | rename FAST=EXPRESS | Flags["EXPRESS","SLOW"] | ["EXPRESS"] | SLOW,EXPRESS | ["FAST","SLOW"]
            Mapping<str>(keys Enum["A"]) | {"A":"A"} | rename A=B   | Mapping<str>(keys Enum["B"]) | {"B":"A"} | {"B":"B"} | {"A":"B"}
            Record{host:str}       | {"host":"host"} | rename host=name | Record{name:str}   | {"name":"host"} | {"name":"x"} | {"host":"x"}
            int32                  | 2          | times 60; unit s; wrap | Set<duration>     | ["2m"]     | 1h         | 60
            """)
    void eachKindRunsBothWays(
            String from, String before, String steps, String into, String after, String set, String back) {
        Declaration<Object> old = Declaration.ofText("old", SettingType.parse(from), before);
        LiveSetting<Object> reader = registry.bind(old);
        registry.admin().setRule("old", Context.empty(), before);
        Declaration<Object> next = converted(old, into, set, steps);
        assertThat(next.type().write(registry.bind(next).get())).isEqualTo(after);
        assertThat(reader.get()).isEqualTo(old.defaultValue());

        assertThat(registry.admin()
                        .edit()
                        .setRule("new", Context.empty(), set)
                        .commitAndReport()
                        .warnings())
                .isEmpty();
        assertThat(old.type().write(reader.get())).isEqualTo(back);
    }

    @Test
    void aConversionAndItsReverseGiveBackTheValueOrRefuse() {
        Random random = new Random(13);
        List<String> numbers = List.of(
                "int", "int32", "int[0..1000]", "float", "decimal", "bigint", "Optional<int32>", "Sequence<int>");
        List<String> texts = List.of(
                "0",
                "1",
                "-7",
                "60",
                "1000",
                "1500",
                "0.5",
                "0.001",
                "2147483647",
                "9223372036854775807",
                "1e30",
                "null");
        Map<String, Integer> fates = new TreeMap<>();
        for (int i = 0; i < 3_000; i++) {
            String steps = List.of("times 1000", "dividedBy 60", "times 7 dividedBy 3", "unit s", "unit ns", "unit KB")
                    .get(random.nextInt(6));
            Shape from = Shape.parse(numbers.get(random.nextInt(numbers.size())));
            Shape leaf = steps.startsWith("unit")
                    ? Conversion.parse(steps).between(Shapes.INT, Shapes.INT).result()
                    : Shape.parse(numbers.get(random.nextInt(6)));
            Shape into =
                    from instanceof Shape.OptionalOf && random.nextBoolean() ? leaf : from.mapLeaves(unused -> leaf);
            Eras eras = new Eras(Lineage.of(
                    List.of(
                            Definition.of("a", from, Json.Null.INSTANCE),
                            Definition.of("b", into, Json.Null.INSTANCE).withVersion(Version.parse("2.0"))),
                    List.of(),
                    Map.of(Version.parse("2.0"), Conversion.parse(steps))));
            String text = texts.get(random.nextInt(texts.size()));
            String fate;
            try {
                Json value = TextForm.read(from, text);
                Json there = eras.forward(Version.parse("2.0"), value);
                Json back =
                        eras.exactlyBefore(Version.parse("2.0"), there, null).orElseThrow();
                assertWithMessage("%s as %s, %s", text, from, steps)
                        .that(Values.misfit(into, there))
                        .isEmpty();
                // A decimal may come back with another scale.
                assertWithMessage("%s as %s, %s", text, from, steps)
                        .that(withoutScale(back))
                        .isEqualTo(withoutScale(value));
                fate = value instanceof Json.Null ? "unset" : "exact";
            } catch (PawlException e) {
                fate = e.getMessage().contains("outside the range")
                        ? "bounds"
                        : e.getMessage().matches(".*(exact form|whole number).*") ? "fraction" : "other";
            }
            fates.merge(fate, 1, Integer::sum);
        }
        assertThat(fates.keySet()).containsAtLeast("exact", "unset", "bounds", "fraction");
    }

    private static Json withoutScale(Json value) {
        return value instanceof Json.Str text ? new Json.Num(new BigDecimal(text.value())).normalized() : value;
    }

    @Test
    void aValueWithNoExactFormIsRefusedForwardAndToldOfBackward() {
        LiveSetting<Integer> old = registry.bind(SECONDS);
        registry.admin().setRule(SECONDS, ACME, 45);
        Declaration<Integer> minutes = Declaration.of("shop.minutes", SettingType.INT32, 1)
                .features("tenant")
                .version("2.0")
                .history(SECONDS)
                .conversion("2.0", "dividedBy 60");
        assertThat(registry.plan(minutes).toString())
                .containsMatch("(?s)^REJECTED.*rule \\{tenant=acme} = 45: .*0.75 is not a whole number");

        registry.declare(MILLIS);
        EditResult result =
                registry.admin().edit().setRule(MILLIS, ACME, 1_500L).commitAndReport();
        assertThat(result.unreachedVersions("shop.millis")).containsExactly(FIRST);
        assertThat(old.get(ACME)).isEqualTo(45);
        registry.admin().edit().setRuleFor(FIRST, "shop.millis", ACME, "2").commit();
        assertThat(List.of(old.get(ACME), registry.bind(MILLIS).get(ACME)))
                .containsExactly(2, 1_500L)
                .inOrder();

        registry.admin().setRule(MILLIS, ACME, 9_000L);
        assertThat(refusal(() -> registry.admin()
                        .edit()
                        .setRuleFor(FIRST, "shop.millis", ACME, "2")
                        .commit()))
                .containsMatch("follow this rule's value.*or skip the rule");
        assertThat(refusal(() -> registry.admin()
                        .edit()
                        .setRuleFor(FIRST, "shop.millis", Context.empty(), "2")
                        .commit()))
                .contains("has no rule");
    }

    @Test
    void acrossCodeTheWriterIsToldAndCanGiveOldReadersTheirValue() {
        LiveSetting<Integer> old = registry.bind(SECONDS);
        registry.declare(Declaration.of("shop.millis", SettingType.INT, 0L)
                .features("tenant")
                .version("2.0")
                .history(SECONDS)
                .upgrade("2.0", SettingType.INT32, s -> s * 1_000L));
        registry.admin().setRule("shop.millis", ACME, "5000");
        assertThat(logs.containing("does not reach readers at 1.0. They keep what they had"))
                .hasSize(1);
        registry.admin().edit().setRuleFor(FIRST, "shop.seconds", ACME, "5").commit();
        assertThat(old.get(ACME)).isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            int32       | 1    | times 1000 | new | int      | 1   | old=45   | 45000
            int32       | 1    | unit s     | old | duration | 1s  | old=45   | 45s
            int32       | 1    | unit s     | old | duration | 1s  | old=45ms | 45ms
            int32       | 1    | unit MB    | old | size     | 1MB | old=10   | 10MB
            int32       | 1    | unit MB    | new | size     | 1MB | new=10   | 10MB
            Enum["A"]   | A    | rename A=B | old | Enum["B"] | B  | old=A    | B
            """)
    void anUntouchedLocalValueKeepsItsMeaning(
            String from,
            String before,
            String steps,
            String name,
            String into,
            String after,
            String entry,
            String read) {
        Declaration<Object> next = Declaration.ofText(name, SettingType.parse(into), after)
                .version("2.0")
                .history(Declaration.ofText("old", SettingType.parse(from), before))
                .conversion("2.0", steps);
        LocalSource source = LocalSource.of("the test", Map.of(entry.substring(0, 3), entry.substring(4)));
        for (RegistryBuilder builder : List.of(
                Registry.builder().overridesFrom(source), Registry.builder().defaultsFrom(source))) {
            try (Registry local = builder.inMemory().open()) {
                assertThat(next.type().write(local.bind(next).get())).isEqualTo(read);
            }
        }
    }

    @Test
    void aBareNumberForARuleIsRefusedWhereItCouldBeBytesOrTheOldUnit() {
        registry.declare(converted(Declaration.of("old", SettingType.INT32, 1), "size", "1MB", "unit MB"));
        assertThat(refusal(() -> registry.admin().setRule("new", Context.empty(), "10")))
                .contains("could mean \"10B\" or, as before its conversion, \"10MB\"");
    }

    @Test
    void aHistoryThatStartsInTheMiddleIsRejectedWhileRulesAreFromBefore() {
        Declaration<Long> orphan = Declaration.of("shop.seconds", SettingType.INT, 0L)
                .features("tenant")
                .version("2.0")
                .history()
                .unknownPast();
        registry.declare(SECONDS);
        assertThat(registry.plan(orphan).outcome()).isEqualTo(Outcome.UPGRADED);
        registry.admin().setRule(SECONDS, ACME, 45);
        assertThat(registry.plan(orphan).toString()).containsMatch("(?s)^REJECTED.*may have been lost.*pawl pull");
    }

    @Test
    void otherCodeForAnOperationThatHasRunIsWarnedOf() {
        Declaration<Integer> next =
                SECONDS.version("2.0").history(SECONDS).upgrade("2.0", SettingType.INT32, old -> old);
        registry.declare(SECONDS);
        registry.declare(next.fingerprint("2.0", "one"));
        assertThat(registry.plan(next.fingerprint("2.0", "one")).warnings()).isEmpty();
        assertThat(registry.plan(next).warnings()).isEmpty();
        assertThat(registry.plan(next.fingerprint("2.0", "two")).warnings()).hasSize(1);
        registry.bind(next.fingerprint("2.0", "two"));
        assertThat(logs.containing("has other code than the one that this registry ran"))
                .hasSize(1);
    }

    @Test
    void negateRenameAndWrapGiveBackTheValueInsideAnyContainers() {
        Random random = new Random(13);
        String speeds = "Enum[\"FAST\",\"SLOW\"]";
        List<List<String>> kinds = List.of(
                List.of("negate", "bool", "true", "false"),
                List.of("rename FAST=EXPRESS", speeds, "\"FAST\"", "\"SLOW\""),
                List.of("rename FAST=SLOW,SLOW=FAST", speeds, "\"FAST\"", "\"SLOW\""),
                List.of("wrap", "int", "9223372036854775807", "0"),
                List.of("negate; wrap", "bool", "true", "false"));
        int changed = 0;
        for (int i = 0; i < 1_000; i++) {
            List<String> kind = kinds.get(random.nextInt(kinds.size()));
            Shape from = Shape.parse(kind.get(1));
            String text = kind.get(2 + random.nextInt(2));
            for (int depth = random.nextInt(3); depth > 0; depth--) {
                boolean list = random.nextBoolean();
                from = list ? new Shape.Sequence(from) : new Shape.Mapping(from);
                text = list ? "[" + text + "," + text + "]" : "{\"FAST\": " + text + "}";
            }
            boolean unset = random.nextInt(5) == 0;
            from = unset || random.nextBoolean() ? new Shape.OptionalOf(from) : from;
            Json value = unset
                    ? Json.Null.INSTANCE
                    : TextForm.read(from, text.startsWith("\"") ? text.replace("\"", "") : text);
            Conversion conversion = Conversion.parse(kind.get(0));
            Converter converter = conversion.between(from, from);
            Json there = converter.forward(value);
            assertWithMessage("%s as %s, %s", text, from, conversion)
                    .that(Values.misfit(converter.result(), there))
                    .isEmpty();
            assertWithMessage("%s as %s, %s", text, from, conversion)
                    .that(converter.backward(there))
                    .isEqualTo(value);
            changed += there.equals(value) ? 0 : 1;
        }
        assertThat(changed).isGreaterThan(500);
    }

    @Test
    void localPartsFromBeforeAConversionAreLaidOverEachOther() {
        Declaration<Object> waits = Declaration.ofText(
                        "waits", SettingType.parse("Mapping<duration>"), "{\"a\": \"1s\", \"z\": \"9s\"}")
                .version("2.0")
                .history(Declaration.ofText("waits", SettingType.parse("Mapping<int>"), "{\"a\": 1}"))
                .conversion("2.0", "unit s");
        try (Registry local = Registry.builder()
                .inMemory()
                .defaultsFrom(LocalSource.of("one", Map.of("waits.b", "2")))
                .defaultsFrom(LocalSource.of("two", Map.of("waits.c", "3")))
                .open()) {
            assertThat(local.bind(waits).get().toString()).isEqualTo("{a=PT1S, b=PT2S, c=PT3S, z=PT9S}");
        }
    }

    @Test
    void aBareLocalNumberThatCannotBeConvertedIsNotTakenForBytes() {
        Declaration<ByteSize> upload = Declaration.ofText("upload", SettingType.SIZE, "1MB")
                .version("3.0")
                .history(
                        Declaration.of("upload", SettingType.INT32, 1),
                        Declaration.ofText("upload", SettingType.SIZE, "1MB").version("2.0"))
                .conversion("2.0", "unit MB")
                .upgrade("3.0", SettingType.SIZE, size -> size);
        try (Registry bare = Registry.builder()
                        .inMemory()
                        .overridesFrom(LocalSource.of("it", Map.of("upload", "5")))
                        .open();
                Registry clear = Registry.builder()
                        .inMemory()
                        .overridesFrom(LocalSource.of("it", Map.of("upload", "50 MB")))
                        .open()) {
            assertThat(assertThrows(PawlException.class, () -> bare.bind(upload))
                            .getMessage())
                    .contains("Write the unit");
            assertThat(clear.bind(upload).get().toString()).isEqualTo("50MB");
        }
    }

    @Test
    void aLocalTextThatBecomesSeveralItemsAfterWrapIsWarnedOf() {
        Declaration<List<String>> host = Declaration.of("host", SettingType.sequenceOf(SettingType.STR), List.of("a"))
                .version("2.0")
                .history(Declaration.of("host", SettingType.STR, "a"))
                .conversion("2.0", "wrap");
        for (String text : List.of("a", "[\"a\", \"b\"]", "a,b")) {
            try (Registry local = Registry.builder()
                    .inMemory()
                    .defaultsFrom(LocalSource.of("it", Map.of("host", text)))
                    .open()) {
                local.bind(host);
                assertThat(logs.containing("meant another before a conversion")).hasSize(text.equals("a,b") ? 1 : 0);
            }
        }
    }
}
