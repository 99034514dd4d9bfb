package dev.pawl.cli.config;

import static java.util.Objects.requireNonNull;

import dev.pawl.cli.config.syntax.Edits.Edit;
import dev.pawl.cli.config.syntax.Lines;
import dev.pawl.cli.config.syntax.Node;
import dev.pawl.cli.files.Span;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unified diff of a file's edits. A config file may have passwords that Pawl knows nothing of, so it has no lines of context,
 * and shows only the values of settings that are no secrets.
 */
final class Diff {
    private static final Pattern SEPARATOR = Pattern.compile("\\s*+[:=]?\\h*+");
    private static final Pattern COMMENT = Pattern.compile(",?\\h*+(?:#|//).*+");

    /** The old text or the new, with the end of each value to hide by its start. */
    private record Side(Lines lines, NavigableMap<Integer, Integer> hidden) {
        static Side of(Documents documents, ConfigFile file) {
            Lines lines = file.lines.terminated();
            NavigableMap<Integer, Integer> hidden = new TreeMap<>();
            for (Document document : requireNonNull(documents.byFile.get(file))) {
                for (Document.Entry entry : document.entries) {
                    if (entry.named() == null) {
                        hide(entry.node(), entry.node().keySpan.end(), file, hidden);
                    } else if (entry.named().setting().isSecret()) {
                        WrittenName name = WrittenName.of(entry, documents.known);
                        hide(
                                name.node(),
                                name.node().keySpan.end() - name.rest().length(),
                                file,
                                hidden);
                    }
                }
            }
            return new Side(lines, hidden);
        }

        /** A password without quotes may be taken for a tag, an anchor or a comment, so those are hidden with the value. */
        private static void hide(Node node, int afterKey, ConfigFile file, Map<Integer, Integer> hidden) {
            String text = file.lines.text;
            Matcher separator = SEPARATOR.matcher(text).region(afterKey, Math.max(afterKey, node.end()));
            Matcher comment = COMMENT.matcher(text).region(node.end(), text.length());
            int start = separator.lookingAt() ? separator.end() : afterKey;
            int end = comment.lookingAt() ? comment.end() : node.end();
            hidden.merge(start, end, Math::max);
            if (node.sharesValue()) {
                hidden.merge(node.valueSpan().start(), node.valueSpan().end(), Math::max);
            }
        }

        List<String> linesIn(Span stretch) {
            StringBuilder text = new StringBuilder();
            int done = stretch.start();
            Integer first = hidden.floorKey(done);
            for (Map.Entry<Integer, Integer> value :
                    hidden.subMap(first == null ? 0 : first, stretch.end()).entrySet()) {
                int start = Math.max(value.getKey(), done);
                int end = Math.min(value.getValue(), stretch.end());
                if (start < end) {
                    text.append(lines.text, done, start)
                            .append(lines.text.substring(start, end).replaceAll("[^\\r\\n]+", "***"));
                    done = end;
                }
            }
            return text.append(lines.text, done, stretch.end())
                    .toString()
                    .lines()
                    .toList();
        }

        String range(Span stretch, int count) {
            return (lines.lineOf(stretch.start()) - (count == 0 ? 1 : 0)) + "," + count;
        }
    }

    private Diff() {}

    static String of(Documents before, ConfigFile file, Documents after, ConfigFile result, List<Edit> edits) {
        Side old = Side.of(before, file);
        Side next = Side.of(after, result);
        StringBuilder diff = new StringBuilder("--- " + file + "\n+++ " + file + "\n");
        int shift = 0;
        for (int at = 0; at < edits.size(); ) {
            int start = old.lines.startOf(old.lines.lineOf(edits.get(at).span().start()));
            int end = start;
            int shiftAtStart = shift;
            do {
                Edit edit = edits.get(at++);
                end = Math.max(end, endOfLines(edit, old.lines));
                shift += edit.text().length() - (edit.span().end() - edit.span().start());
            } while (at < edits.size()
                    && old.lines.startOf(old.lines.lineOf(edits.get(at).span().start())) <= end);
            Span was = new Span(start, end);
            Span now = new Span(start + shiftAtStart, Math.min(end + shift, next.lines.text.length()));
            List<String> removed = old.linesIn(was);
            List<String> added = next.linesIn(now);
            diff.append("@@ -" + old.range(was, removed.size()) + " +" + next.range(now, added.size()) + " @@\n");
            removed.forEach(line -> diff.append('-').append(line).append('\n'));
            added.forEach(line -> diff.append('+').append(line).append('\n'));
        }
        return diff.toString();
    }

    /** An edit that adds or removes whole lines does not touch the line after them. */
    private static int endOfLines(Edit edit, Lines lines) {
        int line = lines.lineOf(edit.span().end());
        boolean isWholeLines = lines.startOf(line) == edit.span().end()
                && lines.startOf(lines.lineOf(edit.span().start()))
                        == edit.span().start()
                && (edit.text().isEmpty()
                        || edit.text().endsWith("\n")
                        || edit.text().endsWith("\r"));
        return isWholeLines ? edit.span().end() : lines.startOf(line + 1);
    }
}
