package dev.pawl.processor.read.constant;

import com.sun.source.tree.Tree;
import dev.pawl.processor.read.source.NotUnderstood;
import dev.pawl.processor.read.source.Toolchain;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Java's operators and conversions, on constants. javac folds these for final fields alone. */
final class Arithmetic {
    private Arithmetic() {}

    /** A cast to a primitive type. */
    static Object cast(TypeKind kind, Object value) {
        return switch (kind) {
            case BOOLEAN -> bool(value);
            case BYTE -> number(value).byteValue();
            case SHORT -> number(value).shortValue();
            case CHAR -> (char) number(value).intValue();
            case INT -> number(value).intValue();
            case LONG -> number(value).longValue();
            case FLOAT -> number(value).floatValue();
            case DOUBLE -> number(value).doubleValue();
            default -> throw new NotUnderstood();
        };
    }

    /** A constant as it is in a field of this type. */
    static Object assigned(TypeMirror type, Object value) {
        if (type.getKind().isPrimitive()) {
            return cast(type.getKind(), value);
        }
        return switch (Toolchain.nameOf(type)) {
            case "java.lang.Character" -> cast(TypeKind.CHAR, value);
            case "java.lang.Byte" -> cast(TypeKind.BYTE, value);
            case "java.lang.Short" -> cast(TypeKind.SHORT, value);
            default -> value;
        };
    }

    static Object unary(Tree.Kind operator, Object value) {
        return switch (operator) {
            case LOGICAL_COMPLEMENT -> !bool(value);
            case UNARY_PLUS -> binary(Tree.Kind.MULTIPLY, value, 1);
            case UNARY_MINUS -> binary(Tree.Kind.MULTIPLY, value, -1);
            case BITWISE_COMPLEMENT -> binary(Tree.Kind.XOR, value, -1);
            default -> throw new NotUnderstood();
        };
    }

    static Object conditional(Object condition, Object a, Object b) {
        Object chosen = bool(condition) ? a : b;
        if (a.getClass() == b.getClass()) {
            return chosen;
        } else if (a instanceof Character || b instanceof Character) {
            // Whether this is a char or an int depends on the other operand's value, and shows in a concatenation.
            throw new NotUnderstood();
        }
        return cast(promoted(a, b), chosen);
    }

    static Object binary(Tree.Kind operator, Object a, Object b) {
        if (a instanceof String || b instanceof String) {
            if (operator != Tree.Kind.PLUS) {
                throw new NotUnderstood();
            }
            return a.toString() + b;
        } else if (a instanceof Boolean left) {
            return logical(operator, left, bool(b));
        }
        boolean shift = operator.name().endsWith("SHIFT");
        TypeKind kind = promoted(a, shift ? a : b);
        Number left = number(cast(kind, a));
        Number right = number(cast(kind, b));
        // The wider type gives the same result once it is cast back: a double has over twice the digits of a float.
        Object result = kind == TypeKind.INT || kind == TypeKind.LONG
                ? whole(operator, left.longValue(), right.longValue(), kind == TypeKind.INT ? Integer.SIZE : Long.SIZE)
                : real(operator, left.doubleValue(), right.doubleValue());
        return result instanceof Boolean ? result : cast(kind, result);
    }

    private static boolean logical(Tree.Kind operator, boolean a, boolean b) {
        return switch (operator) {
            case AND, CONDITIONAL_AND -> a && b;
            case OR, CONDITIONAL_OR -> a || b;
            case XOR, NOT_EQUAL_TO -> a != b;
            case EQUAL_TO -> a == b;
            default -> throw new NotUnderstood();
        };
    }

    private static Object whole(Tree.Kind operator, long a, long b, int bits) {
        int distance = (int) b & (bits - 1);
        return switch (operator) {
            case PLUS -> a + b;
            case MINUS -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case REMAINDER -> a % b;
            case AND -> a & b;
            case OR -> a | b;
            case XOR -> a ^ b;
            case LEFT_SHIFT -> a << distance;
            case RIGHT_SHIFT -> a >> distance;
            case UNSIGNED_RIGHT_SHIFT -> (a & (-1L >>> (Long.SIZE - bits))) >>> distance;
            default -> compare(operator, a < b, a == b, a > b);
        };
    }

    private static Object real(Tree.Kind operator, double a, double b) {
        return switch (operator) {
            case PLUS -> a + b;
            case MINUS -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case REMAINDER -> a % b;
            default -> compare(operator, a < b, a == b, a > b);
        };
    }

    private static boolean compare(Tree.Kind operator, boolean less, boolean equal, boolean greater) {
        return switch (operator) {
            case LESS_THAN -> less;
            case LESS_THAN_EQUAL -> less || equal;
            case GREATER_THAN -> greater;
            case GREATER_THAN_EQUAL -> greater || equal;
            case EQUAL_TO -> equal;
            case NOT_EQUAL_TO -> !equal;
            default -> throw new NotUnderstood();
        };
    }

    private static TypeKind promoted(Object a, Object b) {
        if (a instanceof Double || b instanceof Double) {
            return TypeKind.DOUBLE;
        } else if (a instanceof Float || b instanceof Float) {
            return TypeKind.FLOAT;
        }
        return a instanceof Long || b instanceof Long ? TypeKind.LONG : TypeKind.INT;
    }

    static Number number(Object value) {
        if (value instanceof Character character) {
            return (int) character;
        } else if (value instanceof Number number) {
            return number;
        }
        throw new NotUnderstood();
    }

    static boolean bool(Object value) {
        if (value instanceof Boolean bool) {
            return bool;
        }
        throw new NotUnderstood();
    }
}
