package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.write.RuleEdit;
import dev.pawl.testing.Database;
import dev.pawl.testing.RegistryTestBase;
import dev.pawl.version.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Plays the declaration scenarios of {@code declarations.jsonl}. Their settings have distinct names, so they share a registry. */
@ParameterizedClass
@EnumSource(Database.class)
class ScenariosTest extends RegistryTestBase {
    @Test
    void allEndAsExpected() throws Exception {
        List<String> lines = Files.readAllLines(
                Path.of(getClass().getResource("/declarations.jsonl").toURI()));
        assertThat(lines).hasSize(150);
        for (String line : lines) {
            Json scenario = Json.parse(line);
            for (Json step : scenario.get("steps").asArray()) {
                assertWithMessage("%s: %s", scenario.get("id"), step)
                        .that(play(step))
                        .isEqualTo(step.get("expect").asString());
            }
            check(scenario.get("final"), scenario.get("reads").asArray());
        }
    }

    private String play(Json step) {
        String setting = step.find("setting").map(Json::asString).orElse("");
        String version = step.find("version").map(Json::asString).orElse("");
        Reconciliation result;
        switch (step.get("op").asString()) {
            case "declare" -> {
                Outcome planned = registry.plan(declaration(step)).outcome();
                result = registry.declare(declaration(step));
                assertThat(result.outcome()).isEqualTo(planned);
            }
            case "changeType" ->
                result = admin.changeType(
                        setting, SettingType.parse(step.get("type").asString()), version);
            case "changeFeatures" -> result = admin.changeFeatures(setting, step.strings("features"), version);
            case "rename" -> result = admin.rename(setting, step.get("name").asString(), version);
            default -> {
                return setRule(setting, Context.of(step.stringMap("when")), step.get("value"));
            }
        }
        return result.outcome().name();
    }

    /** The scenarios give JSON values, whose shape counts. Text would be read more generously, so the write is typed. */
    private String setRule(String setting, Context conditions, Json value) {
        try {
            admin.edit()
                    .add(setting, null, new RuleEdit.Put(conditions.features, type -> value))
                    .commit();
            return "OK";
        } catch (PawlException e) {
            return "REFUSED";
        }
    }

    private void check(Json expected, List<Json> reads) {
        Declaration<Object> declaration = declaration(expected);
        StoredSetting stored = stored(declaration.name());
        assertThat(stored.name()).isEqualTo(declaration.name());
        assertThat(stored.aliases()).containsExactlyElementsIn(expected.strings("aliases"));
        assertWithMessage("%s", expected)
                .that(registry.plan(declaration).outcome())
                .isEqualTo(Outcome.UP_TO_DATE);
        LiveSetting<Object> live = registry.bind(declaration);
        for (Json read : reads) {
            assertWithMessage("%s %s", stored, read)
                    .that(live.get(Context.of(read.stringMap("context"))))
                    .isEqualTo(declaration.type().decode(read.get("value")));
        }
    }

    private static Declaration<Object> declaration(Json json) {
        SettingType<Object> type = SettingType.parse(json.get("type").asString());
        Declaration<Object> declaration = Declaration.of(
                        json.get("name").asString(), type, type.decode(json.get("default")))
                .version(json.get("version").asString())
                .features(json.strings("features").toArray(String[]::new))
                .aliases(json.strings("aliases").toArray(String[]::new));
        for (Map.Entry<String, String> entry : json.stringMap("metadata").entrySet()) {
            declaration = declaration.metadata(entry.getKey(), entry.getValue());
        }
        return declaration;
    }
}
