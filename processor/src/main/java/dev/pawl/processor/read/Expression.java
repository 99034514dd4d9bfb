package dev.pawl.processor.read;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.PrimitiveTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import dev.pawl.internal.input.Limits;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** An expression in the source, without the parentheses around it. */
record Expression(NameScope scope, Tree tree) {
    Expression {
        while (tree instanceof ParenthesizedTree parenthesized) {
            tree = parenthesized.getExpression();
        }
    }

    /** The arguments of a call or of a {@code new}; none for anything else. */
    List<Expression> arguments() {
        List<? extends Tree> arguments = List.of();
        if (tree instanceof MethodInvocationTree call) {
            arguments = call.getArguments();
        } else if (tree instanceof NewClassTree creation) {
            arguments = creation.getArguments();
        }
        return arguments.stream()
                .map(argument -> new Expression(scope, argument))
                .toList();
    }

    /** The field that this names. */
    VariableElement field() {
        return scope.field(tree);
    }

    boolean isName() {
        return tree instanceof IdentifierTree || tree instanceof MemberSelectTree;
    }

    /** The expression that a name of a static final field stands for, through any number of them; else this one. */
    Expression resolved() {
        Expression current = this;
        for (int steps = 0; current.isName(); steps++) {
            Optional<Expression> next = scope.initializerOf(current.field());
            if (next.isEmpty()) {
                break;
            } else if (steps > Limits.VALUE_DEPTH) {
                throw new NotUnderstood();
            }
            current = next.get();
        }
        return current;
    }

    /** The class that this makes an instance of. */
    TypeElement createdType() {
        if (tree instanceof NewClassTree creation && creation.getClassBody() == null) {
            return scope.type(creation.getIdentifier());
        }
        throw new NotUnderstood();
    }

    /** The field, static method or constructor, such as {@code java.util.List.of} or {@code java.util.ArrayList.<init>}. */
    String member() {
        if (tree instanceof NewClassTree) {
            return createdType() + ".<init>";
        } else if (tree instanceof MethodInvocationTree call) {
            Tree name = call.getMethodSelect();
            return scope.ownerOfMethod(name) + "."
                    + (name instanceof MemberSelectTree select ? select.getIdentifier() : name);
        }
        return field().getEnclosingElement() + "." + field().getSimpleName();
    }

    /** The value of a constant expression: a boxed primitive or a String. */
    Object constant() {
        if (tree instanceof LiteralTree literal && literal.getValue() != null) {
            return literal.getValue();
        } else if (tree instanceof UnaryTree unary) {
            return Arithmetic.unary(tree.getKind(), constant(unary.getExpression()));
        } else if (tree instanceof BinaryTree binary) {
            Object left = constant(binary.getLeftOperand());
            Object right = constant(binary.getRightOperand());
            if (left instanceof String || right instanceof String) {
                List.of(left, right).forEach(scope::notePrinted);
            }
            return Arithmetic.binary(tree.getKind(), left, right);
        } else if (tree instanceof ConditionalExpressionTree choice) {
            return Arithmetic.conditional(
                    constant(choice.getCondition()),
                    constant(choice.getTrueExpression()),
                    constant(choice.getFalseExpression()));
        } else if (tree instanceof TypeCastTree cast) {
            // A cast to a class leaves the value as it is, or does not compile.
            Object value = constant(cast.getExpression());
            return cast.getType() instanceof PrimitiveTypeTree primitive
                    ? Arithmetic.cast(primitive.getPrimitiveTypeKind(), value)
                    : value;
        }
        if (tree instanceof MethodInvocationTree call) {
            return timeConversion(call);
        }
        Object value = field().getConstantValue();
        Optional<Expression> initializer = value == null ? scope.initializerOf(field()) : Optional.empty();
        if (initializer.isPresent()) {
            return Arithmetic.assigned(
                    field().asType(), initializer.get().scope().evaluating(field(), initializer.get()::constant));
        }
        return value != null
                ? value
                : switch (member()) {
                    case "java.lang.Boolean.TRUE" -> true;
                    case "java.lang.Boolean.FALSE" -> false;
                    default -> throw new NotUnderstood();
                };
    }

    /** A call such as {@code TimeUnit.SECONDS.toMillis(5)}. */
    private Object timeConversion(MethodInvocationTree call) {
        if (!(call.getMethodSelect() instanceof MemberSelectTree select)
                || !select.getIdentifier().toString().matches("to(Nanos|Micros|Millis|Seconds|Minutes|Hours|Days)")
                || !select.getExpression().toString().matches("([\\w.]*TimeUnit\\.)?([A-Z]*SECONDS|MINUTES|HOURS|DAYS)")
                || arguments().size() != 1) {
            throw new NotUnderstood();
        }
        VariableElement from = scope.field(select.getExpression());
        if (from.getKind() != ElementKind.ENUM_CONSTANT
                || !Toolchain.nameOf(from.asType()).equals(TimeUnit.class.getName())) {
            throw new NotUnderstood();
        }
        TimeUnit to = TimeUnit.of(ChronoUnit.valueOf(
                select.getIdentifier().toString().substring(2).toUpperCase(Locale.ROOT)));
        return to.convert(
                Arithmetic.number(arguments().get(0).constant()).longValue(),
                TimeUnit.valueOf(from.getSimpleName().toString()));
    }

    private Object constant(Tree part) {
        return new Expression(scope, part).constant();
    }
}
