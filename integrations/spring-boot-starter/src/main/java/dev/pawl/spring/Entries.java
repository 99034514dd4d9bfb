package dev.pawl.spring;

import dev.pawl.Declaration;
import dev.pawl.Internals;
import dev.pawl.SettingType;
import dev.pawl.error.PawlException;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Texts for the runtime, by the names of their settings, each with where it comes from. */
final class Entries {
    private final Map<String, String> texts = new LinkedHashMap<>();
    private final Map<String, String> origins = new HashMap<>();

    Map<String, String> texts() {
        return texts;
    }

    String originOf(String key) {
        return origins.getOrDefault(key, key);
    }

    /** The text of a key, for Pawl to read. */
    void putText(Keys keys, SettingKeys.Candidate candidate, Keys.Hit hit) {
        keys.textsAt(candidate.key(), hit).forEach((part, text) -> put(candidate.name() + part, text, hit.origin()));
    }

    /** A value that Spring has read, under one of the setting's names; throws if the setting's type does not have it. */
    void putValue(IndexedSetting setting, String name, @Nullable Object value, String origin) {
        Declaration<?> declaration = setting.declaration();
        // A local default that is text stands for itself, so it must not be quoted as a rule's would be.
        boolean isLiteral = Internals.shapeOf(declaration.type()) instanceof Shape.OptionalOf optional
                && optional.value().plain() == Scalar.STR;
        try {
            FieldTexts.textInOrder(declaration, value)
                    .flatMap(text ->
                            isLiteral ? SettingType.optionalOf(SettingType.STR).read(text) : Optional.of(text))
                    .ifPresent(text -> put(name, text, origin));
        } catch (PawlException e) {
            throw new PawlException("Cannot take the value of " + setting.name() + " from " + origin + ". "
                    + (setting.isSecret()
                            ? "It does not fit the type " + declaration.type()
                                    + ", and is not shown, because it is a secret."
                            : e.getMessage()));
        }
    }

    /** Takes over what others have for a setting. */
    void copy(String setting, Entries others) {
        String text = others.texts.get(setting);
        if (text != null) {
            put(setting, text, others.originOf(setting));
        }
    }

    private void put(String key, String text, String origin) {
        String other = texts.putIfAbsent(key, text);
        if (other == null) {
            origins.put(key, origin);
        } else if (!other.equals(text)) {
            throw new PawlException(origin + " contradicts " + originOf(key) + ". Keep one.");
        }
    }
}
