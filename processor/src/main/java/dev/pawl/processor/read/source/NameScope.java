package dev.pawl.processor.read.source;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.Trees;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;

/**
 * Finds what a name in one class's initializers means, by Java's rules of scope.
 *
 * <p>{@link Trees#getElement} would do it by type-checking the whole class ahead of time. That fails on what Lombok has yet
 * to add, and makes javac reject a nested record's compact constructor when it checks the class again.
 */
public final class NameScope {
    private static final Pattern MODULE_IMPORT = Pattern.compile("import module ([\\w.]+);\\s*");

    private final Toolchain toolchain;
    private final TypeElement owner;
    private final CompilationUnitTree unit;

    /** By the name as it is written. Each part of a qualified name is asked for twice. */
    private final Map<String, List<Element>> types = new HashMap<>();

    private final Set<VariableElement> underWay = new HashSet<>();

    NameScope(Toolchain toolchain, TypeElement owner, CompilationUnitTree unit) {
        this.toolchain = toolchain;
        this.owner = owner;
        this.unit = unit;
    }

    /** The initializer of a static final field, if its source is at hand. */
    public Optional<Expression> initializerOf(VariableElement field) {
        boolean fixed = field.getKind() == ElementKind.FIELD
                && field.getModifiers().containsAll(Set.of(Modifier.STATIC, Modifier.FINAL));
        return sourceOf(field)
                .filter(source -> fixed)
                .map(source -> source.initializerOf(field.getSimpleName().toString()));
    }

    /** Notes the keys or items of a collection that keeps them in this order. */
    public void noteOrder(List<String> texts) {
        toolchain.metOwnOrder |= !texts.stream().sorted().toList().equals(texts);
    }

    /** Notes that a number is turned into text, whose digits Java 19 has changed for some numbers, nearly all of them large. */
    public void notePrinted(Object value) {
        if ((value instanceof Double || value instanceof Float) && Double.isFinite(((Number) value).doubleValue())) {
            BigDecimal shortest = (value instanceof Float single
                            ? Json.of(single.floatValue())
                            : Json.of(((Double) value).doubleValue()))
                    .asNumber();
            boolean isLarge = shortest.precision() - shortest.scale() > (value instanceof Float ? 7 : 15);
            toolchain.metJdkDependentValue |= isLarge || new BigDecimal(value.toString()).compareTo(shortest) != 0;
        }
    }

    /** Works out the value of one of this class's fields, unless that depends on itself. */
    public Object evaluating(VariableElement field, Supplier<Object> value) {
        if (!underWay.add(field)) {
            throw new NotUnderstood();
        }
        try {
            return value.get();
        } finally {
            underWay.remove(field);
        }
    }

    /** Whether no code could change the object in a static field, since none but instances' initializers names it. */
    public boolean isLeftAlone(VariableElement field) {
        return field.getModifiers().contains(Modifier.PRIVATE)
                && sourceOf(field)
                        .filter(source -> !source.usesOutsideInitializers(
                                field.getSimpleName().toString()))
                        .isPresent();
    }

    private Optional<ClassSource> sourceOf(VariableElement field) {
        return Optional.ofNullable(toolchain.sourceOf((TypeElement) requireNonNull(field.getEnclosingElement())));
    }

    public VariableElement field(Tree name) {
        return (VariableElement)
                only(name, find(name, element -> element.getKind().isField()));
    }

    /** The class that declares the static method of this name, whichever overload is meant. */
    Element ownerOfMethod(Tree name) {
        return only(
                name,
                find(name, element -> element.getKind() == ElementKind.METHOD).stream()
                        .map(Element::getEnclosingElement)
                        .distinct()
                        .toList());
    }

    TypeElement type(Tree name) {
        return (TypeElement)
                only(name, types(name instanceof ParameterizedTypeTree generic ? generic.getType() : name));
    }

    private static Element only(Tree name, List<Element> found) {
        if (found.isEmpty()) {
            throw new Unresolved(Phrases.brief(name));
        } else if (found.size() > 1) {
            throw new NotUnderstood();
        }
        return found.get(0);
    }

    private List<Element> find(Tree name, Predicate<Element> kind) {
        if (name instanceof IdentifierTree simple) {
            String word = simple.getName().toString();
            return firstOf(
                    () -> inEnclosingClasses(word, kind),
                    () -> imported(word, word, kind),
                    () -> imported("*", word, kind));
        } else if (name instanceof MemberSelectTree select) {
            Tree qualifier = select.getExpression();
            // A variable goes before a type of the same name, and nothing that is reached through one is a constant.
            if (qualifier.toString().equals("this")
                    || !find(qualifier, element -> element.getKind().isField()).isEmpty()) {
                throw new NotUnderstood();
            }
            return types(qualifier).stream()
                    .flatMap(type ->
                            membersOf((TypeElement) type, select.getIdentifier().toString(), kind).stream())
                    .toList();
        }
        throw new NotUnderstood();
    }

