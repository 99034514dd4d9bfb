package dev.pawl.processor.read.source;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.pawl.processor.report.Site;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** The compiler that runs the processor, and the questions that compilers answer differently. */
public final class Toolchain {
    private static final int WRAPPER_DEPTH = 5;
    private static final String TESTS = "test|testFixtures|\\w+Test";
    private static final Pattern TEST_OUTPUT = Pattern.compile(".*/(?:test-classes|" + TESTS + ")/[^/]*");
    private static final Pattern SOURCE_SET = Pattern.compile(".*/src/(main|" + TESTS + ")/java/.*");

    public final Elements elements;
    public final Types types;
    public final @Nullable Trees trees;
    public final ClassFileAnnotations classFiles;
    public final MarkdownComments markdown = new MarkdownComments(this);
    private final String output;

    /** Set by whatever works out a value that another JDK would work out differently. Its reader clears it first. */
    public boolean metJdkDependentValue;

    /** Whether an initializer has put a set or a map into another order than the sorted one. */
    public boolean metOwnOrder;

    private final Map<TypeElement, Map<String, List<Element>>> members = new HashMap<>();

    private final Map<TypeElement, Optional<ClassSource>> sources = new HashMap<>();

    private final Map<String, Boolean> presentClasses = new HashMap<>();

    public Toolchain(ProcessingEnvironment environment) {
        this.elements = environment.getElementUtils();
        this.types = environment.getTypeUtils();
        this.trees = findTrees(environment, 0);
        this.classFiles = new ClassFileAnnotations(this, environment.getFiler());
        this.output = outputOf(environment.getFiler());
    }

    /** Forgets the elements of the round before, which are no longer valid. */
    public void startRound() {
        members.clear();
        sources.clear();
        presentClasses.clear();
    }

    /** Whether the compile of an element has a class. The answer is kept, because javac is slow to give up on a name. */
    public boolean hasClass(String name, Element compiled) {
        return presentClasses.computeIfAbsent(name, key -> {
            // The unnamed module reads all others, so javac need not search each of them.
            ModuleElement module = elements.getModuleOf(compiled);
            return (module != null && module.isUnnamed()
                            ? elements.getTypeElement(module, name)
                            : elements.getTypeElement(name))
                    != null;
        });
    }

    /** The canonical name of a class, without annotations and type arguments; empty for any other type. */
    public static String nameOf(TypeMirror type) {
        return type.getKind() == TypeKind.DECLARED
                ? ((TypeElement) ((DeclaredType) type).asElement())
                        .getQualifiedName()
                        .toString()
                : "";
    }

    /** The source of a class; null if it comes from a class file, or the compiler does not show it. */
    public @Nullable ClassSource sourceOf(TypeElement type) {
        return sources.computeIfAbsent(
                        type,
                        key -> Optional.ofNullable(trees == null ? null : trees.getPath(key))
                                .map(path ->
                                        new ClassSource(new NameScope(this, key, path.getCompilationUnit()), path)))
                .orElse(null);
    }

    /** The declared and inherited members of that name. Listing those of a class is slow, so it is done once a round. */
    public List<Element> membersNamed(TypeElement type, String name) {
        return members.computeIfAbsent(
                        type,
                        key -> elements.getAllMembers(key).stream()
                                .collect(Collectors.groupingBy(
                                        member -> member.getSimpleName().toString())))
                .getOrDefault(name, List.of());
    }

    /** A line of a source file. */
    public record Location(Path file, long line) {}

    /** Empty if the compile has only a class file, or does not show its sources. */
    public Optional<Location> locate(Site site) {
        TypeElement type = elements.getTypeElement(site.className());
        TreePath path = trees == null || type == null ? null : trees.getPath(type);
        if (trees == null
                || type == null
                || path == null
                || !"file"
                        .equals(path.getCompilationUnit()
                                .getSourceFile()
                                .toUri()
                                .getScheme())) {
            return Optional.empty();
        }
        CompilationUnitTree unit = path.getCompilationUnit();
        Tree tree = type.getEnclosedElements().stream()
                .filter(member -> member.getKind() != ElementKind.RECORD_COMPONENT
                        && member.toString().equals(site.member()))
                .<Tree>map(trees::getTree)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(path.getLeaf());
        long start = new Positions(trees, unit).startOf(tree);
        return Optional.of(new Location(
                Path.of(unit.getSourceFile().toUri()), unit.getLineMap().getLineNumber(Math.max(0, start))));
    }

