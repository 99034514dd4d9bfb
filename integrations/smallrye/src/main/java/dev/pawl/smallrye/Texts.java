package dev.pawl.smallrye;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import io.smallrye.config.ConfigMapping.NamingStrategy;
import io.smallrye.config.ConfigMappingInterface;
import io.smallrye.config.ConfigMappingInterface.Property;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Spells a setting's value as the keys and texts from which SmallRye binds it. */
final class Texts {
    private final Map<String, String> byKey = new LinkedHashMap<>();
    private final Mapping.Member member;
    private final String origin;

    private Texts(Mapping.Member member, String origin) {
        this.member = member;
        this.origin = origin;
    }

    static Map<String, String> of(Mapping.Member member, Json value, String origin) {
        Texts texts = new Texts(member, origin);
        texts.add(member.key(), value, member.property(), member.naming());
        return texts.byKey;
    }

    private void add(String key, Json value, Property given, NamingStrategy naming) {
        Property property = Mapping.present(given);
        if (value == Json.Null.INSTANCE || value.equals(new Json.Arr(List.of()))) {
            // Empty text unsets a value, and so keeps its @WithDefault away.
            if (!property.isGroup() && !property.isMap()) {
                byKey.put(key, "");
            }
        } else if (property.isCollection() && value instanceof Json.Arr list) {
            for (int index = 0; index < list.items().size(); index++) {
                add(
                        key + "[" + index + "]",
                        list.items().get(index),
                        property.asCollection().getElement(),
                        naming);
            }
        } else if (property.isMap()
                && value instanceof Json.Obj map
                && !property.asMap().hasKeyConvertWith()) {
            map.members()
                    .forEach((name, entry) -> add(
                            Mapping.join(key, name.matches("[\\w-]+") ? name : '"' + name + '"'),
                            entry,
                            property.asMap().getValueProperty(),
                            naming));
        } else if (property.isGroup() && value instanceof Json.Obj item) {
            ConfigMappingInterface type = property.asGroup().getGroupType();
            NamingStrategy inside = Mapping.namingIn(type, naming);
            item.members().forEach((name, part) -> {
                Property component =
                        Mapping.propertyOf(type, name).orElseThrow(() -> refusal("it has no accessor for " + name));
                add(Mapping.join(key, Mapping.keyOf(component, name, inside)), part, component, inside);
            });
        } else if (given.hasConvertWith()
                || property.hasConvertWith()
                || value instanceof Json.Arr
                || value instanceof Json.Obj) {
            throw refusal("it has a converter of its own");
        } else {
            String text = value instanceof Json.Num number
                    ? number.value().toPlainString()
                    : value instanceof Json.Str plain ? plain.value() : value.toString();
            if (text.isEmpty() || text.contains("${") || text.contains("$$") || text.contains("\\$")) {
                throw refusal("it would take the text for an expression, or for no value");
            }
            byKey.put(key, text);
        }
    }

    private PawlException refusal(String cause) {
        return new PawlException("SmallRye cannot take the value that Pawl has made of " + origin + ", because " + cause
                + ". Give the value under " + member.key() + " alone.");
    }
}
