package dev.pawl.processor.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.pawl.internal.json.Json;
import dev.pawl.processor.model.JavaType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** Users' text as Java source, in which it stays text. */
final class Literals {
    /** A constant may have 65,535 bytes, and a character takes up to three. */
    private static final int CHUNK = 20_000;

    private Literals() {}

    static CodeBlock string(String text) {
        if (text.length() <= CHUNK) {
            return CodeBlock.of("$S", text);
        }
        List<CodeBlock> chunks = new ArrayList<>();
        for (int start = 0; start < text.length(); start += CHUNK) {
            chunks.add(CodeBlock.of("$S", text.substring(start, Math.min(text.length(), start + CHUNK))));
        }
        return CodeBlock.of("$T.join(\"\", $L)", String.class, CodeBlock.join(chunks, ",\n"));
    }

    static CodeBlock strings(Collection<String> texts) {
        return texts.stream().map(Literals::string).collect(CodeBlock.joining(", "));
    }

    /** A value as a Java literal, if one has exactly its digits. A float's would mostly differ from the lock. */
    static Optional<CodeBlock> of(JavaType type, Json value) {
        if (type.nature() == JavaType.Nature.ADAPTED) {
            return Optional.empty();
        } else if (type.is(ClassName.get(String.class))) {
            return Optional.of(string(value.asString()));
        } else if (!type.name().isPrimitive() && !type.name().isBoxedPrimitive()) {
            return Optional.empty();
        }
        return Optional.of(
                        switch (type.name().box().unbox().toString()) {
                            case "long" -> CodeBlock.of("$L", value + "L");
                            case "double" ->
                                Json.of(Double.parseDouble(value.toString())).equals(value)
                                        ? CodeBlock.of("$L", value + "d")
                                        : CodeBlock.of("");
                            case "short", "byte" ->
                                CodeBlock.of("($T) $L", type.name().box().unbox(), value.toString());
                            case "boolean", "int" -> CodeBlock.of("$L", value.toString());

                            default -> CodeBlock.of("");
                        })
                .filter(literal -> !literal.isEmpty());
    }

    /** Plain text as Javadoc: nothing in it can end the comment, or start a tag, an element or a Unicode escape. */
    static String javadoc(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("@", "&#64;")
                .replace("\\", "&#92;")
                .replace("*/", "*&#47;");
    }

    /** Source that means the same whatever encoding the compiler reads it in. */
    static String ascii(String source) {
        StringBuilder ascii = new StringBuilder(source.length());
        for (int i = 0; i < source.length(); i++) {
            char c = source.charAt(i);
            if (c < 0x7f) {
                ascii.append(c);
            } else {
                ascii.append("\\u").append(HexFormat.of().toHexDigits(c));
            }
        }
        return ascii.toString();
    }
}
