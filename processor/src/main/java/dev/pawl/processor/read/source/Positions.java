package dev.pawl.processor.read.source;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.stream.Stream;

/** Where trees are in their file. JDK 27 has new methods for that, and marks those of JDK 17 for removal. */
public final class Positions {
    private static final Method START = find("getStartPosition");
    private static final Method END = find("getEndPosition");

    private final SourcePositions positions;
    private final CompilationUnitTree unit;

    public Positions(Trees trees, CompilationUnitTree unit) {
        this.positions = trees.getSourcePositions();
        this.unit = unit;
    }

    /** The overload with the fewest parameters is the newest. */
    private static Method find(String name) {
        return Stream.of(SourcePositions.class.getMethods())
                .filter(method -> method.getName().equals(name))
                .min(Comparator.comparingInt(Method::getParameterCount))
                .orElseThrow();
    }

    /** It is -1 for a tree that is not in the text. */
    public int startOf(Tree tree) {
        return call(START, tree);
    }

    public int endOf(Tree tree) {
        return call(END, tree);
    }

    private int call(Method method, Tree tree) {
        try {
            Object position = method.getParameterCount() == 1
                    ? method.invoke(positions, tree)
                    : method.invoke(positions, unit, tree);
            return ((Number) position).intValue();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This javac cannot tell where a tree is.", e);
        }
    }
}
