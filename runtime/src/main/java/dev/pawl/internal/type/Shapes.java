package dev.pawl.internal.type;

/** The shapes of Java's primitive types. */
public final class Shapes {
    public static final Shape BOOL = new Shape.Bool();
    public static final Shape.IntRange INT = new Shape.IntRange(Long.MIN_VALUE, Long.MAX_VALUE);
    public static final Shape.IntRange INT32 = new Shape.IntRange(Integer.MIN_VALUE, Integer.MAX_VALUE);
    public static final Shape.IntRange INT16 = new Shape.IntRange(Short.MIN_VALUE, Short.MAX_VALUE);
    public static final Shape.IntRange INT8 = new Shape.IntRange(Byte.MIN_VALUE, Byte.MAX_VALUE);
    public static final Shape.FloatRange FLOAT = new Shape.FloatRange(-Double.MAX_VALUE, Double.MAX_VALUE);

    private Shapes() {}
}
