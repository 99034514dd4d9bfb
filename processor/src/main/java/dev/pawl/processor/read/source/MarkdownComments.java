package dev.pawl.processor.read.source;

import static java.util.Objects.requireNonNull;

import com.sun.source.util.TreePath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/** Finds comments in lines of {@code ///}. They are read from the source, so that javac 17 gives what javac 23 does. */
public final class MarkdownComments {
    private static final String MARK = "///";

    private final Toolchain toolchain;

    /** The text of each class's file; empty if it has no such comment, or the compiler does not show it. */
    private final Map<String, String> texts = new HashMap<>();

    MarkdownComments(Toolchain toolchain) {
        this.toolchain = toolchain;
    }

    /** The comment before a class or one of its members. */
    public Optional<String> before(Element element, TypeElement owner) {
        String text = texts.computeIfAbsent(owner.getQualifiedName().toString(), name -> textOf(owner));
        TreePath path = text.isEmpty() ? null : requireNonNull(toolchain.trees).getPath(element);
        if (path == null) {
            return Optional.empty();
        }
        Deque<String> lines = new ArrayDeque<>();
        int end = new Positions(requireNonNull(toolchain.trees), path.getCompilationUnit()).startOf(path.getLeaf());
        while (end > 0) {
            int start = text.lastIndexOf('\n', end - 1) + 1;
            String line = text.substring(start, end).strip();
            if (line.startsWith(MARK)) {
                lines.push(line.replaceFirst("^/+", ""));
            } else if (!line.isEmpty() || !lines.isEmpty()) {
                break;
            }
            end = start - 1;
        }
        return lines.isEmpty() ? Optional.empty() : Optional.of(String.join("\n", lines));
    }

    private String textOf(TypeElement type) {
        TreePath path = toolchain.trees == null ? null : toolchain.trees.getPath(type);
        try {
            String text = path == null
                    ? ""
                    : path.getCompilationUnit()
                            .getSourceFile()
                            .getCharContent(true)
                            .toString();
            return text.contains(MARK) ? text : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
