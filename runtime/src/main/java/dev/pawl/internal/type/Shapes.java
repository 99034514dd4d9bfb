package dev.pawl.internal.type;

/** The shapes of Java's primitive types. */
public final class Shapes {
    public static final Shape BOOL = new Shape.Bool();
    public static final Shape.Int INT = new Shape.Int(Long.MIN_VALUE, Long.MAX_VALUE);
    public static final Shape.Int INT32 = new Shape.Int(Integer.MIN_VALUE, Integer.MAX_VALUE);
    public static final Shape.Int INT16 = new Shape.Int(Short.MIN_VALUE, Short.MAX_VALUE);
    public static final Shape.Int INT8 = new Shape.Int(Byte.MIN_VALUE, Byte.MAX_VALUE);
    public static final Shape.Real FLOAT = new Shape.Real(-Double.MAX_VALUE, Double.MAX_VALUE);

    private Shapes() {}
}
