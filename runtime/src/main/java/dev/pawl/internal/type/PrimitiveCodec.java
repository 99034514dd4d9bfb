package dev.pawl.internal.type;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import java.math.BigDecimal;

/** The codecs of Java's primitive types. Each writes any number, so that the type's own check decides. */
public enum PrimitiveCodec implements Codec {
    BOOL,
    LONG,
    INT,
    SHORT,
    BYTE,
    DOUBLE,
    FLOAT;

    @Override
    public Object decode(Json value) {
        return switch (this) {
            case BOOL -> value.asBoolean();
            case LONG -> value.asLong();
            case INT -> value.asNumber().intValueExact();
            case SHORT -> value.asNumber().shortValueExact();
            case BYTE -> value.asNumber().byteValueExact();
            case DOUBLE -> Double.parseDouble(value.asNumber().toString());
            case FLOAT -> toFloat(value.asNumber());
        };
    }

    private static float toFloat(BigDecimal number) {
        float value = Float.parseFloat(number.toString());
        if (Float.isInfinite(value)) {
            throw new PawlException(number + " is too large for a Java float.");
        }
        return value;
    }

    @Override
    public Json encode(Object value) {
        if (this == BOOL) {
            return new Json.Bool(Codec.as(Boolean.class, value));
        } else if (value instanceof Integer || value instanceof Long) {
            return Json.of(((Number) value).longValue());
        } else if (value instanceof Double number) {
            return Json.of(number.doubleValue());
        } else if (value instanceof Float number) {
            return Json.of(number.floatValue());
        }
        return new Json.Num(Numbers.parse(Codec.as(Number.class, value).toString()));
    }
}
