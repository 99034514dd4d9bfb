package dev.pawl.internal.model;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.type.Values;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One version of a setting, with every attribute that the version rules compare.
 *
 * @param features from the lowest priority to the highest
 * @param aliases never holds {@code name}
 */
public record Definition(
        String name,
        Version version,
        Shape type,
        Json defaultValue,
        List<String> features,
        SortedMap<String, String> metadata,
        SortedSet<String> aliases) {

    /** Starts the metadata keys that are Pawl's own. One that this release does not know is kept as it is. */
    public static final String RESERVED = "pawl:";

    public Definition {
        Names.check("setting name", name);
        features = checkFeatures(features);
        if (metadata.isEmpty()) {
            metadata = Collections.emptySortedMap();
        } else {
            metadata = new TreeMap<>(metadata);
            metadata.forEach(Definition::checkMetadata);
        }
        if (aliases.isEmpty()) {
            aliases = Collections.emptySortedSet();
        } else {
            aliases = new TreeSet<>(aliases);
            aliases.remove(name);
            aliases.forEach(alias -> Names.check("alias", alias));
        }
    }

    public static Definition of(String name, Shape type, Json defaultValue) {
        return new Definition(name, Versions.FIRST, type, defaultValue, List.of(), new TreeMap<>(), new TreeSet<>());
    }

    public static List<String> checkFeatures(List<String> features) {
        if (features.size() > Limits.FEATURES) {
            throw new PawlException("There are " + features.size() + " features, and the limit is " + Limits.FEATURES
                    + ". Remove some.");
        }
        for (int i = 0; i < features.size(); i++) {
            if (features.indexOf(Names.check("feature", features.get(i))) < i) {
                throw new PawlException("The feature " + features.get(i) + " is listed twice. List it once.");
            }
        }
        return List.copyOf(features);
    }

    public static void checkMetadata(String key, String value) {
        Names.checkLabel("metadata key", key);
        Limits.checkValueSize(value);
    }

    /** Returns a key that a user has given, if it is not one of Pawl's own. */
    public static String checkUsersKey(String key) {
        if (key.startsWith(RESERVED)) {
            throw new PawlException("The metadata key " + Phrases.quote(key) + " starts with " + RESERVED
                    + ", which is reserved. Choose another.");
        }
        return key;
    }

    /** The metadata without Pawl's own entries. */
    public SortedMap<String, String> usersMetadata() {
        SortedMap<String, String> own = new TreeMap<>(metadata);
        own.keySet().removeIf(key -> key.startsWith(RESERVED));
        return own;
    }

    /** With these entries in place of the user's. Pawl's own stay. */
    public Definition withUsersMetadata(Map<String, String> entries) {
        SortedMap<String, String> all = new TreeMap<>(metadata);
        all.keySet().removeIf(key -> !key.startsWith(RESERVED));
        entries.forEach((key, value) -> all.put(checkUsersKey(key), value));
        return withMetadata(all);
    }

    /** The type under which this version is stored, and to which a writer of any release holds its values. */
    public Shape storedType() {
        Shape stored = type.stored();
        return lacksDefault() && !(stored instanceof Shape.OptionalOf) ? new Shape.OptionalOf(stored) : stored;
    }

    /** Why the type does not accept the default, if it does not. */
    public Optional<String> defaultMisfit() {
        return lacksDefault() ? Optional.empty() : Values.misfit(type, defaultValue);
    }

    public boolean is(Mark mark) {
        return !metadata.isEmpty() && metadata.containsKey(mark.key());
    }

    public Definition marked(Mark mark) {
        SortedMap<String, String> all = new TreeMap<>(metadata);
        all.put(mark.key(), "true");
        return withMetadata(all);
    }

    /** Whether each instance has a default of its own. The one here is then null, or kept for readers of earlier versions. */
    public boolean hasLocalDefault() {
        return is(Mark.COMPUTED) || is(Mark.SECRET);
    }

    /** The default that all instances have; null if each has its own. */
    public @Nullable Json sharedDefault() {
        return hasLocalDefault() ? null : defaultValue;
    }

    private boolean lacksDefault() {
        return defaultValue instanceof Json.Null && hasLocalDefault();
    }

    /**
     * What to show in place of the default, which is "(secret)" or "(computed)". It is empty for an ordinary default.
     */
    public Optional<String> defaultStandIn() {
        return hasLocalDefault()
                ? Optional.of("(" + (is(Mark.SECRET) ? Mark.SECRET : Mark.COMPUTED) + ")")
                : Optional.empty();
    }

    /** The name, then the aliases. */
    public List<String> names() {
        if (aliases.isEmpty()) {
            return List.of(name);
        }
        List<String> names = new ArrayList<>(aliases);
        names.add(0, name);
        return names;
    }

    public Definition withVersion(Version other) {
        return new Definition(name, other, type, defaultValue, features, metadata, aliases);
    }

    /** Renamed, with the old name as an alias. */
    public Definition withName(String other) {
        return new Definition(other, version, type, defaultValue, features, metadata, new TreeSet<>(names()));
    }

    /** Retyped. A default that does not fit is kept, for the version rules to refuse. */
    public Definition withType(Shape other) {
        Json value = Values.misfit(other, defaultValue).isEmpty()
                ? Values.EXACT.canonical(other, defaultValue)
                : defaultValue;
        return new Definition(name, version, other, value, features, metadata, aliases);
    }

    public Definition withDefault(Json other) {
        return new Definition(name, version, type, other, features, metadata, aliases);
    }

    public Definition withFeatures(List<String> other) {
        return new Definition(name, version, type, defaultValue, other, metadata, aliases);
    }

    public Definition withMetadata(Map<String, String> other) {
        return new Definition(name, version, type, defaultValue, features, new TreeMap<>(other), aliases);
    }

    public Definition withAliases(Collection<String> other) {
        return new Definition(name, version, type, defaultValue, features, metadata, new TreeSet<>(other));
    }

    public Definition plusAliases(Collection<String> more) {
        SortedSet<String> all = new TreeSet<>(aliases);
        all.addAll(more);
        return withAliases(all);
    }

    /** Returns the conditions if a rule of this setting may have them. */
    public Conditions checkConditions(Conditions conditions) {
        String feature = conditions.featureOutside(features);
        if (feature != null) {
            throw new PawlException(name + " has no feature " + Phrases.quote(feature) + ". "
                    + (features.isEmpty()
                            ? "It has none, so its one rule has no conditions."
                            : "Its features are " + String.join(", ", features) + ".")
                    + Spelling.suggestion(feature, features));
        }
        return conditions;
    }

    /** As {@link #checkValue}, for a rule. */
    public Json checkRule(Function<Shape, Json> value) {
        if (is(Mark.SECRET)) {
            throw new PawlException(name + " is a secret, so the registry takes no value for it."
                    + " Give it to each instance, as an environment variable, a system property or a local file.");
        }
        return checkValue(value);
    }

    /** Makes a value for this setting's type, and returns it in canonical form if the type accepts it. */
    public Json checkValue(Function<Shape, Json> value) {
        try {
            return Values.EXACT.canonicalChoice(type, value.apply(type));
        } catch (PawlException e) {
            throw new PawlException(name + " takes values of type " + Phrases.brief(type) + ". " + e.getMessage(), e);
        }
    }

    public String defaultText() {
        return TextForm.write(type, defaultValue);
    }

    public JsonFields toFields() {
        return new JsonFields()
                .put("version", version.toString())
                .put("name", name)
                .put("type", storedType().toString())
                .put("default", defaultValue)
                .putUnlessEmpty("features", Json.ofStrings(features))
                .putUnlessEmpty("aliases", Json.ofStrings(aliases))
                .putUnlessEmpty("metadata", Json.ofStrings(StoredType.metadataOf(this)));
    }

    /** Reads {@link #toFields}, which may stand beside the key {@code upgrades}. */
    public static Definition fromJson(Json json) {
        json.withKeysAmong("version", "name", "type", "default", "features", "aliases", "metadata", "upgrades");
        Shape type = Shape.parse(json.string("type"));
        return StoredType.refine(new Definition(
                json.string("name"),
                Version.parse(json.string("version")),
                type,
                Values.EXACT.canonical(type, json.get("default")),
                json.strings("features"),
                json.stringMap("metadata"),
                new TreeSet<>(json.strings("aliases"))));
    }

    @Override
    public String toString() {
        List<String> sources = Merge.otherSourcesOf(this);
        return name + " " + version + " " + type + " = " + defaultStandIn().orElseGet(defaultValue::toString)
                + (features.isEmpty() ? "" : " by " + features)
                + (usersMetadata().isEmpty() ? "" : " " + Phrases.pairs(usersMetadata()))
                + (sources.isEmpty() ? "" : ", made from " + Phrases.and(sources));
    }
}
