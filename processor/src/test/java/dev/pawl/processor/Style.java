package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import dev.pawl.internal.type.UserCode;
import java.io.Writer;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Modifier;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** The two ways to write a group. A test writes classes, and {@link #INTERFACE} rewrites them line by line. */
enum Style {
    CLASS,
    INTERFACE;

    /** A file stays as it is if a class in it has what no interface can have, such as a constructor. */
    String apply(String source) {
        return this == CLASS ? source : new Rewriter(source).result();
    }

    /** Some members of a class, in this style. */
    String ofMembers(String members) {
        String type = apply("class Any {" + members + "}");
        return type.substring(type.indexOf('{') + 1, type.length() - 1);
    }

    private static final class Rewriter {
        private record Splice(int start, int end, String text) {}

        private final String source;
        private final CompilationUnitTree unit;
        private final SourcePositions positions;
        private final List<Splice> splices = new ArrayList<>();
        private boolean isPossible = true;

        Rewriter(String source) {
            JavaFileObject file =
                    new SimpleJavaFileObject(URI.create("string:///Source.java"), JavaFileObject.Kind.SOURCE) {
                        @Override
                        public CharSequence getCharContent(boolean ignoreErrors) {
                            return source;
                        }
                    };
            // Without a class path, javac would search all of the test's jars for plugins.
            List<String> options = List.of("-proc:none", "-cp", Project.LIBRARIES);
            JavacTask task = (JavacTask) ToolProvider.getSystemJavaCompiler()
                    .getTask(Writer.nullWriter(), null, null, options, null, List.of(file));
            this.source = source;
            this.unit = UserCode.call("Parsing", () -> task.parse().iterator().next());
            this.positions = Trees.instance(task).getSourcePositions();
        }

        String result() {
            unit.getTypeDecls().forEach(this::visit);
            StringBuilder text = new StringBuilder(source);
            splices.sort(Comparator.comparing(Splice::start).reversed());
            splices.forEach(splice -> text.replace(splice.start(), splice.end(), splice.text()));
            return isPossible ? text.toString() : source;
        }

        private void visit(Tree tree) {
            if (!(tree instanceof ClassTree type) || type.getKind() != Tree.Kind.CLASS) {
                return;
            }
            type.getMembers().forEach(this::visit);
            if (type.getModifiers().toString().contains("@Settings")
                    || type.getMembers().stream().anyMatch(Rewriter::isSetting)) {
                replace(start(type), "(?:(?:final|abstract) )?class(?= " + type.getSimpleName() + ")", "interface");
                isPossible &= type.getImplementsClause().isEmpty();
                type.getMembers().forEach(this::rewrite);
            }
        }

        private static boolean isSetting(Tree member) {
            return member instanceof VariableTree field
                    && field.getModifiers().toString().matches("(?s).*@Setting\\b.*");
        }

        private void rewrite(Tree member) {
            if (member instanceof MethodTree method) {
                isPossible &= method.getModifiers().getFlags().contains(Modifier.STATIC);
            } else if (member instanceof ClassTree nested) {
                isPossible &= !nested.getModifiers().getFlags().contains(Modifier.PRIVATE);
            } else if (member instanceof VariableTree field
                    && field.getModifiers().getFlags().contains(Modifier.STATIC)) {
                isPossible &= field.getModifiers().getFlags().contains(Modifier.FINAL)
                        && !field.getModifiers().getFlags().contains(Modifier.PRIVATE);
            } else if (isSetting(member) && source.charAt(end(member) - 1) == ';') {
                rewriteSetting((VariableTree) member);
            } else {
                isPossible = false;
            }
        }

        private void rewriteSetting(VariableTree field) {
            isPossible &= !field.getModifiers().getFlags().contains(Modifier.PRIVATE);
            Tree initializer = field.getInitializer();
            boolean isSection = initializer instanceof NewClassTree creation
                    && creation.getArguments().isEmpty()
                    && creation.getIdentifier()
                            .toString()
                            .equals(field.getType().toString())
                    && !field.getType().toString().matches("Properties|Object");
            boolean hasBody = initializer != null && !isSection;
            int type = start(field.getType());
            String head = source.substring(start(field), type).replaceAll("\\b(?:protected|final|volatile) ", "");
            String name = source.substring(type, end(field.getType())) + " " + field.getName() + "()";
            splices.add(new Splice(
                    start(field),
                    end(field),
                    hasBody ? head + "default " + name + " { return " + valueOf(field) + "; }" : head + name + ";"));
        }

        private String valueOf(VariableTree field) {
            String value = source.substring(start(field.getInitializer()), end(field.getInitializer()));
            return value.startsWith("{") ? "new " + field.getType() + " " + value : value;
        }

        private void replace(int from, String regex, String text) {
            Matcher found = Pattern.compile(regex).matcher(source);
            assertThat(found.find(from)).isTrue();
            splices.add(new Splice(found.start(), found.end(), text));
        }

        private int start(Tree tree) {
            return (int) positions.getStartPosition(unit, tree);
        }

        private int end(Tree tree) {
            return (int) positions.getEndPosition(unit, tree);
        }
    }
}
