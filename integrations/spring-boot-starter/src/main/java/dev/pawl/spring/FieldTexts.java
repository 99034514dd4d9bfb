package dev.pawl.spring;

import dev.pawl.Declaration;
import dev.pawl.FieldValues;
import dev.pawl.Internals;
import dev.pawl.LiveSetting;
import dev.pawl.SettingType;
import dev.pawl.error.PawlException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;

/** Takes values between a field's own class and the text of its setting. Live values are immutable, and never null. */
final class FieldTexts {
    private FieldTexts() {}

    /**
     * The text of a field's value; empty for null.
     *
     * @throws PawlException if the setting's type does not have the value
     */
    private static <T> Optional<String> textOf(
            Declaration<T> declaration, @Nullable Object field, BiFunction<SettingType<T>, T, String> writer) {
        if (field == null) {
            return Optional.empty();
        }
        return Optional.of(writer.apply(declaration.type(), valueOf(declaration, field)));
    }

    private static <T> T valueOf(Declaration<T> declaration, Object field) {
        boolean needsBoxing = field.getClass().isArray() && !(field instanceof char[]);
        return Internals.valueOfField(declaration, needsBoxing ? ObjectUtils.toObjectArray(field) : field);
    }

    static <T> boolean hasNoForm(Declaration<T> declaration, Object field) {
        return Internals.hasNoForm(declaration, valueOf(declaration, field));
    }

    static <T> Optional<String> textInOrder(Declaration<T> declaration, @Nullable Object field) {
        return textOf(declaration, field, FieldValues::textInOrder);
    }

    static <T> Optional<String> textOf(Declaration<T> declaration, @Nullable Object field) {
        return textOf(declaration, field, SettingType::write);
    }

    /** Whether a field holds a value of its setting. */
    static <T> boolean holds(Declaration<T> declaration, T value, @Nullable Object field) {
        try {
            return field == null
                    ? value.equals(Optional.empty())
                    : textOf(declaration, field)
                            .orElseThrow()
                            .equals(declaration.type().write(value));
        } catch (PawlException outsideTheType) {
            return false;
        }
    }

    static <T> boolean holds(LiveSetting<T> setting, @Nullable Object field) {
        return holds(setting.declaration(), setting.get(Internals.outsideRequest()), field);
    }

    static <T> boolean isDefault(Declaration<T> declaration, @Nullable Object field) {
        return holds(declaration, declaration.defaultValue(), field);
    }

    /** A value of a setting for its field. It shares nothing with the setting's, and can be changed if the field's class allows. */
    @SuppressWarnings("unchecked") // The caller has it from that setting.
    static <T> @Nullable Object fieldValueOf(Declaration<T> declaration, Object value, FieldPath field) {
        return asField(FieldValues.copyOf(declaration.type(), (T) value), field);
    }

    static @Nullable Object asField(Object given, FieldPath field) {
        Object value = given;
        if (value instanceof Optional<?> unsettable && field.type().toClass() != Optional.class) {
            value = unsettable.orElse(null);
        }
        if (value instanceof String text && field.type().toClass() == char[].class) {
            value = text.toCharArray();
        } else if (value instanceof Map<?, ?> map) {
            value = new LinkedHashMap<>(map);
        } else if (value instanceof Collection<?> items) {
            value = items instanceof Set<?> ? new LinkedHashSet<>(items) : new ArrayList<>(items);
        }
        return value == null || ClassUtils.isAssignableValue(field.type().toClass(), value)
                ? value
                : DefaultConversionService.getSharedInstance()
                        .convert(value, TypeDescriptor.forObject(value), new TypeDescriptor(field.type(), null, null));
    }
}