    /** The top-level class that is or has a class. */
    public static TypeElement outermost(Element type) {
        return type.getEnclosingElement() instanceof TypeElement outer ? outermost(outer) : (TypeElement) type;
    }

    /** Whether a class is inside one that the compiler has declared, as it does around the members of a compact source file. */
    public boolean isInCompactFile(TypeElement type) {
        TypeElement top = outermost(type);
        return elements.getOrigin(top) == Elements.Origin.MANDATED
                || elements.getTypeElement(top.getQualifiedName()) == null;
    }

    /** Only javac shows a processor the initializers of fields. */
    public boolean showsInitializers() {
        return trees != null;
    }

    /** Whether the classes go to the folder that Maven or Gradle uses for tests. */
    public boolean writesTests() {
        return TEST_OUTPUT.matcher(output).matches();
    }

    /** Whether the classes go to a folder that is named as Gradle names it. */
    public boolean writesForGradle() {
        return output.matches(".*/classes/java/\\w+/[^/]*");
    }

    /** The source's folder decides where it follows the convention of Maven and Gradle, and the output's elsewhere. */
    public boolean isTestSource(TypeElement type) {
        TreePath path = trees == null ? null : trees.getPath(type);
        Matcher source = SOURCE_SET.matcher(
                path == null
                        ? ""
                        : path.getCompilationUnit().getSourceFile().toUri().toString());
        return source.matches() ? !source.group(1).equals("main") : writesTests();
    }

    /** Whether code in {@code from}'s package, outside its class, can name {@code element}. */
    public boolean isReachable(Element element, Element from) {
        for (Element part = element;
                part != null && part.getKind() != ElementKind.PACKAGE;
                part = part.getEnclosingElement()) {
            if (!isVisible(part, from)) {
                return false;
            }
        }
        return true;
    }

    /** As {@link #isReachable}, for a member of a class that the code has an instance of. */
    public boolean isVisible(Element member, Element from) {
        Set<Modifier> modifiers = member.getModifiers();
        return modifiers.contains(Modifier.PUBLIC)
                || (!modifiers.contains(Modifier.PRIVATE)
                        && elements.getPackageOf(member)
                                .getQualifiedName()
                                .contentEquals(elements.getPackageOf(from).getQualifiedName()));
    }

    /** Whether generated code can call this method or constructor without catching anything. */
    public boolean isCallable(ExecutableElement method, Element from) {
        TypeMirror unchecked =
                elements.getTypeElement(RuntimeException.class.getName()).asType();
        return isVisible(method, from)
                && method.getThrownTypes().stream().allMatch(thrown -> types.isSubtype(thrown, unchecked));
    }

    /** The constructors with which generated code can make an instance. */
    public List<ExecutableElement> constructorsOf(TypeElement type, Element from) {
        boolean inner = type.getKind() == ElementKind.CLASS
                && type.getNestingKind().isNested()
                && !type.getModifiers().contains(Modifier.STATIC);
        if (inner || !isReachable(type, from) || type.getModifiers().contains(Modifier.ABSTRACT)) {
            return List.of();
        }
        return ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                .filter(constructor -> isCallable(constructor, from))
                .toList();
    }

    /** Gradle and IntelliJ wrap javac's environment in an object or a proxy, and {@link Trees} takes only the original. */
    private static @Nullable Trees findTrees(ProcessingEnvironment environment, int depth) {
        try {
            return Trees.instance(environment);
        } catch (IllegalArgumentException | LinkageError notJavac) {
            Object wrapper =
                    Proxy.isProxyClass(environment.getClass()) ? Proxy.getInvocationHandler(environment) : environment;
            for (Class<?> type = wrapper.getClass();
                    type != null && depth < WRAPPER_DEPTH;
                    type = type.getSuperclass()) {
                for (Field field : type.getDeclaredFields()) {
                    Trees trees = valueOf(field, wrapper) instanceof ProcessingEnvironment inner
                            ? findTrees(inner, depth + 1)
                            : null;
                    if (trees != null) {
                        return trees;
                    }
                }
            }
            return null;
        }
    }

    private static @Nullable Object valueOf(Field field, Object owner) {
        try {
            return field.trySetAccessible() ? field.get(owner) : null;
        } catch (IllegalAccessException e) {
            return null;
        }
    }

    /** The URI of a file at the root of the class output. */
    private static String outputOf(Filer filer) {
        try {
            return filer.getResource(StandardLocation.CLASS_OUTPUT, "", "pawl-probe")
                    .toUri()
                    .toString();
        } catch (IOException | RuntimeException e) {
            // Some compilers refuse to name a file that does not exist.
            return "";
        }
    }
}
