package dev.pawl.cli.files;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.type.Values;
import java.util.Map;
import java.util.TreeMap;

/** Reads YAML by a setting's type, and never by what YAML would guess. */
final class YamlValues {
    private YamlValues() {}

    static String toText(Shape type, Yaml yaml) {
        return TextForm.write(type, Values.GENEROUS.canonical(type, toJson(type, yaml)));
    }

    private static Json toJson(Shape type, Yaml yaml) {
        Shape plain = type.plain();
        if (yaml instanceof Yaml.Text scalar && scalar.isNull()) {
            String word = scalar.asText();
            if (plain instanceof Shape.OptionalOf) {
                return Json.Null.INSTANCE;
            }
            throw new PawlException(word + " is not a value of type " + Phrases.brief(type)
                    + ". If that text is meant, put it in quotes.");
        } else if (plain instanceof Shape.OptionalOf maybe) {
            return toJson(maybe.value(), yaml);
        }
        Shape item = plain instanceof Shape.Sequence list
                ? list.item()
                : plain instanceof Shape.SetOf set ? set.item() : null;
        if (item != null && yaml instanceof Yaml.Items list) {
            return new Json.Arr(
                    list.items().stream().map(each -> toJson(item, each)).toList());
        } else if ((plain instanceof Shape.Mapping || plain instanceof Shape.RecordOf)
                && yaml instanceof Yaml.Entries map) {
            Map<String, Json> members = new TreeMap<>();
            map.entries().forEach((key, entry) -> members.put(key, toJson(memberOf(plain, key), entry.value())));
            return new Json.Obj(members);
        }
        return TextForm.read(type, yaml.asText());
    }

    private static Shape memberOf(Shape container, String key) {
        if (container instanceof Shape.RecordOf struct) {
            Json.checkKey(key, struct.components().keySet());
            return requireNonNull(struct.components().get(key));
        }
        return ((Shape.Mapping) container).value();
    }
}
