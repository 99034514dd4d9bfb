package dev.pawl.processor.read.field;

import dev.pawl.internal.model.Relation;
import java.util.List;
import java.util.regex.Pattern;

/** What {@code atMost}, {@code atLeast}, {@code lessThan} and {@code requires} say of a field: fixed bounds, and names. */
public final class RelationAttributes {
    private static final Pattern LITERAL = Pattern.compile("\\s*(?:[-+0-9.]|P[T0-9]).*");

    private RelationAttributes() {}

    public static List<String> literals(Attributes attributes, Relation relation) {
        return attributes.strings(relation.attribute).stream()
                .filter(text -> isLiteral(text, relation))
                .toList();
    }

    /** As they are written. */
    public static List<String> names(Attributes attributes, Relation relation) {
        return attributes.strings(relation.attribute).stream()
                .filter(text -> !isLiteral(text, relation))
                .toList();
    }

    private static boolean isLiteral(String text, Relation relation) {
        return relation != Relation.REQUIRES && LITERAL.matcher(text).matches();
    }
}
