package dev.pawl.processor.read.accessor;

import dev.pawl.annotation.Setting;
import dev.pawl.processor.model.OtherField;
import dev.pawl.processor.read.field.Attributes;
import dev.pawl.processor.read.field.InitialValue;
import dev.pawl.processor.read.field.SettingField;
import dev.pawl.processor.read.source.ClassSource;
import dev.pawl.processor.read.source.Toolchain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Finds the fields of a config class that are no settings, and that a framework may have given a value. */
public final class OtherFields {
    /** One field, and how it is copied. */
    public record Other(SettingField property, OtherField copier) {}

    private OtherFields() {}

    public static List<Other> of(Toolchain toolchain, Accessors accessors, DeclaredType holder) {
        List<Other> others = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (TypeElement owner : SettingField.hierarchyOf((TypeElement) holder.asElement())) {
            ClassSource source = toolchain.sourceOf(owner);
            for (VariableElement field : ElementFilter.fieldsIn(owner.getEnclosedElements())) {
                SettingField property = SettingField.in(toolchain, holder, field);
                InitialValue initial = InitialValue.of(source == null ? null : source.initializerOf(property.name()));
                if (names.add(property.name())
                        && Attributes.of(field, Setting.class) == null
                        && mayBeConfigured(property, initial)) {
                    // Generated code cannot pass a value whose type depends on a wildcard.
                    boolean isOpen = Blueprints.isOpen(holder) && hasVariable(field.asType());
                    OtherField copier = accessors.copierOf(property, initial);
                    others.add(new Other(
                            property, isOpen ? new OtherField(property.name(), copier.getter(), null) : copier));
                }
            }
        }
        return others;
    }

    /** A final field with an initializer can only be configured through the object that it holds. */
    private static boolean mayBeConfigured(SettingField property, InitialValue initial) {
        String type = Toolchain.nameOf(property.type());
        boolean isFixed = property.isFinal()
                && !initial.isEmpty()
                && (!initial.isNew()
                        || type.isEmpty()
                        || type.matches("java\\.(lang|util\\.concurrent\\.(locks|atomic))\\..*"));
        return !isFixed
                && Collections.disjoint(property.field().getModifiers(), Set.of(Modifier.STATIC, Modifier.TRANSIENT))
                && !property.owner().getQualifiedName().toString().startsWith("java.");
    }

    private static boolean hasVariable(TypeMirror type) {
        return switch (type.getKind()) {
            case TYPEVAR, WILDCARD -> true;
            case ARRAY -> hasVariable(((ArrayType) type).getComponentType());
            case DECLARED -> ((DeclaredType) type).getTypeArguments().stream().anyMatch(OtherFields::hasVariable);
            default -> false;
        };
    }
}
