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
        if (this == BOOL) {
            return value.asBoolean();
        } else if (this == INT) {
            return value.asNumber().intValueExact();
        } else if (this == LONG) {
            return value.asLong();
        } else if (this == SHORT) {
            return value.asNumber().shortValueExact();
        } else if (this == BYTE) {
            return value.asNumber().byteValueExact();
        } else if (this == FLOAT) {
            return toFloat(value.asNumber());
        }
        return Double.parseDouble(value.asNumber().toString());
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