    private List<Element> types(Tree name) {
        String text = name.toString();
        List<Element> found = types.get(text);
        if (found == null) {
            found = searchTypes(name);
            types.put(text, found);
        }
        return found;
    }

    private List<Element> searchTypes(Tree name) {
        Predicate<Element> isType = TypeElement.class::isInstance;
        if (!(name instanceof IdentifierTree simple)) {
            return firstOf(() -> find(name, isType), () -> named(name.toString()));
        }
        String word = simple.getName().toString();
        return firstOf(
                () -> inEnclosingClasses(word, isType),
                () -> imported(word, word, isType),
                () -> named(unit.getPackageName() == null ? word : unit.getPackageName() + "." + word),
                () -> imported("*", word, isType),
                () -> named("java.lang." + word),
                () -> fromImportedModules(word));
    }

    private List<Element> fromImportedModules(String word) {
        Deque<ModuleElement> modules = new ArrayDeque<>();
        // Some compilers leave these imports out of getImports(), and give them among the declarations.
        Stream.concat(
                        unit.getImports().stream(),
                        unit.getTypeDecls().stream().filter(tree -> !(tree instanceof ClassTree)))
                .map(each -> MODULE_IMPORT.matcher(each.toString()))
                .filter(Matcher::matches)
                .map(found -> toolchain.elements.getModuleElement(found.group(1)))
                .filter(Objects::nonNull)
                .forEach(modules::add);
        Set<Element> found = new LinkedHashSet<>();
        while (!modules.isEmpty()) {
            List<? extends ModuleElement.Directive> directives = modules.pop().getDirectives();
            ElementFilter.requiresIn(directives).stream()
                    .filter(ModuleElement.RequiresDirective::isTransitive)
                    .forEach(each -> modules.add(each.getDependency()));
            ElementFilter.exportsIn(directives).stream()
                    .filter(export -> export.getTargetModules() == null)
                    .forEach(export -> found.addAll(named(export.getPackage().getQualifiedName() + "." + word)));
        }
        return found.stream().filter(type -> toolchain.isReachable(type, owner)).toList();
    }

    private List<Element> inEnclosingClasses(String word, Predicate<Element> kind) {
        for (Element outer = owner; outer instanceof TypeElement type; outer = outer.getEnclosingElement()) {
            List<Element> found = membersOf(type, word, kind);
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    /** What the imports that end in {@code ending} bring in under this name. */
    private List<Element> imported(String ending, String word, Predicate<Element> kind) {
        Set<Element> found = new LinkedHashSet<>();
        for (ImportTree each : unit.getImports()) {
            if (each.getQualifiedIdentifier() instanceof MemberSelectTree select
                    && select.getIdentifier().contentEquals(ending)) {
                String container = select.getExpression().toString();
                if (each.isStatic()) {
                    named(container)
                            .forEach(type -> found.addAll(membersOf(
                                    (TypeElement) type,
                                    word,
                                    kind.and(member -> member.getModifiers().contains(Modifier.STATIC)))));
                } else {
                    named(container + "." + word).stream().filter(kind).forEach(found::add);
                }
            }
        }
        return found.stream()
                .filter(element -> toolchain.isReachable(element, owner))
                .toList();
    }

    /** Declared and inherited members, without those that others hide. */
    private List<Element> membersOf(TypeElement type, String word, Predicate<Element> kind) {
        List<Element> all =
                toolchain.membersNamed(type, word).stream().filter(kind).toList();
        // Overloads are many and the test is slow, but no member hides one of its own class.
        boolean ofOneClass =
                all.stream().map(Element::getEnclosingElement).distinct().count() == 1;
        return all.stream()
                .filter(member ->
                        ofOneClass || all.stream().noneMatch(other -> toolchain.elements.hides(other, member)))
                .toList();
    }

    private List<Element> named(String canonicalName) {
        ModuleElement module = toolchain.elements.getModuleOf(owner);
        TypeElement type = module == null
                ? toolchain.elements.getTypeElement(canonicalName)
                : toolchain.elements.getTypeElement(module, canonicalName);
        return type == null ? List.of() : List.of(type);
    }

    @SafeVarargs
    private static List<Element> firstOf(Supplier<List<Element>>... places) {
        for (Supplier<List<Element>> place : places) {
            List<Element> found = place.get();
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }
}
