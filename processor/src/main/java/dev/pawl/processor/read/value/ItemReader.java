package dev.pawl.processor.read.value;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.pawl.FieldValues;
import dev.pawl.SettingType;
import dev.pawl.annotation.Setting;
import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Relation;
import dev.pawl.internal.type.Constraint;
import dev.pawl.internal.type.Constraints;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Values;
import dev.pawl.processor.model.Blueprint;
import dev.pawl.processor.model.FieldType;
import dev.pawl.processor.model.FieldValue;
import dev.pawl.processor.model.Getter;
import dev.pawl.processor.model.Implementation;
import dev.pawl.processor.model.JavaType;
import dev.pawl.processor.model.SectionModel;
import dev.pawl.processor.model.Setter;
import dev.pawl.processor.read.accessor.Accessors;
import dev.pawl.processor.read.accessor.Blueprints;
import dev.pawl.processor.read.construction.ConfigObject;
import dev.pawl.processor.read.field.Attributes;
import dev.pawl.processor.read.field.InitialValue;
import dev.pawl.processor.read.field.MeaningReader;
import dev.pawl.processor.read.field.RelationAttributes;
import dev.pawl.processor.read.field.SettingField;
import dev.pawl.processor.read.source.Toolchain;
import dev.pawl.processor.read.type.Validation;
import dev.pawl.processor.report.Fault;
import dev.pawl.processor.report.Tag;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Reads a class with settings where it is one value, such as an item of a list. Its fields are the components of a record type. */
final class ItemReader {
    /**
     * One field.
     *
     * @param optional whether an empty value leaves the field as a new object has it
     * @param inner the components of a section that can only be filled, and not replaced
     */
    private record Component(
            SettingField property,
            FieldType type,
            JavaType stored,
            boolean optional,
            Getter getter,
            @Nullable Setter setter,
            List<Component> inner) {
        CodeBlock valueIn(CodeBlock object) {
            return type.fromField(getter.of(object), true);
        }

        boolean canBeSet() {
            return setter != null || (!inner.isEmpty() && inner.stream().allMatch(Component::canBeSet));
        }
    }

    private static final ValueReader.Guard UNGUARDED = new ValueReader.Guard() {
        @Override
        public <T> T run(Tag tag, String attribute, Supplier<T> step) {
            return step.get();
        }
    };

    private final ValueReader values;

    ItemReader(ValueReader values) {
        this.values = values;
    }

    JavaType read(DeclaredType type) {
        TypeName name = TypeName.get(type);
        List<Component> components = componentsOf(new ConfigObject(values.toolchain, values.conventions, type));
        Blueprint blueprint = Blueprints.of(
                values.toolchain,
                values.conventions.user(),
                type,
                components.stream()
                        .map(each -> Blueprints.Slot.of(each.property(), each.canBeSet()))
                        .toList(),
                List.of());
        if (blueprint.cannotCreate() != null) {
            throw new PawlException("Its values cannot be read, because " + blueprint.cannotCreate());
        }
        Implementation implementation = blueprint.implementation();
        if (implementation != null && !implementation.others().isEmpty()) {
            throw new PawlException("A stored item would have no value for " + implementation.title() + "."
                    + implementation.others().get(0).name()
                    + "().\n  Put @Setting on that method too, or give it a body.");
        }
        Map<String, JavaType> members = new LinkedHashMap<>();
        SortedMap<String, Shape> shapes = new TreeMap<>();
        CodeBlock.Builder code =
                CodeBlock.builder().add("$T.mutable($T.<$T>recordOf()$>$>", FieldValues.class, SettingType.class, name);
        for (Component component : components) {
            members.put(component.property().name(), component.stored());
            shapes.put(component.property().name(), component.stored().shape());
            code.add(
                    "\n.component($S, $L, object -> $L)",
                    component.property().name(),
                    component.stored().expression(),
                    component.valueIn(CodeBlock.of("object")));
        }
        code.add("\n.build(values -> {$>\n$L$<}))$<$<", construction(blueprint, components));
        return new JavaType(name, new Shape.RecordOf(shapes), code.build(), members, JavaType.Nature.MUTABLE);
    }

