package dev.pawl.cli.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.cli.config.KnownSettings.Setting;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.rules.Eras;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JSON Schema of a config file with nested keys. */
public final class ConfigSchema {
    /** A word of a name. It may be a setting, a section, or both. */
    private static final class Key {
        final String word;

        /** By their letters, since all spellings of a word are one key. */
        final Map<String, Key> beneath = new TreeMap<>();

        @Nullable
        Map<String, Json> value;

        boolean isInGroup;

        Key(String word) {
            this.word = word;
        }
    }

    private final KnownSettings known;
    private final KeyStyle style;
    private final boolean isStrict;
    private final TypeSchema types;
    private final Key root = new Key("");

    /** If {@code isStrict}, a key in a group that is no setting fails. */
    public ConfigSchema(KnownSettings known, KeyStyle style, boolean isStrict) {
        this.known = known;
        this.style = style;
        this.isStrict = isStrict;
        this.types = new TypeSchema(style);
    }

    public Json toJson() {
        known.settings.stream().filter(setting -> !setting.isRetired()).forEach(this::addCurrent);
        known.settings.forEach(this::addFormer);
        for (KnownSettings.Group group : known.groups) {
            group.code().retired().forEach(name -> add(name, deprecated(new LinkedHashMap<>(), "It is retired.")));
            (known.topLevel != null ? root : keyOf(group.name())).isInGroup = true;
        }
        Map<String, Json> schema = new LinkedHashMap<>();
        schema.put("$schema", Json.of("http://json-schema.org/draft-07/schema#"));
        schema.put("title", Json.of("Settings of " + Phrases.and(known.groupNames())));
        schema.putAll(schemaOf(root, "#", false));
        return new Json.Obj(schema);
    }

    private void addCurrent(Setting setting) {
        Definition current = setting.definition();
        Map<String, Json> schema = new LinkedHashMap<>();
        String description = setting.group().descriptions().getOrDefault(current.name(), "");
        if (!description.isEmpty()) {
            schema.put("description", Json.of(description));
        }
        schema.putAll(valuesUnder(current.name(), setting.code()));
        Json fallback = current.sharedDefault();
        if (fallback != null && !(fallback instanceof Json.Null) && !setting.isSecret()) {
            schema.put("default", new Typed(current.type(), fallback).forFile());
        }
        add(current.name(), current.is(Mark.DEPRECATED) ? deprecated(schema, "It is deprecated.") : schema);
    }

    private void addFormer(Setting setting) {
        List<String> successors = known.settings.stream()
                .filter(other -> setting.isRetired()
                        ? other.sources().stream().map(Proposal::name).anyMatch(setting.name()::equals)
                        : other.equals(setting))
                .map(other -> known.asInFile(other.name()).orElse(other.name()))
                .map(this::spell)
                .toList();
        for (String name : setting.isRetired()
                ? setting.definition().names()
                : setting.definition().aliases()) {
            add(name, deprecated(valuesUnder(name, setting.code()), "Use " + Phrases.and(successors) + " instead."));
        }
    }

    private String spell(String name) {
        return String.join(
                ".", Stream.of(name.split("\\.", -1)).map(style::spell).toList());
    }

    /** A former name has the type that it last had. Any name also takes what Pawl reads as from before a conversion. */
    private Map<String, Json> valuesUnder(String name, Proposal setting) {
        Lineage lineage = setting.lineage();
        Eras eras = new Eras(lineage);
        if (lineage.upgradeSince(name).isPresent()) {
            return eras.before(lineage.upgradeSince(name).orElseThrow())
                    .map(then -> types.of(then.type(), true))
                    .orElseGet(LinkedHashMap::new);
        }
        List<Map<String, Json>> forms =
                new ArrayList<>(List.of(types.of(setting.definition().type(), true)));
        lineage.conversions()
                .forEach((operation, conversion) -> eras.before(operation)
                        .filter(then -> eras.convertsFrom(operation)
                                && (conversion.givesUnit() || then.name().equals(name)))
                        .ifPresent(then -> forms.add(types.of(then.type(), true))));
        setting.mergeAfter(null)
                .map(merge -> setting.merges().get(merge.at()))
                .ifPresent(merge -> merge.sources().stream()
                        .filter(source -> source.name().equals(name))
                        .forEach(
                                source -> forms.add(types.of(source.definition().type(), true))));
        return forms.size() == 1 ? forms.get(0) : TypeSchema.anyOf(forms);
    }

    /** VS Code shows the message, and other editors go by the flag. */
    private static Map<String, Json> deprecated(Map<String, Json> schema, String message) {
        schema.putIfAbsent("description", Json.of(message));
        schema.put("deprecated", new Json.Bool(true));
        schema.put("deprecationMessage", Json.of(message));
        return schema;
    }

    /** The first schema for a key stays. */
    private void add(String name, Map<String, Json> schema) {
        known.asInFile(name).map(this::keyOf).filter(key -> key.value == null).ifPresent(key -> key.value = schema);
    }

    private Key keyOf(String name) {
        Key key = root;
        for (String word : name.split("\\.", -1)) {
            key = key.beneath.computeIfAbsent(Names.uniform(word), letters -> new Key(word));
        }
        return key;
    }

    private Map<String, Json> schemaOf(Key key, String pointer, boolean isInGroup) {
        if (key.beneath.isEmpty() && key.value != null) {
            return key.value;
        }
        Map<String, Json> byName = new LinkedHashMap<>();
        Map<String, Json> bySpelling = new LinkedHashMap<>();
        for (Key child : key.beneath.values()) {
            String word = style.spell(child.word);
            String place = pointer + "/properties/" + URLEncoder.encode(word, UTF_8);
            byName.put(word, new Json.Obj(schemaOf(child, place, isInGroup || key.isInGroup)));
            bySpelling.put("^" + TypeSchema.spellingsOf(child.word) + "$", Json.ofStrings(Map.of("$ref", place)));
        }
        Map<String, Json> section = new LinkedHashMap<>();
        if (key.value == null) {
            section.put("type", Json.ofStrings(List.of("object", "null")));
        }
        section.put("properties", new Json.Obj(byName));
        if (isStrict && key.value == null && (isInGroup || key.isInGroup)) {
            // A schema cannot follow a key with dots in it, so that passes.
            bySpelling.put("\\.", new Json.Bool(true));
            section.put("additionalProperties", new Json.Bool(false));
        }
        section.put("patternProperties", new Json.Obj(bySpelling));
        if (key.value != null) {
            section.putAll(TypeSchema.anyOf(List.of(Map.of("type", Json.of("object")), key.value)));
        }
        return section;
    }
}
