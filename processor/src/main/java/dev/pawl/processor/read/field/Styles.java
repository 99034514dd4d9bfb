package dev.pawl.processor.read.field;

import dev.pawl.processor.report.Fault;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import java.util.Collections;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Refuses the styles of config class that Pawl cannot serve, and shows what to write instead. */
public final class Styles {
    private Styles() {}

    /** Throws a {@link Fault} unless the type is a class, a record or an interface. */
    public static void checkType(TypeElement type) {
        if (!SettingField.canHaveSettings(type)) {
            throw new Fault(
                    Tag.BAD_DECLARATION,
                    Site.of(type),
                    type.getSimpleName() + " cannot be a group, because it is an "
                            + (type.getKind() == ElementKind.ENUM ? "enum" : "annotation")
                            + ".\n  Use a class or a record with a field for each setting, or an interface with a method for each:"
                            + "\n    @Setting default int maxRetries() { return 3; }");
        }
    }

    static void checkMember(SettingField property, String name) {
        String cause = property.field() instanceof ExecutableElement method
                ? faultOf(method, property)
                : property.field().getModifiers().contains(Modifier.STATIC) ? faultOfConstant(property) : null;
        if (cause != null) {
            throw new Fault(Tag.BAD_DECLARATION, Site.of(property.field()), name + " " + cause);
        }
    }

    private static String faultOfConstant(SettingField property) {
        String name = camelCase(property.name());
        String type = simpleName(property.type());
        return "is static, but a setting belongs to an instance, and a constant cannot follow a rule.\n  "
                + (property.owner().getKind() == ElementKind.INTERFACE
                        ? "Make it a method:\n    @Setting default " + type + " " + name + "() { return ...; }"
                        : "Remove the static modifier, and any final:\n    @Setting " + type + " " + name + " = ...;")
                + "\n  Then bind the live class once, and call its " + name + "() where the constant was used.";
    }

    private static @Nullable String faultOf(ExecutableElement method, SettingField property) {
        if (property.owner().getKind() == ElementKind.RECORD) {
            return "is a method of a record.\n  Put @Setting on the record's component.";
        } else if (property.owner().getKind() != ElementKind.INTERFACE) {
            return "is a method of a class.\n  "
                    + (property.isAbstract()
                            ? "Make " + property.owner().getSimpleName()
                                    + " an interface, whose accessors can be settings."
                            : "Put @Setting on the field that holds the value.");
        }
        boolean isAccessor = method.getParameters().isEmpty()
                && method.getTypeParameters().isEmpty()
                && method.getThrownTypes().isEmpty()
                && method.getReturnType().getKind() != TypeKind.VOID
                && Collections.disjoint(method.getModifiers(), Set.of(Modifier.STATIC, Modifier.PRIVATE));
        return isAccessor
                ? null
                : "is not an accessor.\n  Declare a public instance method that returns the value, with no parameters and no throws clause."
                        + " For a value that depends on the tenant, list features in @Settings.";
    }

    /** {@code MAX_RETRIES} as {@code maxRetries}. */
    private static String camelCase(String name) {
        return !name.equals(name.toUpperCase(Locale.ROOT))
                ? name
                : Pattern.compile("_+(.)")
                        .matcher(name.toLowerCase(Locale.ROOT))
                        .replaceAll(letter ->
                                Matcher.quoteReplacement(letter.group(1).toUpperCase(Locale.ROOT)));
    }

    private static String simpleName(TypeMirror type) {
        return type.toString().replaceAll("\\b(?:\\p{Ll}\\w*\\.)+", "");
    }
}