    private CodeBlock construction(Blueprint blueprint, List<Component> components) {
        Map<String, Component> rest = new LinkedHashMap<>();
        components.forEach(component -> rest.put(component.property().name(), component));
        Implementation implementation = blueprint.implementation();
        if (implementation != null) {
            CodeBlock declaration = implementation.declaration(
                    name -> resultOf(requireNonNull(rest.get(name)), implementation),
                    name -> values.warnings.isSecret,
                    other -> CodeBlock.of(""));
            return CodeBlock.of("$Lreturn new $L();\n", declaration, blueprint.created());
        }
        CodeBlock arguments = blueprint.arguments().stream()
                .map(name -> requireNonNull(rest.remove(name)))
                .map(each -> CodeBlock.of(
                        "$L$L",
                        each.type().declared().isPrimitive() ? "(" + each.type().declared() + ") " : "",
                        each.type().toField(decoded(each))))
                .collect(CodeBlock.joining(", "));
        CodeBlock.Builder code =
                CodeBlock.builder().add("$T object = new $L($L);\n", blueprint.type(), blueprint.created(), arguments);
        rest.values().forEach(component -> put(code, component, CodeBlock.of("object"), decoded(component)));
        return code.add("return object;\n").build();
    }

    /** What an accessor of an interface returns. An optional component that is empty is left to its default method. */
    private static CodeBlock resultOf(Component component, Implementation implementation) {
        FieldType type = component.type();
        if (!component.optional() || component.property().isAbstract()) {
            return type.toField(decoded(component));
        }
        return CodeBlock.of(
                "$L.<$T>map(value -> $L).orElseGet(() -> $T.super.$L())",
                decoded(component),
                type.declared().box(),
                type.contentToField(CodeBlock.of("value")),
                implementation.type() instanceof ParameterizedTypeName generic
                        ? generic.rawType()
                        : implementation.type(),
                component.property().field().getSimpleName());
    }

    private static CodeBlock decoded(Component component) {
        return CodeBlock.of(
                "values.<$T>get($S)",
                component.stored().name().box(),
                component.property().name());
    }

    private static void put(CodeBlock.Builder code, Component component, CodeBlock object, CodeBlock value) {
        Setter setter = component.setter();
        if (setter == null) {
            component
                    .inner()
                    .forEach(inner -> put(code, inner, component.getter().of(object), inner.valueIn(value)));
        } else if (component.optional()) {
            code.add(
                    "$L.ifPresent(value -> $L);\n",
                    value,
                    setter.put(object, component.type().contentToField(CodeBlock.of("value"))));
        } else if (setter.isPlain() || component.stored().isMutable()) {
            code.add("$L;\n", setter.put(object, component.type().toField(value)));
        } else {
            // A component that was left out has the default, which must not pass through a setter with logic.
            code.add(
                    "if (!$T.equals($L, $L)) {$>\n$L;$<\n}\n",
                    Objects.class,
                    value,
                    component.type().fromField(component.getter().of(object), false),
                    setter.put(object, component.type().toField(value)));
        }
    }

    private List<Component> componentsOf(ConfigObject holder) {
        Accessors accessors = new Accessors(values.toolchain, values.conventions.user(), holder.type);
        for (TypeElement owner : SettingField.hierarchyOf((TypeElement) holder.type.asElement())) {
            ElementFilter.fieldsIn(owner.getEnclosedElements()).stream()
                    .filter(field -> Attributes.of(field, Setting.class) == null
                            && Collections.disjoint(
                                    field.getModifiers(), Set.of(Modifier.STATIC, Modifier.TRANSIENT, Modifier.FINAL)))
                    .forEach(field -> values.warnings.leftOut.add(owner.getSimpleName() + "." + field.getSimpleName()));
        }
        List<Component> components = new ArrayList<>();
        for (SettingField property : SettingField.of(values.toolchain, holder.type)) {
            String subject = "In " + property.owner().getSimpleName() + "." + property.name() + ": ";
            try {
                MeaningReader.refuseConversions(
                        property.field(),
                        "part of an item, which is stored as one value",
                        "Convert the setting that holds the items.");
                for (Relation relation : Relation.values()) {
                    if (!RelationAttributes.names(property.attributes(), relation)
                            .isEmpty()) {
                        throw new PawlException("It is part of an item, which is stored as one value, so its "
                                + relation.attribute + " cannot name a setting. Check it in the item's constructor.");
                    }
                }
                components.add(component(new ValueReader.Request(property, holder, accessors, false, false)));
            } catch (PawlException | Fault e) {
                throw new PawlException(subject + e.getMessage());
            }
        }
        return components;
    }

