package dev.pawl.processor.read;

import com.palantir.javapoet.ClassName;
import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.processor.model.SectionModel;
import dev.pawl.processor.report.Site;
import java.time.DateTimeException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * What only the source of a section's class or a superclass shows, kept for the compiles that have just its class file:
 * those of other modules, and of tests. Each field has one constant of JSON in a generated class, because a build tool
 * recompiles whatever depends on a constant.
 */
public final class CompiledDefaults {
    /** A constant may have 65,535 bytes, and a character takes up to three. */
    private static final int LONGEST = 20_000;

    /** The one constant that is no field's. */
    private static final String CALLED = "pawl$called";

    private CompiledDefaults() {}

    /** The simple name of the generated class. */
    public static String classNameFor(TypeElement type) {
        return "PawlFacts_" + String.join("_", ClassName.get(type).simpleNames());
    }

    /** The constants for a class that this compile has the source of, by field. */
    public static Map<String, String> of(Toolchain toolchain, TypeElement type) {
        Conventions conventions = new Conventions(type, false, Adapters.NONE, Conventions.Purpose.OPERATION);
        ConfigObject instance = new ConfigObject(toolchain, conventions, (DeclaredType) type.asType());
        ValueReader values = new ValueReader(toolchain, conventions);
        Map<String, String> constants = new TreeMap<>();
        for (SettingField property : SettingField.of(toolchain, instance.type)) {
            InitialValue initial = workedOut(instance, property, values);
            String description = descriptionOf(toolchain, type, property);
            constants.put(
                    property.name(),
                    new JsonFields()
                            .put("initial", initial.kind().name())
                            .put("value", initial.value())
                            .put("new", new Json.Bool(initial.isNew()))
                            .put("changed", new Json.Bool(initial.doubt() != null))
                            .put("description", description)
                            .toJson()
                            .toString());
        }
        constants.put(CALLED, Json.ofStrings(instance.calledMethods()).toString());
        return constants;
    }

    /** The names of its own methods that the constructor of a class from a class file calls, as far as its facts say. */
    static List<String> methodsCalledBy(Toolchain toolchain, TypeElement type) {
        Json names = type.getQualifiedName().toString().startsWith("java.") ? null : constant(toolchain, type, CALLED);
        return names == null ? List.of() : names.asStrings();
    }

    private static InitialValue workedOut(ConfigObject instance, SettingField property, ValueReader values) {
        InitialValue initial = instance.initialOf(property, false);
        InitialValue unknown =
                new InitialValue(InitialValue.Kind.UNKNOWN, null, null, initial.isNew(), initial.doubt());
        try {
            if (property.sectionType().isPresent()) {
                ConfigObject.Section section = instance.sectionIn(property, property.name(), null, true);
                boolean plain = section.presence() == SectionModel.Presence.PRESENT
                        && section.instance().isPlain();
                return plain
                        ? new InitialValue(InitialValue.Kind.PLAIN_OBJECT, null, null, true, null)
                        : initial.isEmpty() ? initial : unknown;
            } else if (initial.expression() == null) {
                return initial;
            } else if (property.attributes().flag("secret").orElse(false)) {
                return unknown;
            }
            Json value = Initializers.evaluate(
                    initial.expression(),
                    values.types.readField(property.type()).content());
            return value.toString().length() > LONGEST
                    ? unknown
                    : new InitialValue(InitialValue.Kind.KNOWN, null, value, initial.isNew(), initial.doubt());
        } catch (PawlException
                | NotUnderstood
                | Unresolved
                | ArithmeticException
                | DateTimeException
                | IllegalArgumentException e) {
            // The compile that uses the class reports it, where it matters.
            return unknown;
        }
    }

    /** For a field from a class file, in an object of {@code holder}. A doubt that concerns all is put at {@code site}. */
    static InitialValue initialOf(Toolchain toolchain, TypeElement holder, SettingField property, Site site) {
        Json facts = find(toolchain, holder, property);
        if (facts == null) {
            String name = nearestClassFile(toolchain, holder).getQualifiedName().toString();
            return InitialValue.of(InitialValue.Kind.UNKNOWN)
                    .doubted(new InitialValue.Doubt(
                            "The defaults in " + name
                                    + " cannot be known, because this compile has only its class file."
                                    + "\n  Compile it with Pawl's processor and javac, as a class without @Settings, so that it brings them along.",
                            site));
        }
        return new InitialValue(
                InitialValue.Kind.valueOf(facts.get("initial").asString()),
                null,
                facts.find("value").orElse(null),
                facts.get("new").asBoolean(),
                facts.get("changed").asBoolean() ? ConfigObject.SET_ELSEWHERE : null);
    }

    /** A field's Javadoc, from its source or from the facts. */
    static String descriptionOf(Toolchain toolchain, TypeElement holder, SettingField property) {
        Json facts = toolchain.showsInitializers() && toolchain.sourceOf(property.owner()) == null
                ? find(toolchain, holder, property)
                : null;
        return facts == null
                ? Descriptions.of(property.field(), toolchain.elements)
                : facts.get("description").asString();
    }

    private static @Nullable Json find(Toolchain toolchain, TypeElement holder, SettingField property) {
        return constant(toolchain, nearestClassFile(toolchain, holder), property.name());
    }

    private static @Nullable Json constant(Toolchain toolchain, TypeElement type, String name) {
        PackageElement folder = toolchain.elements.getPackageOf(type);
        TypeElement facts = toolchain.elements.getTypeElement(
                (folder.isUnnamed() ? "" : folder.getQualifiedName() + ".") + classNameFor(type));
        return facts == null
                ? null
                : ElementFilter.fieldsIn(toolchain.membersNamed(facts, name)).stream()
                        .map(constant -> Json.parse(String.valueOf(constant.getConstantValue())))
                        .findFirst()
                        .orElse(null);
    }

    /** Its facts cover what it inherits, with whatever its constructors do to that. */
    private static TypeElement nearestClassFile(Toolchain toolchain, TypeElement holder) {
        return SettingField.hierarchyOf(holder).stream()
                .filter(type -> toolchain.sourceOf(type) == null)
                .findFirst()
                .orElse(holder);
    }
}
