package dev.pawl.processor.model;

import com.palantir.javapoet.CodeBlock;
import java.util.function.BinaryOperator;

/**
 * How generated code puts a value into a field.
 *
 * @param code turns the expressions of an object and of a value into a statement, without its semicolon
 * @param isPlain whether it is known to assign the field, and do nothing else
 * @param hasLogic whether the class's setter for the field does more, even if the code goes round that setter
 */
public record Setter(BinaryOperator<CodeBlock> code, boolean isPlain, boolean hasLogic) {
    public Setter(BinaryOperator<CodeBlock> code, boolean isPlain) {
        this(code, isPlain, false);
    }

    public CodeBlock put(CodeBlock object, CodeBlock value) {
        return code.apply(object, value);
    }
}
