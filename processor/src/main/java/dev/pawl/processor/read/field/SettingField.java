package dev.pawl.processor.read.field;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.pawl.annotation.Setting;
import dev.pawl.annotation.Settings;
import dev.pawl.processor.read.source.Toolchain;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/**
 * A field with {@code @Setting}, as a member of one class that declares or inherits it. In an interface, an accessor method
 * takes the place of the field.
 *
 * @param type with the type arguments that the class gives to the field's own
 */
public record SettingField(Element field, TypeMirror type) {
    /** Those of a class, the inherited ones first. */
    public static List<SettingField> of(Toolchain toolchain, DeclaredType holder) {
        List<SettingField> properties = new ArrayList<>();
        for (TypeElement owner : hierarchyOf((TypeElement) holder.asElement())) {
            properties.addAll(
                    0,
                    declaredIn(owner).stream()
                            .map(field -> in(toolchain, holder, field))
                            .toList());
        }
        // A subclass that has taken over the field and its accessors has taken over the setting.
        properties.removeIf(property -> property.replacementIn((TypeElement) holder.asElement(), false)
                .filter(field -> Attributes.of(field, Setting.class) != null || holdsSection(field, new HashSet<>()))
                .isPresent());
        return properties;
    }

    /** Any field or accessor of a class, whether it is a setting or not. */
    public static SettingField in(Toolchain toolchain, DeclaredType holder, Element field) {
        TypeElement owner = (TypeElement) requireNonNull(field.getEnclosingElement());
        return new SettingField(
                field,
                valueTypeOf(
                        owner.getTypeParameters().isEmpty()
                                ? field.asType()
                                : toolchain.types.asMemberOf(holder, field)));
    }

    /** The type of a field, or what a method of this type returns. */
    public static TypeMirror valueTypeOf(TypeMirror member) {
        return member.getKind() == TypeKind.EXECUTABLE ? ((ExecutableType) member).getReturnType() : member;
    }

    /** In an interface, the accessor of a nested interface with settings needs no annotation of its own. */
    public static List<Element> declaredIn(TypeElement owner) {
        List<Element> annotated = Attributes.settingsOf(owner);
        return owner.getKind() != ElementKind.INTERFACE
                ? annotated
                : owner.getEnclosedElements().stream()
                        .filter(member -> annotated.contains(member) || holdsSection(member, new HashSet<>()))
                        .<Element>map(member -> member)
                        .toList();
    }

    private static boolean holdsSection(Element member, Set<Element> seen) {
        return member instanceof ExecutableElement method
                && method.getModifiers().contains(Modifier.ABSTRACT)
                && method.getParameters().isEmpty()
                && method.getReturnType().getKind() == TypeKind.DECLARED
                && ((DeclaredType) method.getReturnType()).asElement() instanceof TypeElement type
                && type.getKind() == ElementKind.INTERFACE
                && isPart(type, seen);
    }

    /** The field of the same name in a subclass that callers get in place of this one, directly or through an accessor. */
    public Optional<Element> replacementIn(TypeElement type) {
        return replacementIn(type, !field.getModifiers().contains(Modifier.PRIVATE));
    }

    private Optional<Element> replacementIn(TypeElement type, boolean needsNoAccessor) {
        if (isAccessor()) {
            return hierarchyOf(type).stream()
                    .filter(other ->
                            !other.equals(owner()) && hierarchyOf(other).contains(owner()))
                    .flatMap(other -> ElementFilter.methodsIn(other.getEnclosedElements()).stream())
                    .filter(method -> method.getSimpleName().equals(field.getSimpleName())
                            && method.getParameters().isEmpty())
                    .<Element>map(method -> method)
                    .findFirst();
        }
        boolean overrides = needsNoAccessor;
        for (TypeElement subclass : type.equals(owner()) ? List.<TypeElement>of() : hierarchyOf(type)) {
            if (subclass.equals(owner())) {
                break;
            }
            overrides |= ElementFilter.methodsIn(subclass.getEnclosedElements()).stream()
                    .anyMatch(method -> method.getSimpleName()
                            .toString()
                            .replaceFirst("^(?:get|set|is)(?=\\p{Lu})", "")
                            .equalsIgnoreCase(name()));
            for (VariableElement other : ElementFilter.fieldsIn(subclass.getEnclosedElements())) {
                if (overrides
                        && other.getSimpleName().contentEquals(name())
                        && !other.getModifiers().contains(Modifier.STATIC)) {
                    return Optional.of(other);
                }
            }
        }
        return Optional.empty();
    }

    /** The class and those of its superclasses that are resolved, the nearest first. For an interface, the same of its interfaces. */
    public static List<TypeElement> hierarchyOf(TypeElement type) {
        List<TypeElement> classes = new ArrayList<>(List.of(type));
        for (int next = 0; next < classes.size(); next++) {
            for (TypeMirror parent : parentsOf(classes.get(next))) {
                if (parent.getKind() == TypeKind.DECLARED
                        && ((DeclaredType) parent).asElement() instanceof TypeElement element
                        && !classes.contains(element)) {
                    classes.add(element);
                }
            }
        }
        return classes;
    }

    /** The types from which one inherits settings. */
    public static List<? extends TypeMirror> parentsOf(TypeElement type) {
        return type.getKind() == ElementKind.INTERFACE ? type.getInterfaces() : List.of(type.getSuperclass());
    }

    public static boolean hasSettings(TypeElement type) {
        return hasSettings(type, new HashSet<>());
    }

    private static boolean hasSettings(TypeElement type, Set<Element> seen) {
        return seen.add(type)
                && hierarchyOf(type).stream()
                        .anyMatch(each -> !Attributes.settingsOf(each).isEmpty()
                                || (each.getKind() == ElementKind.INTERFACE
                                        && each.getEnclosedElements().stream()
                                                .anyMatch(member -> holdsSection(member, seen))));
    }

    /** Whether a class has settings and is no group, so that it serves as a section, a superclass or an item. */
    public static boolean isPart(TypeElement type) {
        return isPart(type, new HashSet<>());
    }

    private static boolean isPart(TypeElement type, Set<Element> seen) {
        return canHaveSettings(type)
                && !type.getQualifiedName().toString().startsWith("java.")
                && Attributes.of(type, Settings.class) == null
                && hasSettings(type, seen);
    }

    public static boolean canHaveSettings(TypeElement type) {
        return type.getKind() == ElementKind.CLASS
                || type.getKind() == ElementKind.RECORD
                || type.getKind() == ElementKind.INTERFACE;
    }

    public String name() {
        return isAccessor()
                ? AccessorNames.propertyOf(field)
                : field.getSimpleName().toString();
    }

    /** Whether it is a method. */
    public boolean isAccessor() {
        return field.getKind() == ElementKind.METHOD;
    }

    /** Whether it is a method without a body. */
    public boolean isAbstract() {
        return field.getModifiers().contains(Modifier.ABSTRACT);
    }

    public TypeElement owner() {
        return (TypeElement) requireNonNull(field.getEnclosingElement());
    }

    public Attributes attributes() {
        return requireNonNullElse(Attributes.of(field, Setting.class), Attributes.NONE);
    }

    public boolean isFinal() {
        return field.getModifiers().contains(Modifier.FINAL);
    }

    /** The class of the section that the field holds, if it holds one. */
    public Optional<DeclaredType> sectionType() {
        return type.getKind() == TypeKind.DECLARED && isPart((TypeElement) ((DeclaredType) type).asElement())
                ? Optional.of((DeclaredType) type)
                : Optional.empty();
    }
}
