package dev.pawl.processor.read.field;

import static java.util.Objects.requireNonNull;

import dev.pawl.annotation.Setting;
import dev.pawl.annotation.Settings;
import dev.pawl.processor.read.source.Toolchain;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/**
 * A field with {@code @Setting}, as a member of one class that declares or inherits it.
 *
 * @param type with the type arguments that the class gives to the field's own
 */
public record SettingField(VariableElement field, TypeMirror type) {
    /** Those of a class, the inherited ones first. */
    public static List<SettingField> of(Toolchain toolchain, DeclaredType holder) {
        List<SettingField> properties = new ArrayList<>();
        for (TypeElement owner : hierarchyOf((TypeElement) holder.asElement())) {
            properties.addAll(
                    0,
                    Attributes.settingsOf(owner).stream()
                            .map(field -> new SettingField(
                                    field,
                                    owner.getTypeParameters().isEmpty()
                                            ? field.asType()
                                            : toolchain.types.asMemberOf(holder, field)))
                            .toList());
        }
        // A subclass that has taken over the field and its accessors has taken over the setting.
        properties.removeIf(property -> property.replacementIn((TypeElement) holder.asElement(), false)
                .filter(field -> Attributes.of(field, Setting.class) != null)
                .isPresent());
        return properties;
    }

    /** The field of the same name in a subclass that callers get in place of this one, directly or through an accessor. */
    public Optional<VariableElement> replacementIn(TypeElement type) {
        return replacementIn(type, !field.getModifiers().contains(Modifier.PRIVATE));
    }

    private Optional<VariableElement> replacementIn(TypeElement type, boolean needsNoAccessor) {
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

    /** The class and those of its superclasses that are resolved, the nearest first. */
    public static List<TypeElement> hierarchyOf(TypeElement type) {
        List<TypeElement> classes = new ArrayList<>(List.of(type));
        for (TypeElement current = type; current.getSuperclass().getKind() == TypeKind.DECLARED; ) {
            current = (TypeElement) ((DeclaredType) current.getSuperclass()).asElement();
            classes.add(current);
        }
        return classes;
    }

    public static boolean hasSettings(TypeElement type) {
        return hierarchyOf(type).stream()
                .anyMatch(each -> !Attributes.settingsOf(each).isEmpty());
    }

    /** Whether a class has settings and is no group, so that it serves as a section, a superclass or an item. */
    public static boolean isPart(TypeElement type) {
        return (type.getKind() == ElementKind.CLASS || type.getKind() == ElementKind.RECORD)
                && !type.getQualifiedName().toString().startsWith("java.")
                && Attributes.of(type, Settings.class) == null
                && hasSettings(type);
    }

    public String name() {
        return field.getSimpleName().toString();
    }

    public TypeElement owner() {
        return (TypeElement) requireNonNull(field.getEnclosingElement());
    }

    public Attributes attributes() {
        return requireNonNull(Attributes.of(field, Setting.class));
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
