package dev.pawl.internal.type;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the JSON of one type into Java values and back. Collections come out unmodifiable. */
public interface Codec {
    /** The Java value of JSON that the type accepts. */
    Object decode(Json value);

    /** The JSON of a Java value, not yet checked against the type's bounds. */
    Json encode(Object value);

    /** The codec of a type that has no Java class of its own: an enum is a String, and a record a Map. */
    static Codec of(Shape shape) {
        if (shape instanceof Shape.Refined refined) {
            return of(refined.plain());
        } else if (shape instanceof Shape.IntRange) {
            return shape.equals(Shapes.INT32) ? PrimitiveCodec.INT : PrimitiveCodec.LONG;
        } else if (shape instanceof Shape.FloatRange) {
            return PrimitiveCodec.DOUBLE;
        } else if (shape instanceof Scalar scalar) {
            return new OfScalar(scalar);
        } else if (shape instanceof Shape.EnumOf) {
            return new OfEnum(Function.identity());
        } else if (shape instanceof Shape.Sequence sequence) {
            return new OfCollection(of(sequence.item()), List::copyOf);
        } else if (shape instanceof Shape.SetOf set) {
            return setOf(of(set.item()));
        } else if (shape instanceof Shape.Mapping mapping) {
            return new OfMap(Scalar.STR, of(Scalar.STR), of(mapping.value()));
        } else if (shape instanceof Shape.OptionalOf maybe) {
            return new OfOptional(of(maybe.value()));
        } else if (shape instanceof Shape.RecordOf struct) {
            Map<String, Codec> components = new TreeMap<>();
            struct.components().forEach((name, component) -> components.put(name, of(component)));
            return new OfRecord(components, value -> as(Map.class, value), Collections::unmodifiableMap);
        }
        return PrimitiveCodec.BOOL;
    }

    static Codec setOf(Codec item) {
        return new OfCollection(item, items -> Collections.unmodifiableSet(new LinkedHashSet<>(items)));
    }

    static <T> T as(Class<T> expected, @Nullable Object value) {
        if (value == null) {
            throw new PawlException("A value is null. For \"no value\", use an Optional.");
        } else if (!expected.isInstance(value)) {
            throw new PawlException(Phrases.brief(value) + " is a "
                    + value.getClass().getName() + ", not a " + expected.getName() + ".");
        }
        return expected.cast(value);
    }

    record OfScalar(Scalar scalar) implements Codec {
        @Override
        public Object decode(Json value) {
            return scalar.parse(value.asString());
        }

        @Override
        public Json encode(Object value) {
            return Json.of(scalar.format(as(scalar.javaClass(), value)));
        }
    }

    record OfEnum(Function<String, ?> constant) implements Codec {
        @Override
        public Object decode(Json value) {
            return constant.apply(value.asString());
        }

        @Override
        public Json encode(Object value) {
            return Json.of(value instanceof Enum<?> named ? named.name() : as(String.class, value));
        }
    }

    record OfCollection(Codec item, Function<List<Object>, Object> collect) implements Codec {
        @Override
        public Object decode(Json value) {
            return collect.apply(value.asArray().stream().map(item::decode).toList());
        }

        @Override
        public Json encode(Object value) {
            Collection<?> items = as(Collection.class, value);
            return new Json.Arr(items.stream().map(item::encode).toList());
        }
    }

    /** The keys are stored as their text, and those of an enum come out in its order. */
    @SuppressWarnings("EnumOrdinal") // It only gives an order.
    record OfMap(Shape keyType, Codec key, Codec member) implements Codec {
        @Override
        public Object decode(Json value) {
            List<Map.Entry<Object, Object>> entries = new ArrayList<>();
            value.asObject()
                    .forEach((text, json) ->
                            entries.add(Map.entry(key.decode(TextForm.read(keyType, text)), member.decode(json))));
            entries.sort(Comparator.comparingInt(
                    entry -> entry.getKey() instanceof Enum<?> constant ? constant.ordinal() : 0));
            Map<Object, Object> members = new LinkedHashMap<>();
            for (Map.Entry<Object, Object> entry : entries) {
                if (members.put(entry.getKey(), entry.getValue()) != null) {
                    throw new PawlException("Two keys mean " + Phrases.brief(entry.getKey()) + ". Keep one.");
                }
            }
            return Collections.unmodifiableMap(members);
        }

        @Override
        public Json encode(Object value) {
            Map<?, ?> members = as(Map.class, value);
            JsonFields fields = new JsonFields();
            members.forEach((name, each) -> fields.put(TextForm.write(keyType, key.encode(name)), member.encode(each)));
            return fields.toJson();
        }
    }

    record OfOptional(Codec present) implements Codec {
        @Override
        public Object decode(Json value) {
            return value instanceof Json.Null ? Optional.empty() : Optional.of(present.decode(value));
        }

        @Override
        public Json encode(Object value) {
            Optional<?> optional = as(Optional.class, value);
            return optional.isPresent() ? present.encode(optional.get()) : Json.Null.INSTANCE;
        }
    }

    /** Values of another class than that of {@code stored}. Both conversions may be the user's code. */
    record Adapted(Codec stored, UserCode.Conversion<Object, ?> out, UserCode.Conversion<Object, ?> in)
            implements Codec {
        @Override
        public Object decode(Json value) {
            Object decoded = stored.decode(value);
            return UserCode.call("The adapter", () -> out.apply(decoded));
        }

        @Override
        public Json encode(Object value) {
            Object given = as(Object.class, value);
            return stored.encode(UserCode.call("The adapter", () -> in.apply(given)));
        }
    }

    /** Both functions may be the user's code. */
    record OfRecord(
            Map<String, Codec> components,
            Function<Object, Map<?, ?>> split,
            Function<Map<String, Object>, Object> join)
            implements Codec {
        @Override
        public Object decode(Json value) {
            Map<String, Object> values = new LinkedHashMap<>();
            components.forEach((name, codec) ->
                    values.put(name, codec.decode(value.find(name).orElse(Json.Null.INSTANCE))));
            return UserCode.call("The record's constructor", () -> join.apply(values));
        }

        @Override
        public Json encode(Object value) {
            Map<?, ?> values = UserCode.call("The record's accessor", () -> split.apply(as(Object.class, value)));
            if (!components.keySet().containsAll(values.keySet())) {
                throw new PawlException(
                        Phrases.brief(value) + " has other components than " + components.keySet() + ".");
            }
            JsonFields fields = new JsonFields();
            values.forEach((name, each) -> fields.put(
                    name.toString(),
                    requireNonNull(components.get(name.toString())).encode(each)));
            return fields.toJson();
        }
    }
}
