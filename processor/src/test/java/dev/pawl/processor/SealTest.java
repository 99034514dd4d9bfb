package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonWriter;
import dev.pawl.testing.Locks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class SealTest extends ProjectTestBase {
    private static final String FIRST = """
            @Setting int retries = 3;
            @Setting int waitSeconds = 30;
            @Setting double share = 1;
            @Setting String gone;
            @Setting String leaving;
            @Setting int size = 1;""";
    private static final String SECOND = """
            /** How often. */ @Setting(version = "1.1", aliases = "retries", metadata = "owner=pay", atMost = "size") int tries = 1;
            @Setting(version = "2.0", aliases = "waitSeconds") @Conversion(to = "2.0", times = 1000) int waitMillis = 30_000;
            @Setting double share = 1;
            @Setting(version = "2.0") long size = 2;
            @Upgrade(setting = "size", to = "2.0") static long twice(int old) { return 2L * old; }""";

    /** What a lock has besides its facts. The group and the format are checked in other ways. */
    private static final Set<String> NO_FACTS = Set.of("description", "class", "group", "pawlLock", "+seal");

    private void save(String lock) {
        Project.write(project.lock.resolve("shop.json"), lock.getBytes(UTF_8));
    }

    private String recordEveryKindOfFact() {
        project.config(", features = {\"region\", \"tenant\"}, version = \"1.0.0\"", FIRST)
                .record();
        project.config(", features = {\"region\", \"tenant\"}, version = \"1.1.0\", retired = \"gone\"", SECOND)
                .source(
                        "Other",
                        "@Settings(name = \"other\") class Other { @Setting(version = \"1.1\", aliases = \"shop.leaving\") String leaving; }")
                .record();
        return project.lockText("shop");
    }

    @Test
    void aRenameInAllFilesFailsTheCompileAndIsNotRecorded() {
        project.config("@Setting int retries = 3;").record();
        String edited = project.lockText("shop").replace("retries", "maxRetries");
        save(edited);
        project.config("@Setting int maxRetries = 3;");
        for (String mode : List.of("check", "record")) {
            project.compile(mode).assertError(1, "lock-edited", "shop.json", "at shop.maxRetries", "Restore the file");
        }
        assertThat(project.lockText("shop")).isEqualTo(edited);
        assertThat(assertThrows(PawlException.class, () -> registry.pull(project.lock)))
                .hasMessageThat()
                .contains("has been edited");
    }

    @Test
    void aChangeOfAnyOneFactFailsTheCompile() {
        Json lock = Json.parse(recordEveryKindOfFact());
        Random random = new Random(39);
        List<Json> edits = edits(lock, random);
        assertThat(edits.size()).isAtLeast(100);
        Collections.shuffle(edits, random);
        int caughtBySeal = 0;
        for (Json edited : edits.subList(0, 100)) {
            save(JsonWriter.indented(edited, 4));
            List<String> tags = project.check().errorTags();
            assertWithMessage("%s", edited).that(tags).containsAnyOf("lock-edited", "bad-lock");
            caughtBySeal += tags.contains("lock-edited") ? 1 : 0;
        }
        assertThat(caughtBySeal).isAtLeast(30);
    }

    /** Each way of changing or removing one fact, other than removing a whole entry, which only a base can show. */
    private static List<Json> edits(Json json, Random random) {
        List<Json> found = new ArrayList<>();
        if (json instanceof Json.Obj object) {
            object.members().forEach((key, value) -> {
                if (!NO_FACTS.contains(key)) {
                    edits(value, random).forEach(edited -> found.add(with(object, key, edited)));
                    if (!key.startsWith("shop.")) {
                        found.add(with(object, key, null));
                    }
                }
            });
        } else if (json instanceof Json.Arr array) {
            for (int i = 0; i < array.items().size(); i++) {
                List<Json> items = new ArrayList<>(array.items());
                for (Json edited : edits(items.get(i), random)) {
                    items.set(i, edited);
                    found.add(new Json.Arr(List.copyOf(items)));
                }
                items.remove(i);
                found.add(new Json.Arr(items));
            }
        } else if (json instanceof Json.Str text) {
            found.add(Json.of(text.value() + (1 + random.nextInt(9))));
        } else if (json instanceof Json.Num number) {
            found.add(Json.of(number.value().longValue() + 1 + random.nextInt(9)));
        } else {
            found.add(json instanceof Json.Bool flag ? new Json.Bool(!flag.value()) : Json.of("x"));
        }
        return found;
    }

    private static Json with(Json.Obj object, String key, Json value) {
        Map<String, Json> members = new LinkedHashMap<>(object.members());
        members.compute(key, (same, old) -> value);
        return new Json.Obj(members);
    }

    @Test
    void aFormatterADescriptionAndARenamedClassDoNotBreakIt() {
        String lock = recordEveryKindOfFact();
        String formatted = JsonWriter.indented(sortedBackwards(Json.parse(lock)), 9);
        assertThat(formatted).contains("\"default\": 1,");
        save(formatted
                .replace("\"default\": 1,", "\"default\": 1.0,")
                .replace("\n", "\r\n")
                .replace("How often.", "Other words.")
                .replace("Config", "Shop"));
        project.remove("Config")
                .source(
                        "Shop",
                        Project.read(project.root.resolve("src/shop/Config.java"))
                                .substring(Project.IMPORTS.length())
                                .replace("Config", "Shop"))
                .compile("locked")
                .assertClean();
        project.record();
        assertThat(project.lockText("shop")).isEqualTo(lock.replace("Config", "Shop"));
    }

    private static Json sortedBackwards(Json json) {
        if (json instanceof Json.Obj object) {
            Map<String, Json> members = new TreeMap<>(Comparator.reverseOrder());
            object.members().forEach((key, value) -> members.put(key, sortedBackwards(value)));
            return new Json.Obj(members);
        }
        return json instanceof Json.Arr array
                ? new Json.Arr(
                        array.items().stream().map(SealTest::sortedBackwards).toList())
                : json;
    }

    @Test
    void aLockWithNoSealPassesAndGetsItsSealsWhenItIsRecorded() {
        String lock = recordEveryKindOfFact();
        save(Locks.withoutSeals(lock));
        assertThat(project.lockText("shop")).doesNotContainMatch("seal|origin");
        project.options("-Werror").compile("locked").assertClean();
        project.record();
        assertThat(project.lockText("shop")).isEqualTo(lock);
    }

    @Test
    void pullSealsAgainAndKeepsTheOrigin() {
        project.config("@Setting int a;").record().bind(registry);
        String origin = Json.parse(project.lockText("shop")).string("+origin");
        registry.admin().rename("shop.a", "shop.b", "1.1");
        registry.pull(project.lock);
        assertThat(Json.parse(project.lockText("shop")).string("+origin")).isEqualTo(origin);
        project.config("@Setting(version = \"1.1\", aliases = \"a\") int b;")
                .compile("locked")
                .assertClean();
        save(project.lockText("shop").replace("shop.b", "shop.c"));
        project.check().assertError(1, "lock-edited");
    }
}
