package dev.pawl.processor.read.construction;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import dev.pawl.processor.read.field.SettingField;
import dev.pawl.processor.read.source.ClassSource;
import dev.pawl.processor.read.source.Expression;
import dev.pawl.processor.read.source.NameScope;
import dev.pawl.processor.read.source.Toolchain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Which fields the making of an object touches apart from their own initializers. It follows the chain of constructors
 * and the methods that they call, by name and number of arguments, and so errs on the side of too many.
 */
final class Construction extends TreeScanner<@Nullable Void, @Nullable Void> {
    private static final Pattern SELF = Pattern.compile("(?:[\\w$.]+\\.)?(?:this|super)");
    private static final Pattern ONLY_READS = Pattern.compile("size|isEmpty|contains(?:Key)?|length|toString|stream");
    private static final Pattern ACCESSOR = Pattern.compile("(set|get|is)(\\p{Lu})(.*)");

    /** The names of the object's own methods that are called. */
    final Set<String> called = new TreeSet<>();

    private final Toolchain toolchain;
    private final List<TypeElement> hierarchy;
    private final Set<Tree> visited = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Map<String, Integer> assignments = new HashMap<>();
    private final Map<String, Expression> plainlyAssigned = new HashMap<>();
    private final Set<String> mentioned = new HashSet<>();
    private List<String> locals = new ArrayList<>();
    private int openClasses;
    private boolean escapes;
    private boolean entersClassFiles;

    /** Of the constructor without parameters or, if there is none, of all. */
    Construction(Toolchain toolchain, TypeElement type) {
        this.toolchain = toolchain;
        this.hierarchy = SettingField.hierarchyOf(type);
        construct(0, hasPlainConstructor(type) ? 0 : -1);
    }

    static boolean hasPlainConstructor(TypeElement type) {
        return ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                .anyMatch(each -> each.getParameters().isEmpty());
    }

    /** Whether the field may get another value. */
    boolean assigns(Element field) {
        return escapes
                || assignments.containsKey(field.getSimpleName().toString())
                || (entersClassFiles
                        && toolchain.sourceOf((TypeElement) requireNonNull(field.getEnclosingElement())) == null);
    }

    /** Whether the object in the field may be changed. */
    boolean mentions(Element field) {
        return mentioned.contains(field.getSimpleName().toString());
    }

    boolean appliesLombokDefault(String field) {
        return called.contains(ClassSource.LOMBOK_DEFAULT + field);
    }

    /** What the field is given, if that happens once, and in a constructor's own statement. */
    Optional<Expression> soleAssignmentOf(Element field) {
        String name = field.getSimpleName().toString();
        return Optional.ofNullable(plainlyAssigned.get(name))
                .filter(value -> !escapes && assignments.getOrDefault(name, 0) == 1);
    }

    private void construct(int level, int arguments) {
        ClassSource source = level < hierarchy.size() ? toolchain.sourceOf(hierarchy.get(level)) : null;
        if (source == null) {
            entersClassFiles |= arguments > 0;
            if (level > 0 && level < hierarchy.size()) {
                // A superclass's constructor may call a method that is overridden here.
                CompiledDefaults.methodsCalledBy(toolchain, hierarchy.get(level))
                        .forEach(name -> callInSource(name, -1));
            }
            return;
        }
        for (Tree member : source.members()) {
            if (member instanceof MethodTree method) {
                if (method.getName().contentEquals("<init>") && takes(method, arguments) && visited.add(method)) {
                    constructor(method, level, source.scope);
                }
            } else if (runsForEachObject(member) && visited.add(member)) {
                within(List.of(), member instanceof VariableTree field ? field.getInitializer() : member);
            }
        }
    }

    private static boolean runsForEachObject(Tree member) {
        return member instanceof VariableTree field
                ? !field.getModifiers().getFlags().contains(Modifier.STATIC)
                        && !(field.getInitializer() instanceof LambdaExpressionTree
                                || field.getInitializer() instanceof MemberReferenceTree)
                : member instanceof BlockTree block && !block.isStatic();
    }

    private void constructor(MethodTree method, int level, NameScope scope) {
        boolean chained = false;
        for (StatementTree statement : method.getBody().getStatements()) {
            Tree expression = statement instanceof ExpressionStatementTree plain ? plain.getExpression() : statement;
            if (expression instanceof MethodInvocationTree call
                    && SELF.matcher(call.getMethodSelect().toString()).matches()) {
                construct(
                        call.getMethodSelect().toString().equals("this") ? level : level + 1,
                        call.getArguments().size());
                chained = true;
            } else if (expression instanceof AssignmentTree assignment
                    && method.getParameters().isEmpty()) {
                plainlyAssigned.put(
                        assignment.getVariable().toString().replaceFirst("^this\\.", ""),
                        new Expression(scope, assignment.getExpression()));
            }
        }
        if (!chained) {
            construct(level + 1, 0);
        }
        within(method.getParameters(), method.getBody());
    }

    private void call(String name, int arguments) {
        if (!callInSource(name, arguments)) {
            callUnseen(name);
        }
    }

    private boolean callInSource(String name, int arguments) {
        called.add(name);
        boolean seen = false;
        for (TypeElement type : hierarchy) {
            ClassSource source = toolchain.sourceOf(type);
            for (Tree member : source == null ? List.<Tree>of() : source.members()) {
                if (member instanceof MethodTree method
                        && method.getName().contentEquals(name)
                        && takes(method, arguments)) {
                    seen = true;
                    if (!method.getModifiers().getFlags().contains(Modifier.STATIC) && visited.add(method)) {
                        within(method.getParameters(), method.getBody());
                    }
                }
            }
        }
        return seen;
    }

