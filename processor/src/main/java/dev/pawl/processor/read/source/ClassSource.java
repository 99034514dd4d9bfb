package dev.pawl.processor.read.source;

import static java.util.stream.Collectors.toSet;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the source of one class says of its fields' first values. */
public final class ClassSource {
    public static final String LOMBOK_DEFAULT = "$default$";

    private static final String COPYING =
            "(?:(?:[\\w.]*(?:copyOf|unmodifiable\\w+|requireNonNull|checkNotNull)|new [\\w.]+<>)\\()*";

    private final Map<String, Expression> initializers = new HashMap<>();
    private final Map<String, Expression> results = new HashMap<>();
    private final Set<String> setElsewhere = new HashSet<>();
    private final Set<String> replacedArguments = new HashSet<>();
    private final Set<String> lombokDefaults = new HashSet<>();
    private final TreePath path;
    private boolean delegates;

    public final NameScope scope;

    ClassSource(NameScope scope, TreePath path) {
        this.scope = scope;
        this.path = path;
        for (Tree member : members()) {
            if (member instanceof VariableTree field && field.getInitializer() != null) {
                initializers.put(field.getName().toString(), new Expression(scope, field.getInitializer()));
            } else if (member instanceof BlockTree block && !block.isStatic()) {
                new Assignments(Set.of()).scan(block, null);
            } else if (member instanceof MethodTree method && method.getBody() != null) {
                read(method);
            }
        }
    }

    /** A field's initializer, or null if it has none. */
    public @Nullable Expression initializerOf(String field) {
        return initializers.get(field);
    }

    /** What a method without parameters returns, if its body is one return statement. */
    public @Nullable Expression resultOf(String method) {
        return results.get(method);
    }

    /** Whether a constructor or an initializer block gives the field a value of its own, which would pass for its default. */
    public boolean isSetElsewhere(String field) {
        return setElsewhere.contains(field) || (delegates && !initializers.containsKey(field));
    }

    /** Whether a constructor stores something else than the argument of the field's name, or a copy of it. */
    public boolean replacesArgument(String field) {
        return replacedArguments.contains(field);
    }

    /** Whether Lombok has taken the initializer away from the field, so that only its own constructors apply it. */
    public boolean hasLombokDefault(String field) {
        return lombokDefaults.contains(field);
    }

    public List<? extends Tree> members() {
        return ((ClassTree) path.getLeaf()).getMembers();
    }

    /** Whether a method, a block or a static field's initializer anywhere in the file has this name in it. */
    boolean usesOutsideInitializers(String name) {
        return NameSearch.finds(name, path.getCompilationUnit());
    }

    private void read(MethodTree method) {
        String name = method.getName().toString();
        List<? extends StatementTree> body = method.getBody().getStatements();
        if (name.equals("<init>")) {
            new Assignments(method.getParameters().stream()
                            .map(parameter -> parameter.getName().toString())
                            .collect(toSet()))
                    .scan(method.getBody(), null);
        } else if (name.startsWith(LOMBOK_DEFAULT) && body.size() == 1 && body.get(0) instanceof ReturnTree result) {
            // Lombok's @Builder.Default moves the initializer here.
            lombokDefaults.add(name.substring(LOMBOK_DEFAULT.length()));
            initializers.put(name.substring(LOMBOK_DEFAULT.length()), new Expression(scope, result.getExpression()));
        } else if (method.getParameters().isEmpty()
                && body.size() == 1
                && body.get(0) instanceof ReturnTree result
                && result.getExpression() != null) {
            results.put(name, new Expression(scope, result.getExpression()));
        }
    }

    /** Finds the fields that are assigned or filled from anything but a constructor's parameters. */
    private final class Assignments extends TreeScanner<@Nullable Void, @Nullable Void> {
        private final Set<String> locals;
        private final boolean hasParameters;
        private final Set<String> parameters;

        Assignments(Set<String> parameters) {
            this.locals = new HashSet<>(parameters);
            this.parameters = parameters;
            this.hasParameters = !parameters.isEmpty();
        }

        @Override
        public @Nullable Void visitVariable(VariableTree local, @Nullable Void unused) {
            locals.add(local.getName().toString());
            return super.visitVariable(local, null);
        }

        @Override
        public @Nullable Void visitAssignment(AssignmentTree assignment, @Nullable Void unused) {
            String value = assignment.getExpression().toString();
            String target = withoutThis(assignment.getVariable());
            if (parameters.contains(target)
                    && !value.matches(COPYING + Pattern.quote(target) + "(?:\\.clone\\(\\)|, \"[^\"]*\")?\\)*")) {
                replacedArguments.add(target);
            }
            boolean fromCaller = hasParameters
                    && Pattern.compile("[^\\p{javaJavaIdentifierPart}]+")
                            .splitAsStream(value)
                            .anyMatch(locals::contains);
            if (!fromCaller && !value.contains(LOMBOK_DEFAULT)) {
                note(assignment.getVariable());
            }
            return super.visitAssignment(assignment, null);
        }

        @Override
        public @Nullable Void visitCompoundAssignment(CompoundAssignmentTree assignment, @Nullable Void unused) {
            note(assignment.getVariable());
            return super.visitCompoundAssignment(assignment, null);
        }

        @Override
        public @Nullable Void visitUnary(UnaryTree unary, @Nullable Void unused) {
            if (unary.getKind().name().endsWith("CREMENT")) {
                note(unary.getExpression());
            }
            return super.visitUnary(unary, null);
        }

        @Override
        public @Nullable Void visitMethodInvocation(MethodInvocationTree call, @Nullable Void unused) {
            if (!hasParameters) {
                noteCall(call);
            }
            return super.visitMethodInvocation(call, null);
        }

        private void noteCall(MethodInvocationTree call) {
            String name = withoutThis(call.getMethodSelect());
            delegates |= name.equals("this");
            if (name.matches("set\\p{Lu}[^.]*")) {
                setElsewhere.add(Character.toLowerCase(name.charAt(3)) + name.substring(4));
            } else if (name.matches("(java\\.util\\.)?(Collections\\.)?addAll")
                    && !call.getArguments().isEmpty()) {
                note(call.getArguments().get(0));
            } else if (call.getMethodSelect() instanceof MemberSelectTree select
                    && select.getIdentifier().toString().matches("(add|put|remove|clear|compute|merge)\\w*")) {
                note(select.getExpression());
            }
        }

        private static String withoutThis(Tree name) {
            return name.toString().replaceFirst("^(.*\\.)?this\\.", "");
        }

        private void note(Tree target) {
            if (!locals.contains(target.toString())) {
                setElsewhere.add(withoutThis(target));
            }
        }
    }
}
