package dev.pawl.spring;

import dev.pawl.ByteSize;
import java.util.Map;
import java.util.Set;

/**
 * One setting, as the processor's index has it.
 *
 * @param marks the words after the field's path
 * @param formerNames each with whether a conversion lies between it and the present
 */
record IndexedSetting(String name, FieldPath field, Set<String> marks, Map<String, Boolean> formerNames) {
    boolean isSecret() {
        return marks.contains("secret");
    }

    /** Whether two new objects may differ in it. */
    boolean hasLocalDefault() {
        return isSecret() || marks.contains("computed");
    }

    /** Whether its default stands in an annotation that Spring does not read. */
    boolean hasStatedDefault() {
        return marks.contains("stated");
    }

    /** Whether Spring would misread its key: the text may be from before a conversion, or the type is Pawl's own. */
    boolean isReadByPawl() {
        return marks.contains("converted")
                || field.last().getGenericType().getTypeName().contains(ByteSize.class.getName());
    }
}
