package dev.pawl.cli.files;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;
import static java.util.stream.Collectors.joining;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Registry;
import dev.pawl.SettingType;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import dev.pawl.testing.RandomTypes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RuleFileTest {
    @TempDir
    Path folder;

    private List<RuleDiff.Difference> differences(Registry registry, String yaml) throws IOException {
        FileErrors faults = new FileErrors(
                new InputFile(Files.writeString(folder.resolve("rules.yaml"), yaml), null, FileFormat.RULES));
        RuleDiff diff =
                new RuleDiff(RuleFile.read(faults, share -> {}), registry.contents(), faults, /* mayRemove= */ true);
        faults.check("", "");
        return diff.differences();
    }

    private static String dump(Registry registry) {
        return RuleFileWriter.toYaml(new RuleFileWriter(new Scope(null, Map.of())).content(registry.contents()));
    }

    @Test
    void anyTextComesBackAsItWas() throws IOException {
        List<String> pieces = List.of(
                "",
                " ",
                "no",
                "~",
                "null",
                "010",
                "1e3",
                "<<",
                "a: b",
                "#",
                "\"",
                "'",
                "\\",
                "\n",
                "\r",
                "\t",
                "\0",
                "\u0085",
                "\u00A0",
                "\u2028",
                "\uFEFF",
                "\uFFFF",
                "é",
                "😀",
                "*a",
                "&a",
                "!a",
                "- ",
                "[",
                "{",
                ",",
                "---",
                "x".repeat(60));
        Random random = new Random(5);
        Supplier<String> text = () -> random.ints(random.nextInt(4), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(joining());
        try (Registry registry = Registry.inMemory()) {
            for (int i = 0; i < 1_000; i++) {
                Context tenant = Context.of("tenant", text.get());
                registry.admin()
                        .setRule(Declaration.of("a.text", SettingType.STR, "").features("tenant"), tenant, text.get());
                registry.admin()
                        .setRule(
                                Declaration.of(
                                                "a.map",
                                                SettingType.mappingOf(SettingType.optionalOf(SettingType.STR)),
                                                Map.of())
                                        .features("tenant"),
                                tenant,
                                Map.of(text.get().repeat(1 + i % 20), Optional.of(text.get())));
            }
            assertThat(differences(registry, dump(registry))).isEmpty();
        }
    }

    @Test
    void aValueOfAnyTypeComesBackAsItWas() throws IOException {
        RandomTypes random = new RandomTypes(15);
        try (Registry registry = Registry.inMemory()) {
            for (int i = 0; i < 500; i++) {
                Shape type = random.shape(3);
                String value = TextForm.write(type, random.value(type));
                registry.declare(Declaration.ofText("a.s" + i, SettingType.parse(type.toString()), value));
                registry.admin().setRule("a.s" + i, Context.empty(), value);
            }
            assertThat(differences(registry, dump(registry))).isEmpty();
        }
    }

    @Test
    void aliasesCannotBlowAFileUp() {
        String yaml = "a0: &a0 [x, x]\n"
                + IntStream.range(1, 40)
                        .mapToObj(i -> "a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1))
                        .collect(joining());
        try (Registry registry = Registry.inMemory()) {
            assertThat(refusal(() -> differences(registry, yaml))).contains("The aliases make the file too large");
        }
    }

    @Test
    void anEqualVersionNumberIsNotTakenForAnEqualMeaning() throws IOException {
        Declaration<Integer> seconds = Declaration.of("a.seconds", SettingType.INT32, 30);
        Declaration<Integer> second = seconds.version("2.0").history(seconds);
        Declaration<Integer> millis = Declaration.of("a.millis", SettingType.INT32, 30_000)
                .version("2.0")
                .history(seconds);
        List<Declaration<Integer>> branches = List.of(
                millis.conversion("2.0", "times 1000"),
                millis.conversion("2.0", "times 100"),
                second.upgrade("2.0", SettingType.INT32, old -> old * 60).fingerprint("2.0", "a"),
                second.upgrade("2.0", SettingType.INT32, old -> old * 99).fingerprint("2.0", "b"),
                second.features("tenant"));
        for (Declaration<Integer> staged : branches) {
            for (Declaration<Integer> deployed : branches) {
                try (Registry staging = Registry.inMemory();
                        Registry production = Registry.inMemory()) {
                    List.of(staging, production).forEach(each -> each.declare(seconds));
                    staging.declare(staged);
                    staging.admin().setRule(staged, Context.empty(), 90_000);
                    production.declare(deployed);
                    String file = dump(staging);
                    if (branches.indexOf(staged) == branches.indexOf(deployed)) {
                        assertThat(differences(production, file)).hasSize(1);
                    } else {
                        assertThat(refusal(() -> differences(production, file)))
                                .contains("is not the same in both registries");
                    }
                    // Release 1.1 wrote no steps, so only a name can give it away.
                    if (!staged.name().equals(deployed.name())) {
                        assertThat(refusal(() -> differences(production, file.replaceAll(".*upgrades.*\\n.*\\n", ""))))
                                .contains("meaning is in doubt");
                    }
                }
            }
        }
    }
}
