package dev.pawl.processor.read.upgrade;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.PrimitiveTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import dev.pawl.processor.read.source.Toolchain;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** A checksum of a method's body that is blind to layout, comments and the names of local variables. */
final class MethodFingerprint extends TreeScanner<@Nullable Void, @Nullable Void> {
    private final List<String> locals = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();

    private MethodFingerprint() {}

    /** Null if the compiler does not show the body. */
    static @Nullable String of(Toolchain toolchain, ExecutableElement method) {
        MethodTree tree = toolchain.trees == null ? null : toolchain.trees.getTree(method);
        if (tree == null || tree.getBody() == null) {
            return null;
        }
        MethodFingerprint print = new MethodFingerprint();
        tree.getParameters()
                .forEach(parameter -> print.locals.add(parameter.getName().toString()));
        print.scan(tree.getBody(), null);
        CRC32 sum = new CRC32();
        sum.update(print.text.toString().getBytes(StandardCharsets.UTF_8));
        return String.format("%08x", sum.getValue());
    }

    @Override
    public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        // Which nodes stand for a case's label depends on the version of the compiler.
        if (tree == null || tree.getKind().name().matches("PARENTHESIZED|MODIFIERS|\\w+_CASE_LABEL")) {
            return super.scan(tree, null);
        }
        text.append('(').append(tree.getKind()).append(' ').append(wordOf(tree));
        super.scan(tree, null);
        text.append(')');
        return null;
    }

    private Object wordOf(Tree tree) {
        if (tree instanceof VariableTree variable) {
            locals.add(variable.getName().toString());
        } else if (tree instanceof IdentifierTree identifier) {
            int local = locals.lastIndexOf(identifier.getName().toString());
            return local < 0 ? identifier.getName() : local;
        } else if (tree instanceof LiteralTree literal) {
            return String.valueOf(literal.getValue());
        } else if (tree instanceof MemberSelectTree member) {
            return member.getIdentifier();
        } else if (tree instanceof MemberReferenceTree member) {
            return member.getName();
        } else if (tree instanceof PrimitiveTypeTree primitive) {
            return primitive.getPrimitiveTypeKind();
        }
        return "";
    }
}
