package dev.pawl.processor.read.source;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import dev.pawl.internal.input.Limits;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** An expression in the source, without the parentheses around it. */
public record Expression(NameScope scope, Tree tree) {
    public Expression {
        while (tree instanceof ParenthesizedTree parenthesized) {
            tree = parenthesized.getExpression();
        }
    }

    /** The arguments of a call or of a {@code new}; none for anything else. */
    public List<Expression> arguments() {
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
    public VariableElement field() {
        return scope.field(tree);
    }

    public boolean isName() {
        return tree instanceof IdentifierTree || tree instanceof MemberSelectTree;
    }

    /** The expression that a name of a static final field stands for, through any number of them; else this one. */
    public Expression resolved() {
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
    public TypeElement createdType() {
        if (tree instanceof NewClassTree creation && creation.getClassBody() == null) {
            return scope.type(creation.getIdentifier());
        }
        throw new NotUnderstood();
    }

    /** The field, static method or constructor, such as {@code java.util.List.of} or {@code java.util.ArrayList.<init>}. */
    public String member() {
        if (tree instanceof NewClassTree) {
            return createdType() + ".<init>";
        } else if (tree instanceof MethodInvocationTree call) {
            Tree name = call.getMethodSelect();
            return scope.ownerOfMethod(name) + "."
                    + (name instanceof MemberSelectTree select ? select.getIdentifier() : name);
        }
        return field().getEnclosingElement() + "." + field().getSimpleName();
    }
}
