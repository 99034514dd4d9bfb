package dev.pawl.processor.fix;

import static java.util.stream.Collectors.joining;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.Tree;
import dev.pawl.annotation.Setting;
import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import dev.pawl.processor.report.Fix;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes fixes in the text of one Java file. It only inserts text and replaces a version, so layout and comments stay. */
public final class SourceEditor {
    private static final String PACKAGE = Setting.class.getPackageName();
    private static final String CONVERSION = "Conversion";

    private record Splice(int start, int end, String text) {}

    private final SourceFile file;
    private final ParsedSource source;
    private final List<Splice> splices = new ArrayList<>();

    /** How this file names each annotation that has been added. */
    private final Map<String, String> written = new HashMap<>();

    public SourceEditor(SourceFile file) {
        this.file = file;
        this.source = new ParsedSource(file.text());
    }

    /** Notes the edits of a fix. If it cannot be made, this notes none, and throws with the cause as a clause. */
    public void add(Fix fix) {
        ParsedSource.Declared declared = source.declarationAt(fix.site());
        List<? extends AnnotationTree> annotations = declared.annotations();
        AnnotationTree main = last(annotations, fix.site().member().isEmpty() ? "Settings" : "Setting")
                .orElse(null);
        if (main == null && declared.tree() instanceof MethodTree section) {
            // The accessor of a section needs no annotation until it is renamed.
            String name = source.unit.getImports().stream()
                            .map(SourceEditor::nameOf)
                            .anyMatch(Set.of(PACKAGE + ".*", PACKAGE + ".Setting")::contains)
                    ? "Setting"
                    : PACKAGE + ".Setting";
            insert(
                    source.startOf(section),
                    "@" + name + "(" + escaped(fix.attributes()) + ")" + source.gapBefore(section));
            return;
        } else if (main == null) {
            throw new PawlException("its annotation is not in that file");
        }
        List<String> appended = new ArrayList<>();
        if (fix.version() != null) {
            String version = literal(fix.version());
            valueOf(main, "version")
                    .ifPresentOrElse(
                            old -> splices.add(new Splice(source.startOf(old), source.endOf(old), version)),
                            () -> appended.add("version = " + version));
        }
        if (!fix.newNames().isEmpty()) {
            valueOf(main, fix.namesAttribute())
                    .ifPresentOrElse(
                            old -> addItem(
                                    old,
                                    fix.newNames().stream()
                                            .map(SourceEditor::literal)
                                            .collect(joining(", "))),
                            () -> appended.add(fix.namesAttribute() + " = " + escaped(Fix.strings(fix.newNames()))));
        }
        if (!appended.isEmpty()) {
            addAttributes(main, appended);
        }
        AnnotationTree previous = last(annotations, CONVERSION)
                .filter(other -> source.startOf(other) > source.startOf(main))
                .orElse(main);
        for (String addition : fix.additions()) {
            int arguments = addition.indexOf('(');
            String type = written.computeIfAbsent(addition.substring(1, arguments), name -> nameFor(name, main));
            addAfter(previous, main, "@" + type + escaped(addition.substring(arguments)));
        }
    }

    /** The text with all that was noted. */
    public String result() {
        StringBuilder text = new StringBuilder();
        int copied = 0;
        for (Splice splice :
                splices.stream().sorted(Comparator.comparingInt(Splice::start)).toList()) {
            text.append(source.text, copied, splice.start()).append(splice.text());
            copied = splice.end();
        }
        String edited = text.append(source.text, copied, source.text.length()).toString();
        if (new ParsedSource(edited).syntaxErrors > source.syntaxErrors) {
            throw new PawlException("the result would not be valid Java");
        }
        return edited;
    }

    private static Optional<AnnotationTree> last(List<? extends AnnotationTree> annotations, String simpleName) {
        // Another library may have an annotation of that name, and then ours is written in full.
        return Stream.of(PACKAGE + "." + simpleName, simpleName)
                .flatMap(name -> annotations.stream()
                        .filter(each -> each.getAnnotationType().toString().equals(name))
                        .<AnnotationTree>map(each -> each)
                        .reduce((earlier, later) -> later)
                        .stream())
                .findFirst();
    }

