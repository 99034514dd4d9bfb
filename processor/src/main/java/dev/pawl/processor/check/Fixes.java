package dev.pawl.processor.check;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.TypeName;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.rules.Rulebook;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Shapes;
import dev.pawl.internal.type.Subtyping;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Source code that a message offers for pasting. */
final class Fixes {
    private final List<String> records = new ArrayList<>();

    private Fixes() {}

    /** The lines of an upgrade method from a recorded type, with a record for each one in it. */
    static String upgradeMethod(GroupModel group, SettingModel setting, Shape from, Version to) {
        Fixes fixes = new Fixes();
        String name = capitalized(setting.simpleName());
        String method = "@Upgrade(setting = \"" + setting.place().shortName(setting.name()) + "\", to = \"" + to
                + "\") static " + simple(setting.type().name())
                + " upgrade" + name + (group.upgradesOf(setting).isEmpty() ? "" : "To" + to.major())
                + "(" + fixes.javaType(from, name + "Before" + to.major()) + " old) { ... }";
        fixes.records.add(method);
        return Phrases.lines(fixes.records);
    }

    /** A new name with a new default or type is how a change of unit looks, and no check can tell it from a rename. */
    static String ifMeaningChanged(GroupModel group, SettingModel setting, Definition before) {
        Definition now = setting.definition();
        boolean sameValues = before.type().equals(now.type())
                && (!setting.defaultIsKnown()
                        || now.hasLocalDefault()
                        || before.defaultValue().equals(now.defaultValue()));
        if (sameValues || before.name().equals(now.name()) || Operations.leadPast(before.version(), group, setting)) {
            return "";
        }
        Version major = Versions.nextMajor(before.version());
        String lead = Rulebook.needsOperation(before.type(), now.type())
                ? "Its type is unrelated to the recorded one, so also add:"
                : "Stored values are kept as they are. If their unit or meaning changes, set version = \"" + major
                        + "\" and add:";
        return "\n  " + lead + upgradeMethod(group, setting, before.type(), major)
                + orConversion(setting, before, major);
    }

    /** The conversion that could stand in for an upgrade method, if one suggests itself. */
    static String orConversion(SettingModel setting, Definition before, Version to) {
        Definition now = setting.definition();
        return Suspicion.stepBetween(before, now)
                .or(() -> Suspicion.of(before, now, setting.defaultIsKnown())
                        .map(Suspicion::step)
                        .filter(step -> !before.name().equals(now.name())))
                .map(step ->
                        "\n  Or, so that old readers follow each change, put this on the field:" + conversion(to, step))
                .orElse("");
    }

    static String conversion(Version to, String step) {
        return "\n    @Conversion(to = \"" + to + "\", " + step + ")";
    }

    /** The value of an attribute that takes strings. */
    static String strings(List<String> texts) {
        String listed = texts.stream().map(text -> "\"" + text + "\"").collect(joining(", "));
        return texts.size() == 1 ? listed : "{" + listed + "}";
    }

    static String simple(TypeName type) {
        return type.toString().replaceAll("(?<![\\w$])(?:[a-z][\\w$]*\\.)+", "");
    }

    /** A Java type that holds every value of a shape. The recorded enum may be gone, so a String stands for it. */
    private String javaType(Shape constrained, String recordName) {
        Shape shape = constrained.plain();
        if (shape == Scalar.SIZE) {
            return "ByteSize";
        } else if (shape instanceof Shape.IntRange) {
            return Subtyping.isSubtype(shape, Shapes.INT32) ? "int" : "long";
        } else if (shape instanceof Shape.FloatRange) {
            return "double";
        } else if (shape instanceof Shape.Bool) {
            return "boolean";
        } else if (shape instanceof Shape.Sequence sequence) {
            return "List<" + boxed(sequence.item(), recordName) + ">";
        } else if (shape instanceof Shape.SetOf set) {
            return "Set<" + boxed(set.item(), recordName) + ">";
        } else if (shape instanceof Shape.Mapping mapping) {
            return "Map<String, " + boxed(mapping.value(), recordName) + ">";
        } else if (shape instanceof Shape.OptionalOf maybe) {
            return "Optional<" + boxed(maybe.value(), recordName) + ">";
        } else if (shape instanceof Shape.RecordOf struct) {
            StringJoiner components = new StringJoiner(", ", "record " + recordName + "(", ") {}");
            struct.components()
                    .forEach((name, component) ->
                            components.add(javaType(component, recordName + capitalized(name)) + " " + name));
            records.add(components.toString());
            return recordName;
        }
        return shape instanceof Scalar scalar ? scalar.javaClass().getSimpleName() : "String";
    }

    private String boxed(Shape shape, String recordName) {
        String type = javaType(shape, recordName);
        return type.equals("int") ? "Integer" : capitalized(type);
    }

    private static String capitalized(String name) {
        return Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }
}
