package dev.pawl.processor.fix;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import dev.pawl.error.PawlException;
import dev.pawl.processor.read.source.Positions;
import dev.pawl.processor.report.Site;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/** A Java text as javac parses it. That needs no class path, so it works on code that does not compile. */
final class ParsedSource {
    final String text;
    final CompilationUnitTree unit;
    final long syntaxErrors;
    private final Positions positions;

    ParsedSource(String text) {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        if (javac == null) {
            throw new PawlException("This Java has no compiler, so it cannot read sources. Run the build on a JDK.");
        }
        JavaFileObject file =
                new SimpleJavaFileObject(URI.create("string:///Source.java"), JavaFileObject.Kind.SOURCE) {
                    @Override
                    public CharSequence getCharContent(boolean ignoreErrors) {
                        return text.startsWith("\uFEFF") ? " " + text.substring(1) : text;
                    }
                };
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        JavacTask task = (JavacTask)
                javac.getTask(Writer.nullWriter(), null, diagnostics, List.of("-proc:none"), null, List.of(file));
        try {
            this.unit = task.parse().iterator().next();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        this.text = text;
        this.syntaxErrors = diagnostics.getDiagnostics().stream()
                .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
                .count();
        this.positions = new Positions(Trees.instance(task), unit);
    }

    int startOf(Tree tree) {
        return positions.startOf(tree);
    }

    int endOf(Tree tree) {
        return positions.endOf(tree);
    }

    String packageName() {
        return Objects.toString(unit.getPackageName(), "");
    }

    /** A declaration, and its annotations. */
    record Declared(Tree tree, List<? extends AnnotationTree> annotations) {}

    /** Finds a class, or one of its fields or accessors. */
    Declared declarationAt(Site site) {
        List<? extends Tree> members = unit.getTypeDecls();
        ClassTree type = null;
        for (String name : site.className()
                .substring(packageName().isEmpty() ? 0 : packageName().length() + 1)
                .split("\\.", -1)) {
            type = membersOf(members, ClassTree.class)
                    .filter(each -> each.getSimpleName().contentEquals(name))
                    .findFirst()
                    .orElseThrow(() -> new PawlException("the class is not in that file"));
            members = type.getMembers();
        }
        if (site.member().isEmpty()) {
            return new Declared(
                    requireNonNull(type), requireNonNull(type).getModifiers().getAnnotations());
        } else if (site.member().endsWith("()")) {
            MethodTree method = membersOf(members, MethodTree.class)
                    .filter(each ->
                            each.getParameters().isEmpty() && site.member().equals(each.getName() + "()"))
                    .findFirst()
                    .orElseThrow(() -> new PawlException("the method is not in that file"));
            return new Declared(method, method.getModifiers().getAnnotations());
        }
        VariableTree field = membersOf(members, VariableTree.class)
                .filter(each -> each.getName().contentEquals(site.member()))
                .findFirst()
                .orElseThrow(() -> new PawlException("the field is not in that file"));
        if (membersOf(members, VariableTree.class)
                        .filter(other -> startOf(other) == startOf(field))
                        .count()
                > 1) {
            throw new PawlException("the field shares its annotations with another. Give it a declaration of its own");
        }
        return new Declared(field, field.getModifiers().getAnnotations());
    }

    private static <T> Stream<T> membersOf(List<? extends Tree> members, Class<T> kind) {
        return members.stream().filter(kind::isInstance).map(kind::cast);
    }

    /** Whether the code declares or imports a type of this simple name or, for {@code uses}, has the name anywhere. */
    boolean mentions(String name, boolean uses) {
        return Boolean.TRUE.equals(
                new TreeScanner<@Nullable Boolean, @Nullable Void>() {
                    @Override
                    public @Nullable Boolean scan(@Nullable Tree tree, @Nullable Void unused) {
                        boolean found = (uses
                                        && tree instanceof IdentifierTree used
                                        && used.getName().contentEquals(name))
                                || (tree instanceof ClassTree declared
                                        && declared.getSimpleName().contentEquals(name))
                                || (tree instanceof ImportTree imported
                                        && imported.getQualifiedIdentifier()
                                                .toString()
                                                .endsWith("." + name));
                        return found || Boolean.TRUE.equals(super.scan(tree, null));
                    }

                    @Override
                    public Boolean reduce(@Nullable Boolean a, @Nullable Boolean b) {
                        return Boolean.TRUE.equals(a) || Boolean.TRUE.equals(b);
                    }
                }.scan(unit, null));
    }

    /** What parts a tree from the code before it: a line break and its indent if it starts a line, else a space. */
    String gapBefore(Tree tree) {
        int start = startOf(tree);
        int indent = start;
        while (indent > 0 && (text.charAt(indent - 1) == ' ' || text.charAt(indent - 1) == '\t')) {
            indent--;
        }
        if (indent > 0 && text.charAt(indent - 1) != '\n' && text.charAt(indent - 1) != '\r') {
            return " ";
        }
        return lineBreakNear(start) + text.substring(indent, start);
    }

    /** The one that ends the line of a position. */
    String lineBreakNear(int position) {
        Matcher next = Pattern.compile("\r\n?|\n").matcher(text);
        return next.find(position) || next.find(0) ? next.group() : "\n";
    }
}
