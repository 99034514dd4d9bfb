package dev.pawl.processor.read.field;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.pawl.processor.read.source.Toolchain;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/** Turns Javadoc into one line of plain text, the same for every compiler and line ending. */
public final class Descriptions {
    private static final Pattern BLOCK_TAG = Pattern.compile("^\\s*@(?=\\w)", Pattern.MULTILINE);
    private static final Pattern MARKUP = Pattern.compile(
            "\\{@(?:code|literal)\\s+((?:[^{}]++|\\{[^{}]*+})*+)}|\\{@\\w+\\s+#?([^}]*+)}|</?(?:p|br|b|i|em|strong|code|pre|ul|ol|li|a)\\b[^<>]*+>|&(lt|gt|amp|quot);");
    private static final Pattern MARKDOWN = Pattern.compile(
            "(`++)([^`].*?)\\1|(?<![\\w*])(\\*{1,3}+|_{1,3}+)(\\S.*?)\\3(?![\\w*])|(?<!\\w)\\[([^\\[\\]]++)](?:\\([^()]*+\\)|\\[[^\\[\\]]*+])?");
    private static final Map<String, String> ENTITIES = Map.of("lt", "<", "gt", ">", "amp", "&", "quot", "\"");

    private Descriptions() {}

    /** A field's own Javadoc or, for a record component, its {@code @param} on the record. */
    public static String of(Element field, Toolchain toolchain) {
        TypeElement owner = (TypeElement) requireNonNull(field.getEnclosingElement());
        if (owner.getKind() != ElementKind.RECORD) {
            return plain(sections(javadocOf(field, owner, toolchain))[0]);
        }
        for (String section : sections(javadocOf(owner, owner, toolchain))) {
            String[] words = section.split("\\s+", 3);
            if (words.length == 3
                    && words[0].equals("param")
                    && field.getSimpleName().contentEquals(words[1])) {
                return plain(words[2]);
            }
        }
        return "";
    }

    private static String javadocOf(Element element, TypeElement owner, Toolchain toolchain) {
        return toolchain
                .markdown
                .before(element, owner)
                .map(Descriptions::fromMarkdown)
                .orElseGet(() -> requireNonNullElse(toolchain.elements.getDocComment(element), ""));
    }

    /** Code becomes text that no later step takes for HTML. Emphasis and links leave their words. */
    private static String fromMarkdown(String markdown) {
        return MARKDOWN.matcher(markdown)
                .replaceAll(span -> Matcher.quoteReplacement(
                        span.group(2) != null
                                ? span.group(2).strip().replace("&", "&amp;").replace("<", "&lt;")
                                : fromMarkdown(requireNonNullElse(span.group(4), span.group(5)))));
    }

    private static String[] sections(String javadoc) {
        return BLOCK_TAG.split(javadoc, -1);
    }

    private static String plain(String javadoc) {
        // Most are one line with no markup.
        if (javadoc.strip().chars().allMatch(c -> c >= ' ' && c != '{' && c != '<' && c != '&')
                && !javadoc.contains("  ")) {
            return javadoc.strip();
        }
        String text = MARKUP.matcher(javadoc)
                .replaceAll(markup -> Matcher.quoteReplacement(
                        markup.group(3) != null
                                ? ENTITIES.getOrDefault(markup.group(3), "")
                                : Objects.toString(
                                        markup.group(1),
                                        Objects.toString(
                                                markup.group(2),
                                                markup.group().matches("</?(p|br|li)\\b.*") ? " " : ""))));
        return text.replaceAll("\\s+", " ").strip();
    }
}
