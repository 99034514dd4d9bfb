package dev.pawl.spring;

import static java.util.Objects.requireNonNull;

import dev.pawl.ByteSize;
import dev.pawl.Declaration;
import java.lang.reflect.Array;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Bindable;

/**
 * One setting, as the processor's index has it.
 *
 * @param marks the words after the field's path
 * @param formerNames each with whether a conversion lies between it and the present
 * @param sources the names of the settings that it was made from, each with whether it is retired
 * @param declared initializes the live class, so it is not called for a group that goes unused
 */
record IndexedSetting(
        String name,
        FieldPath field,
        Set<String> marks,
        Map<String, Boolean> formerNames,
        Map<String, Boolean> sources,
        Supplier<Declaration<?>> declared) {
    Declaration<?> declaration() {
        return declared.get();
    }

    boolean isSecret() {
        return marks.contains("secret");
    }

    /** Whether two new objects may differ in it. */
    boolean hasLocalDefault() {
        return isSecret() || marks.contains("computed");
    }

    /** Whether its default stands in an annotation that Spring does not read. */
    boolean hasStatedDefault() {
        return marks.contains("stated");
    }

    /** Whether Spring would misread its key: the text may be from before a conversion, or the type is Pawl's own. */
    boolean isReadByPawl() {
        return marks.contains("converted")
                || field.last().getGenericType().getTypeName().contains(ByteSize.class.getName());
    }

    boolean isReadByPawlUnder(String oneOfItsNames) {
        return isReadByPawl() || formerNames.getOrDefault(oneOfItsNames, false);
    }

    /** Whether a field with this value says no more than the declaration does. */
    boolean isDefault(@Nullable Object value) {
        return isLeftUnset(value) || FieldTexts.isDefault(declaration(), requireNonNull(value));
    }

    /** Whether a field has the null or the zero that Java has given it. The zero counts only where the default is stated elsewhere. */
    boolean isLeftUnset(@Nullable Object value) {
        return value == null
                || (hasStatedDefault()
                        && value.equals(Array.get(Array.newInstance(field.last().getType(), 1), 0)));
    }

    /** Whether Spring has bound a value that no setting of this kind can hold, such as infinity. */
    boolean hasNoFormFor(@Nullable Object value) {
        return value != null && FieldTexts.hasNoForm(declaration(), value);
    }

    String whyNoForm() {
        return "The type " + declaration().type()
                + " cannot hold such values as a null item, infinity or an ill-formed locale.";
    }

    /** The field, for Spring to bind alone. */
    Bindable<Object> bindable() {
        return Bindable.of(field.type()).withAnnotations(field.last().getAnnotations());
    }

    /** Spring adds a map's entries to those that the field starts with. */
    @Nullable
    Object overDefault(@Nullable Object value) {
        if (value instanceof Map<?, ?> added
                && !isSecret()
                && declaration().defaultValue() instanceof Map<?, ?> beneath) {
            Map<Object, Object> merged = new LinkedHashMap<>(beneath);
            merged.putAll(added);
            return FieldTexts.asField(merged, field);
        }
        return value;
    }

    /** Whether its setter does more than assign it, and so may change other fields. */
    boolean hasSetterWithLogic() {
        return marks.contains("logic");
    }
}
