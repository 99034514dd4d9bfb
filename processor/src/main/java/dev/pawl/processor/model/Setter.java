package dev.pawl.processor.model;

import com.palantir.javapoet.CodeBlock;
import java.util.function.BinaryOperator;

/**
 * How generated code puts a value into a field.
 *
 * @param code turns the expressions of an object and of a value into a statement, without its semicolon
 * @param isPlain whether it is known to assign the field, and do nothing else
 */
public record Setter(BinaryOperator<CodeBlock> code, boolean isPlain) {
    public CodeBlock put(CodeBlock object, CodeBlock value) {
        return code.apply(object, value);
    }
}
