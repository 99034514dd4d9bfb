package dev.pawl.processor.model;

import com.palantir.javapoet.CodeBlock;
import java.util.function.UnaryOperator;

/**
 * How generated code reads a field.
 *
 * @param code turns the expression of an object into that of the field's value
 */
public record Getter(UnaryOperator<CodeBlock> code, Gives gives) {
    /** From the best to the worst. */
    public enum Gives {
        THE_OBJECT,
        AN_EQUAL_VALUE,
        /** It has a getter's name, and logic of its own. */
        WHAT_IT_LIKES
    }

    public CodeBlock of(CodeBlock object) {
        return code.apply(object);
    }
}
