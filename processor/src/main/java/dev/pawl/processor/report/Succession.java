package dev.pawl.processor.report;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.locks.evidence.Assessment;
import dev.pawl.locks.evidence.Conversions;
import dev.pawl.locks.evidence.SettingChange;
import dev.pawl.locks.evidence.Side;
import dev.pawl.locks.evidence.Treatment;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.List;

/**
 * A field as the next version of a recorded setting, with the fix for each thing that can become of the stored values.
 *
 * @param name the field's setting
 * @param isAnswered whether the source already says what becomes of them
 * @param major the version that a conversion leads to
 * @param keeping keeps the values as they are
 * @param byMethod offers an upgrade method. A conversion needs the same version and aliases
 * @param alias for the recorded name, in case a conversion makes the field give that name up
 */
public record Succession(
        String name,
        SettingChange change,
        boolean isAnswered,
        Version major,
        Fix keeping,
        Fix byMethod,
        List<String> alias) {
    public Assessment assessment() {
        return isAnswered ? Assessment.SAME : change.assess();
    }

    public Site site() {
        return keeping.site();
    }

    public Fix fixFor(Treatment treatment) {
        if (treatment instanceof Treatment.Table table) {
            return byMethod.adding(List.of(AnnotationCode.conversion(major, table)));
        } else if (!(treatment instanceof Treatment.Steps steps)) {
            return byMethod;
        } else if (steps.equals(Treatment.KEEP)) {
            return keeping;
        } else {
            List<String> lines = new ArrayList<>(AnnotationCode.conversion(major, steps));
            if (!Conversions.changesMeaning(steps.conversion())
                    && !change.after(steps.conversion()).assess().allowsKeeping()) {
                lines.add(AnnotationCode.sameMeaning(major));
            }
            return change.needsNewName(steps)
                    ? new Fix(site(), byMethod.version(), byMethod.names(), alias, lines)
                    : byMethod.adding(lines);
        }
    }

    Json toJson() {
        return new JsonFields()
                .put("name", name)
                .put("before", change.before().toJson())
                .put("now", change.now().toJson())
                .put("isAnswered", new Json.Bool(isAnswered))
                .put("major", major.toString())
                .put("keeping", keeping.toJson())
                .put("byMethod", byMethod.toJson())
                .put("alias", Json.ofStrings(alias))
                .toJson();
    }

    static Succession fromJson(Json json) {
        return new Succession(
                json.string("name"),
                new SettingChange(Side.fromJson(json.get("before")), Side.fromJson(json.get("now"))),
                json.get("isAnswered").asBoolean(),
                Version.parse(json.string("major")),
                Fix.fromJson(json.get("keeping")),
                Fix.fromJson(json.get("byMethod")),
                json.strings("alias"));
    }
}