    private Component component(ValueReader.Request request) {
        SettingField property = request.property();
        Getter getter = request.accessors().getter(property);
        if (getter == null) {
            throw new PawlException(
                    "Generated code cannot read the field.\n  Give it a getter, or do not make it private.");
        }
        boolean isSecret = values.warnings.noteIfSecret(property.field());
        boolean hidesDefault = isSecret
                || values.warnings.isSecret
                || property.attributes().flag("computed").orElse(false);
        if (property.sectionType().isPresent()
                && values.conventions
                        .adapters()
                        .find(values.toolchain, property.type())
                        .isEmpty()) {
            return section(request, getter);
        } else if (hidesDefault
                && keepsOwnDefault(request)
                && !Toolchain.nameOf(property.type()).equals(Optional.class.getName())) {
            FieldType type = values.typeOf(property, UNGUARDED).asUnset();
            return new Component(
                    property,
                    type,
                    type.live(),
                    true,
                    getter,
                    request.accessors().setter(property, request.holder().initialOf(property, false), false),
                    List.of());
        }
        FieldValue value = values.read(request, UNGUARDED);
        Setter setter = values.setterOf(request, value);
        FieldType type = value.type();
        if (value.origin() == FieldValue.Origin.FRESH_OBJECT) {
            throw new PawlException(
                    "This compiler does not show initializers, and the defaults of an item's fields are part of its type.\n  Compile with javac.");
        } else if (value.startsNull()
                && Constraints.find(type.live().shape(), Constraint.Kind.REQUIRED)
                        .isPresent()) {
            FieldType required = new FieldType(type.declared(), type.content(), type.conversion(), false);
            return new Component(property, required, required.live(), false, getter, setter, List.of());
        }
        boolean optional = value.startsNull() && value.json() instanceof Json.Null;
        return new Component(
                property, type, Validation.withDefault(type.live(), value.json()), optional, getter, setter, List.of());
    }

    /** Whether an object has the field's default by itself, so that the item's type need not state it. */
    private boolean keepsOwnDefault(ValueReader.Request request) {
        SettingField property = request.property();
        if (!property.isAbstract()) {
            return property.isAccessor() || !request.holder().isConstructorBound();
        }
        return !property.type().getKind().isPrimitive()
                && !property.attributes().has("defaultValue")
                && values.annotations.defaultValue(property.field()).isEmpty();
    }

    private Component section(ValueReader.Request request, Getter getter) {
        SettingField property = request.property();
        FieldType type = values.typeOf(property, UNGUARDED);
        ConfigObject.Section section =
                request.holder().sectionIn(property, property.name(), getter, values.mayBeLeftOut(property));
        Setter setter = request.accessors().setter(property, InitialValue.of(InitialValue.Kind.ABSENT), false);
        if (!section.instance().isPlain()) {
            throw new PawlException(
                    "It is not just a new object of its class, or a constructor changes it, so the defaults in it cannot be known."
                            + "\n  Move them to the initializers of that class, or list an adapter for the item in @Settings(adapters = ...).");
        } else if (section.presence() == SectionModel.Presence.ABSENT) {
            return new Component(property, type.asUnset(), type.asUnset().live(), true, getter, setter, List.of());
        }
        Json empty = new Json.Obj(Map.of());
        JavaType stored = Values.misfit(type.live().shape(), empty).isEmpty()
                ? Validation.withDefault(
                        type.live(), Values.EXACT.canonical(type.live().shape(), empty))
                : type.live();
        boolean fillsInPlace = setter == null
                && section.presence() == SectionModel.Presence.PRESENT
                && getter.gives() == Getter.Gives.THE_OBJECT;
        return new Component(
                property,
                type,
                stored,
                false,
                getter,
                setter,
                fillsInPlace ? componentsOf(section.instance()) : List.of());
    }
}
