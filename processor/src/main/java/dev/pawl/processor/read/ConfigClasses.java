package dev.pawl.processor.read;

import dev.pawl.annotation.Setting;
import dev.pawl.annotation.Settings;
import dev.pawl.annotation.Upgrade;
import dev.pawl.processor.read.field.Attributes;
import dev.pawl.processor.read.field.SettingField;
import dev.pawl.processor.read.source.Toolchain;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/**
 * The classes of one round that have to do with settings, each list sorted by name.
 *
 * @param groups with those that have our annotations, and can be nothing but a group that lacks its {@code @Settings}
 * @param parts the sections, superclasses and items
 * @param notes on the parts that nothing here uses
 */
public record ConfigClasses(List<TypeElement> groups, List<TypeElement> parts, List<Finding> notes) {
    public static ConfigClasses of(RoundEnvironment round) {
        SortedSet<TypeElement> groups = new TreeSet<>(
                Comparator.comparing(type -> type.getQualifiedName().toString()));
        SortedSet<TypeElement> others = new TreeSet<>(groups.comparator());
        groups.addAll(ElementFilter.typesIn(round.getElementsAnnotatedWith(Settings.class)));
        Set<Element> used = new HashSet<>();
        for (Element member : round.getElementsAnnotatedWithAny(Set.of(Setting.class, Upgrade.class))) {
            if (member.getEnclosingElement() instanceof TypeElement owner) {
                others.add(owner);
                noteUse(member.asType(), used);
            }
        }
        others.removeAll(groups);
        addSubclasses(round.getRootElements(), others);
        Stream.concat(groups.stream(), others.stream()).forEach(type -> noteUsesIn(type, used));

        ConfigClasses found = new ConfigClasses(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (TypeElement type : others) {
            boolean meantAsPart = used.contains(type)
                    || (type.getKind() == ElementKind.CLASS
                            && type.getModifiers().contains(Modifier.ABSTRACT))
                    || Attributes.settingsOf(type).isEmpty();
            if (SettingField.isPart(type) && (meantAsPart || GroupReader.isPublic(type))) {
                found.parts.add(type);
                if (!meantAsPart) {
                    found.notes.add(Finding.note(
                            Tag.UNUSED,
                            Site.of(type),
                            type.getSimpleName()
                                    + " has settings, but no group in this compile has it as a section, a superclass or an item.\n  That is fine if another module does. If not: "
                                    + fixFor(type)));
                }
            } else if (groups.stream()
                    .noneMatch(group -> SettingField.hierarchyOf(group).contains(type))) {
                found.groups.add(type);
            }
        }
        found.groups.addAll(groups);
        found.groups.sort(groups.comparator());
        return found;
    }

    /** The classes that are left, and no note. */
    public ConfigClasses without(Predicate<TypeElement> done) {
        ConfigClasses rest = new ConfigClasses(new ArrayList<>(groups), new ArrayList<>(parts), new ArrayList<>());
        rest.groups.removeIf(done);
        rest.parts.removeIf(done);
        return rest;
    }

    public boolean isEmpty() {
        return groups.isEmpty() && parts.isEmpty();
    }

    static String fixFor(TypeElement type) {
        return "Add @Settings(name = \""
                + type.getSimpleName()
                        .toString()
                        .replaceFirst("(?<=.)(Config|Settings|Properties)$", "")
                        .toLowerCase(Locale.ROOT)
                + "\") to the class or, if it is a section, @Setting to the field that holds it.";
    }

    /** Those that have no settings but the ones that they inherit. */
    private static void addSubclasses(Collection<? extends Element> elements, Set<TypeElement> parts) {
        for (TypeElement type : ElementFilter.typesIn(elements)) {
            if (!Toolchain.nameOf(type.getSuperclass()).startsWith("java.") && SettingField.isPart(type)) {
                parts.add(type);
            }
            addSubclasses(type.getEnclosedElements(), parts);
        }
    }

    /** A type uses its parents, and an interface also the sections that it holds without an annotation. */
    private static void noteUsesIn(TypeElement type, Set<Element> used) {
        SettingField.parentsOf(type).forEach(parent -> noteUse(parent, used));
        SettingField.declaredIn(type).forEach(member -> noteUse(member.asType(), used));
    }

    private static void noteUse(TypeMirror type, Set<Element> used) {
        if (type.getKind() == TypeKind.ARRAY) {
            noteUse(((ArrayType) type).getComponentType(), used);
        } else if (type.getKind() == TypeKind.EXECUTABLE) {
            ((ExecutableType) type).getParameterTypes().forEach(parameter -> noteUse(parameter, used));
            noteUse(((ExecutableType) type).getReturnType(), used);
        } else if (type.getKind() == TypeKind.DECLARED) {
            TypeElement element = (TypeElement) ((DeclaredType) type).asElement();
            ((DeclaredType) type).getTypeArguments().forEach(argument -> noteUse(argument, used));
            if (used.add(element)) {
                SettingField.parentsOf(element).forEach(parent -> noteUse(parent, used));
                element.getRecordComponents().forEach(component -> noteUse(component.asType(), used));
            }
        }
    }
}