    private static Optional<ExpressionTree> valueOf(AnnotationTree annotation, String attribute) {
        return annotation.getArguments().stream()
                .filter(AssignmentTree.class::isInstance)
                .map(AssignmentTree.class::cast)
                .filter(argument -> argument.getVariable().toString().equals(attribute))
                .map(AssignmentTree::getExpression)
                .findFirst();
    }

    private void addItem(ExpressionTree value, String item) {
        if (!(value instanceof NewArrayTree array)) {
            insert(source.startOf(value), "{");
            insert(source.endOf(value), ", " + item + "}");
        } else if (array.getInitializers().isEmpty()) {
            insert(source.startOf(array) + 1, item);
        } else {
            Tree last = array.getInitializers().get(array.getInitializers().size() - 1);
            insert(source.endOf(last), "," + source.gapBefore(last) + item);
        }
    }

    private void addAttributes(AnnotationTree annotation, List<String> attributes) {
        List<? extends ExpressionTree> arguments = annotation.getArguments();
        if (!arguments.isEmpty()) {
            Tree last = arguments.get(arguments.size() - 1);
            attributes.forEach(attribute -> insert(source.endOf(last), "," + source.gapBefore(last) + attribute));
        } else if (source.endOf(annotation) > source.endOf(annotation.getAnnotationType())) {
            insert(source.endOf(annotation) - 1, String.join(", ", attributes));
        } else {
            insert(source.endOf(annotation), "(" + String.join(", ", attributes) + ")");
        }
    }

    /** On a line of its own if the annotation before it ends a line. A comment there stays with that annotation. */
    private void addAfter(AnnotationTree previous, AnnotationTree main, String annotation) {
        Matcher restOfLine = Pattern.compile("[ \\t]*+(?://[^\\r\\n]*+)?(?=[\\r\\n])")
                .matcher(source.text)
                .region(source.endOf(previous), source.text.length());
        String gap = source.gapBefore(main);
        if (restOfLine.lookingAt() && !gap.equals(" ")) {
            insert(restOfLine.end(), gap + annotation);
        } else {
            insert(source.endOf(previous), " " + annotation);
        }
    }

    /** How this file can name one of Pawl's annotations. It adds the import where that is the file's way, and takes no other class's name. */
    private String nameFor(String annotation, AnnotationTree setting) {
        String full = PACKAGE + "." + annotation;
        boolean hasWildcard =
                source.unit.getImports().stream().anyMatch(each -> nameOf(each).equals(PACKAGE + ".*"));
        boolean isFree = !source.mentions(annotation, /* uses= */ !hasWildcard)
                && !Files.exists(file.path().resolveSibling(annotation + ".java"));
        Optional<? extends ImportTree> neighbour = source.unit.getImports().stream()
                .filter(each ->
                        nameOf(each).startsWith(PACKAGE + ".") && nameOf(each).compareTo(full) > 0)
                .findFirst();
        boolean isImported = (isFree && hasWildcard)
                || source.unit.getImports().stream()
                        .anyMatch(each -> nameOf(each).equals(full));
        if (!isImported
                && isFree
                && neighbour.isPresent()
                && !setting.getAnnotationType().toString().contains(".")) {
            insert(source.startOf(neighbour.get()), "import " + full + ";" + source.gapBefore(neighbour.get()));
            isImported = true;
        }
        return isImported ? annotation : full;
    }

    private static String nameOf(ImportTree imported) {
        return imported.getQualifiedIdentifier().toString();
    }

    private void insert(int position, String text) {
        splices.add(new Splice(position, position, text));
    }

    private static String literal(String text) {
        return escaped(Phrases.inQuotes(text));
    }

    /** ASCII means the same in whichever encoding the compiler reads the file. */
    private static String escaped(String code) {
        return code.chars()
                .mapToObj(c -> c < 0x80
                        ? Character.toString(c)
                        : "\\u" + HexFormat.of().toHexDigits((char) c))
                .collect(joining());
    }
}