    /** A method of a class file, of an interface, or one that another processor has yet to add. */
    private void callUnseen(String name) {
        Matcher accessor = ACCESSOR.matcher(name);
        if (accessor.matches()) {
            String field = accessor.group(2).toLowerCase(Locale.ROOT) + accessor.group(3);
            if (accessor.group(1).equals("set")) {
                assignments.merge(field, 2, Integer::sum);
            }
            mentioned.add(field);
            return;
        }
        for (Element method : toolchain.membersNamed(hierarchy.get(0), name)) {
            Element owner = requireNonNull(method.getEnclosingElement());
            boolean counts = method.getKind() == ElementKind.METHOD
                    && !method.getModifiers().contains(Modifier.STATIC)
                    && !owner.toString().equals(Object.class.getName());
            entersClassFiles |= counts;
            escapes |= counts && owner.getKind() == ElementKind.INTERFACE;
        }
    }

    private static boolean takes(MethodTree method, int arguments) {
        List<? extends VariableTree> parameters = method.getParameters();
        return arguments < 0
                || parameters.size() == arguments
                || (!parameters.isEmpty()
                        && parameters.get(parameters.size() - 1).toString().contains("..."));
    }

    private void within(List<? extends VariableTree> parameters, @Nullable Tree code) {
        List<String> outer = locals;
        int outerClasses = openClasses;
        locals = new ArrayList<>(
                parameters.stream().map(each -> each.getName().toString()).toList());
        openClasses = 0;
        scan(code, null);
        locals = outer;
        openClasses = outerClasses;
    }

    @Override
    public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        int known = locals.size();
        int opened = tree instanceof ClassTree ? 1 : 0;
        openClasses += opened;
        super.scan(tree, null);
        openClasses -= opened;
        // A variable lasts to the end of whatever holds its declaration.
        locals.subList(known, locals.size()).clear();
        if (tree instanceof VariableTree variable) {
            locals.add(variable.getName().toString());
        }
        return null;
    }

    @Override
    public @Nullable Void visitAssignment(AssignmentTree assignment, @Nullable Void unused) {
        if (!assignment.getExpression().toString().contains(ClassSource.LOMBOK_DEFAULT)) {
            assign(assignment.getVariable());
        }
        return scan(assignment.getExpression(), null);
    }

    @Override
    public @Nullable Void visitCompoundAssignment(CompoundAssignmentTree assignment, @Nullable Void unused) {
        assign(assignment.getVariable());
        return scan(assignment.getExpression(), null);
    }

    @Override
    public @Nullable Void visitUnary(UnaryTree unary, @Nullable Void unused) {
        if (unary.getKind().name().endsWith("CREMENT")) {
            assign(unary.getExpression());
        }
        return super.visitUnary(unary, null);
    }

    @Override
    public @Nullable Void visitMethodInvocation(MethodInvocationTree call, @Nullable Void unused) {
        Tree select = call.getMethodSelect();
        if (select instanceof MemberSelectTree method
                && !SELF.matcher(method.getExpression().toString()).matches()) {
            if (method.getIdentifier().toString().startsWith(ClassSource.LOMBOK_DEFAULT)) {
                called.add(method.getIdentifier().toString());
            }
            if (!ONLY_READS.matcher(method.getIdentifier()).matches() || fieldNamedBy(method.getExpression()) == null) {
                scan(method.getExpression(), null);
            }
        } else if (!SELF.matcher(select.toString()).matches()) {
            call(
                    select instanceof MemberSelectTree method
                            ? method.getIdentifier().toString()
                            : select.toString(),
                    call.getArguments().size());
        }
        return scan(call.getArguments(), null);
    }

    @Override
    public @Nullable Void visitMemberReference(MemberReferenceTree reference, @Nullable Void unused) {
        if (SELF.matcher(reference.getQualifierExpression().toString()).matches()) {
            call(reference.getName().toString(), -1);
            return null;
        }
        return super.visitMemberReference(reference, null);
    }

    @Override
    public @Nullable Void visitMemberSelect(MemberSelectTree select, @Nullable Void unused) {
        escapes |= select.getIdentifier().contentEquals("this");
        return mention(select) ? null : super.visitMemberSelect(select, null);
    }

    @Override
    public @Nullable Void visitIdentifier(IdentifierTree identifier, @Nullable Void unused) {
        escapes |= openClasses == 0 && identifier.getName().contentEquals("this");
        mention(identifier);
        return null;
    }

    private void assign(Tree target) {
        String field = fieldNamedBy(target);
        if (field != null) {
            assignments.merge(field, 1, Integer::sum);
        } else {
            scan(target, null);
        }
    }

    private boolean mention(Tree name) {
        String field = fieldNamedBy(name);
        if (field != null) {
            mentioned.add(field);
        }
        return field != null;
    }

    private @Nullable String fieldNamedBy(Tree name) {
        if (name instanceof ParenthesizedTree parenthesized) {
            return fieldNamedBy(parenthesized.getExpression());
        } else if (name instanceof MemberSelectTree select) {
            return SELF.matcher(select.getExpression().toString()).matches()
                    ? select.getIdentifier().toString()
                    : null;
        }
        return name instanceof IdentifierTree && !locals.contains(name.toString()) ? name.toString() : null;
    }
}
