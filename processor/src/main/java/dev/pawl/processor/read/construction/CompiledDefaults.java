package dev.pawl.processor.read.construction;

import com.palantir.javapoet.ClassName;
import dev.pawl.internal.json.Json;
import dev.pawl.processor.read.field.Descriptions;
import dev.pawl.processor.read.field.InitialValue;
import dev.pawl.processor.read.field.SettingField;
import dev.pawl.processor.read.source.Toolchain;
import dev.pawl.processor.report.Site;
import java.util.List;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * What only the source of a section's class or a superclass shows, kept for the compiles that have just its class file:
 * those of other modules, and of tests. Each field has one constant of JSON in a generated class, because a build tool
 * recompiles whatever depends on a constant.
 */
public final class CompiledDefaults {
    /** The one constant that is no field's. */
    public static final String CALLED = "pawl$called";

    private CompiledDefaults() {}

    /** The simple name of the generated class. */
    public static String classNameFor(TypeElement type) {
        return "PawlFacts_" + String.join("_", ClassName.get(type).simpleNames());
    }

    /** The names of its own methods that the constructor of a class from a class file calls, as far as its facts say. */
    static List<String> methodsCalledBy(Toolchain toolchain, TypeElement type) {
        Json names = type.getQualifiedName().toString().startsWith("java.") ? null : constant(toolchain, type, CALLED);
        return names == null ? List.of() : names.asStrings();
    }

    /** For a field from a class file, in an object of {@code holder}. A doubt that concerns all is put at {@code site}. */
    static InitialValue initialOf(Toolchain toolchain, TypeElement holder, SettingField property, Site site) {
        Json facts = find(toolchain, holder, property);
        if (facts == null) {
            String name = nearestClassFile(toolchain, holder, property)
                    .getQualifiedName()
                    .toString();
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
    public static String descriptionOf(Toolchain toolchain, TypeElement holder, SettingField property) {
        Json facts = toolchain.showsInitializers() && toolchain.sourceOf(property.owner()) == null
                ? find(toolchain, holder, property)
                : null;
        return facts == null
                ? Descriptions.of(property.field(), toolchain)
                : facts.get("description").asString();
    }

    private static @Nullable Json find(Toolchain toolchain, TypeElement holder, SettingField property) {
        return constant(toolchain, nearestClassFile(toolchain, holder, property), property.name());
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
    private static TypeElement nearestClassFile(Toolchain toolchain, TypeElement holder, SettingField property) {
        return SettingField.hierarchyOf(holder).stream()
                .filter(type -> toolchain.sourceOf(type) == null
                        && SettingField.hierarchyOf(type).contains(property.owner()))
                .findFirst()
                .orElse(holder);
    }
}
