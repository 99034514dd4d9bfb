package dev.pawl.processor.read.constant;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.PrimitiveTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import dev.pawl.processor.read.source.Expression;
import dev.pawl.processor.read.source.NameScope;
import dev.pawl.processor.read.source.NotUnderstood;
import dev.pawl.processor.read.source.Toolchain;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.VariableElement;

/** Folds the constant expressions in initializers. */
final class ConstantExpressions {
    /** How the type of an expression takes part in an operation. */
    private enum Form {
        PRIMITIVE,
        BOXED,
        OBJECT
    }

    private static final Pattern BOX =
            Pattern.compile("(?:java\\.lang\\.)?(?:Boolean|Character|Byte|Short|Integer|Long|Float|Double)");

    private ConstantExpressions() {}

    /** The value of a constant expression: a boxed primitive or a String. */
    static Object valueOf(Expression expression) {
        Tree tree = expression.tree();
        NameScope scope = expression.scope();
        if (tree instanceof LiteralTree literal && literal.getValue() != null) {
            return literal.getValue();
        } else if (tree instanceof UnaryTree unary) {
            return Arithmetic.unary(tree.getKind(), valueOf(scope, unary.getExpression()));
        } else if (tree instanceof BinaryTree binary) {
            Object left = valueOf(scope, binary.getLeftOperand());
            Object right = valueOf(scope, binary.getRightOperand());
            if (left instanceof String || right instanceof String) {
                List.of(left, right).forEach(scope::notePrinted);
            }
            // Two objects are compared by identity.
            Initializers.require((tree.getKind() != Tree.Kind.EQUAL_TO && tree.getKind() != Tree.Kind.NOT_EQUAL_TO)
                    || formOf(scope, binary.getLeftOperand()) == Form.PRIMITIVE
                    || formOf(scope, binary.getRightOperand()) == Form.PRIMITIVE);
            return Arithmetic.binary(tree.getKind(), left, right);
        } else if (tree instanceof ConditionalExpressionTree choice) {
            if (formOf(scope, choice) == Form.OBJECT) {
                return valueOf(
                        scope,
                        Arithmetic.bool(valueOf(scope, choice.getCondition()))
                                ? choice.getTrueExpression()
                                : choice.getFalseExpression());
            }
            return Arithmetic.conditional(
                    valueOf(scope, choice.getCondition()),
                    valueOf(scope, choice.getTrueExpression()),
                    valueOf(scope, choice.getFalseExpression()));
        } else if (tree instanceof TypeCastTree cast) {
            // A cast to a class leaves the value as it is, or does not compile.
            Object value = valueOf(scope, cast.getExpression());
            return cast.getType() instanceof PrimitiveTypeTree primitive
                    ? Arithmetic.cast(primitive.getPrimitiveTypeKind(), value)
                    : value;
        }
        if (tree instanceof MethodInvocationTree call) {
            return timeConversion(expression, call);
        }
        Object value = expression.field().getConstantValue();
        Optional<Expression> initializer = value == null ? scope.initializerOf(expression.field()) : Optional.empty();
        if (initializer.isPresent()) {
            return Arithmetic.assigned(
                    expression.field().asType(),
                    initializer.get().scope().evaluating(expression.field(), () -> valueOf(initializer.get())));
        }
        return value != null
                ? value
                : switch (expression.member()) {
                    case "java.lang.Boolean.TRUE" -> true;
                    case "java.lang.Boolean.FALSE" -> false;
                    default -> throw new NotUnderstood();
                };
    }

    /** Java promotes the two sides of a conditional only if both are numbers by their declared types. */
    private static Form formOf(NameScope scope, Tree part) {
        Expression expression = new Expression(scope, part);
        if (expression.tree() instanceof ConditionalExpressionTree choice) {
            Form first = formOf(scope, choice.getTrueExpression());
            Form second = formOf(scope, choice.getFalseExpression());
            if (first == Form.OBJECT || second == Form.OBJECT) {
                return Form.OBJECT;
            }
            Object a = valueOf(scope, choice.getTrueExpression());
            Object b = valueOf(scope, choice.getFalseExpression());
            return (a instanceof Boolean) != (b instanceof Boolean)
                    ? Form.OBJECT
                    : first == second && a.getClass() == b.getClass() ? first : Form.PRIMITIVE;
        } else if (expression.tree() instanceof TypeCastTree cast && !(cast.getType() instanceof PrimitiveTypeTree)) {
            return BOX.matcher(cast.getType().toString()).matches() ? Form.BOXED : Form.OBJECT;
        } else if (expression.isName() && !expression.field().asType().getKind().isPrimitive()) {
            return BOX.matcher(Toolchain.nameOf(expression.field().asType())).matches() ? Form.BOXED : Form.OBJECT;
        }
        return valueOf(expression) instanceof String ? Form.OBJECT : Form.PRIMITIVE;
    }

    /** A call such as {@code TimeUnit.SECONDS.toMillis(5)}. */
    private static Object timeConversion(Expression expression, MethodInvocationTree call) {
        if (!(call.getMethodSelect() instanceof MemberSelectTree select)
                || !select.getIdentifier().toString().matches("to(Nanos|Micros|Millis|Seconds|Minutes|Hours|Days)")
                || !select.getExpression().toString().matches("([\\w.]*TimeUnit\\.)?([A-Z]*SECONDS|MINUTES|HOURS|DAYS)")
                || expression.arguments().size() != 1) {
            throw new NotUnderstood();
        }
        VariableElement from = expression.scope().field(select.getExpression());
        if (from.getKind() != ElementKind.ENUM_CONSTANT
                || !Toolchain.nameOf(from.asType()).equals(TimeUnit.class.getName())) {
            throw new NotUnderstood();
        }
        TimeUnit to = TimeUnit.of(ChronoUnit.valueOf(
                select.getIdentifier().toString().substring(2).toUpperCase(Locale.ROOT)));
        return to.convert(
                Arithmetic.number(valueOf(expression.arguments().get(0))).longValue(),
                TimeUnit.valueOf(from.getSimpleName().toString()));
    }

    private static Object valueOf(NameScope scope, Tree part) {
        return valueOf(new Expression(scope, part));
    }
}
