package dev.pawl.processor.read.source;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Finds whether code has a name in it anywhere but in the initializers of instances' fields. */
final class NameSearch extends TreeScanner<@Nullable Void, @Nullable Void> {
    private final String name;
    private int openBlocks;
    private boolean found;

    private NameSearch(String name) {
        this.name = name;
    }

    static boolean finds(String name, Tree code) {
        NameSearch search = new NameSearch(name);
        search.scan(code, null);
        return search.found;
    }

    @Override
    public @Nullable Void visitBlock(BlockTree block, @Nullable Void unused) {
        openBlocks++;
        super.visitBlock(block, null);
        openBlocks--;
        return null;
    }

    @Override
    public @Nullable Void visitVariable(VariableTree variable, @Nullable Void unused) {
        return openBlocks > 0 || variable.getModifiers().getFlags().contains(Modifier.STATIC)
                ? super.visitVariable(variable, null)
                : null;
    }

    @Override
    public @Nullable Void visitIdentifier(IdentifierTree identifier, @Nullable Void unused) {
        found |= identifier.getName().contentEquals(name);
        return null;
    }

    @Override
    public @Nullable Void visitMemberSelect(MemberSelectTree select, @Nullable Void unused) {
        found |= select.getIdentifier().contentEquals(name);
        return super.visitMemberSelect(select, null);
    }
}
