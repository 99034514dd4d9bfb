package dev.pawl.jackson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.deser.BeanDeserializerBase;
import com.fasterxml.jackson.databind.deser.SettableBeanProperty;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import dev.pawl.Declaration;
import dev.pawl.Internals;
import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.Found;
import java.io.IOException;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a converted value so that Jackson reads just that value into its field. */
record ConvertedValue<T>(
        Group group, Declaration<T> setting, Found found, Bean.Property property, DeserializationContext context) {
    /** Tries the standard form, and then the application's, which may rename an enum's constants or a record's components. */
    Node toNode(boolean isSecret) throws IOException {
        T value = Internals.decode(setting, found.inOrder());
        Object content = value instanceof Optional<?> unsettable ? unsettable.orElse(null) : value;
        Exception failure = null;
        for (Object form :
                Arrays.asList(plain(group.formerKeys().withIsoTimes(setting.name(), found.inOrder())), content)) {
            try (TokenBuffer tokens = new TokenBuffer(group.mapper(), false)) {
                tokens.writeObject(form);
                if (holds(readInto(tokens.asParserOnFirstToken()), value)) {
                    return Node.read(tokens.asParserOnFirstToken(), context);
                }
            } catch (IOException | PawlException | ClassCastException e) {
                failure = failure == null ? e : failure;
            }
        }
        throw new PawlException(
                "Pawl has converted " + found.origin() + ", but Jackson does not read the result into "
                        + property.path()
                        + " exactly. Give the value under that key, or register the module that Jackson needs for its type.",
                isSecret ? null : failure);
    }

    private static @Nullable Object plain(Json value) {
        if (value instanceof Json.Arr list) {
            return list.items().stream().map(ConvertedValue::plain).toList();
        } else if (value instanceof Json.Obj object) {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            object.members().forEach((key, member) -> members.put(key, plain(member)));
            return members;
        } else if (value instanceof Json.Num number) {
            BigDecimal exact = number.value().stripTrailingZeros();
            return exact.scale() <= 0 ? exact.toBigInteger() : exact;
        }
        return value instanceof Json.Bool flag ? flag.value() : value instanceof Json.Str text ? text.value() : null;
    }

    private @Nullable Object readInto(JsonParser tokens) throws IOException {
        JsonDeserializer<?> deserializer = context.findContextualValueDeserializer(property.bean().type, null);
        while (deserializer.getDelegatee() != null) {
            deserializer = deserializer.getDelegatee();
        }
        SettableBeanProperty target = deserializer instanceof BeanDeserializerBase bean
                ? bean.findProperty(property.definition().getName())
                : null;
        if (target == null) {
            throw new PawlException(property.bean().type + " has a deserializer of its own.");
        }
        return target.deserialize(tokens, context);
    }

    private boolean holds(@Nullable Object field, T value) {
        if (field == null) {
            return value.equals(Optional.empty());
        }
        Object boxed = field.getClass().isArray() && !(field instanceof char[])
                ? IntStream.range(0, Array.getLength(field))
                        .mapToObj(index -> Array.get(field, index))
                        .toArray()
                : field;
        return setting.type()
                .write(Internals.valueOfField(setting, boxed))
                .equals(setting.type().write(value));
    }
}
