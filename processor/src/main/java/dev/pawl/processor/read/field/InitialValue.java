package dev.pawl.processor.read.field;

import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import dev.pawl.internal.json.Json;
import dev.pawl.processor.read.source.Expression;
import dev.pawl.processor.report.Site;
import org.jspecify.annotations.Nullable;

/**
 * What a field holds when its object has been made.
 *
 * @param expression the initializer, for {@link Kind#SOURCE}
 * @param value for {@link Kind#KNOWN}
 * @param isNew whether the initializer makes an object of its own, which may be changed
 * @param doubt why the field may hold something else than its initializer says, if it may
 */
public record InitialValue(
        Kind kind,
        @Nullable Expression expression,
        @Nullable Json value,
        boolean isNew,
        @Nullable Doubt doubt) {
    public enum Kind {
        /** There is no initializer. */
        ABSENT,
        NULL,
        SOURCE,
        /** The compile of a class file has worked the value out. */
        KNOWN,
        /** That compile has found a section that is made with no arguments. */
        PLAIN_OBJECT,
        /** That compile could not work it out. */
        UNKNOWN,
        /** This compiler does not show it. */
        HIDDEN
    }

    /** A cause with its fix. With a site, it is that of a whole section or superclass, and names its subject. */
    public record Doubt(String message, @Nullable Site site) {}

    public static InitialValue of(Kind kind) {
        return new InitialValue(kind, null, null, false, null);
    }

    public static InitialValue of(@Nullable Expression initializer) {
        if (initializer == null || initializer.tree().getKind() == Tree.Kind.NULL_LITERAL) {
            return of(initializer == null ? Kind.ABSENT : Kind.NULL);
        }
        boolean isNew = initializer.tree() instanceof NewClassTree
                || (initializer.tree() instanceof MethodInvocationTree call
                        && call.getMethodSelect()
                                .toString()
                                .matches("(.*\\.)?(EnumSet\\.\\w+|(Lists|Sets|Maps)\\.new\\w+)"));
        return new InitialValue(Kind.SOURCE, initializer, null, isNew, null);
    }

    public InitialValue doubted(Doubt why) {
        return new InitialValue(kind, expression, value, isNew, why);
    }

    /** Whether the field's declaration gives it no object. */
    public boolean isEmpty() {
        return kind == Kind.ABSENT || kind == Kind.NULL;
    }
}
