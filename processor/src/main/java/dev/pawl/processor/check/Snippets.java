package dev.pawl.processor.check;

import com.palantir.javapoet.TypeName;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Shapes;
import dev.pawl.internal.type.Subtyping;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.report.Fix;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;

/** The upgrade methods that a message offers for pasting. */
final class Snippets {
    private final List<String> records = new ArrayList<>();

    private Snippets() {}

    /** An upgrade method from a recorded type, after a record for each one in that type. */
    static List<String> upgradeMethod(GroupModel group, SettingModel setting, Shape from, Version to) {
        Snippets snippets = new Snippets();
        String name = capitalized(setting.simpleName());
        String method = "@Upgrade(setting = \"" + setting.place().shortName(setting.name()) + "\", to = \"" + to
                + "\") static " + simple(setting.type().name())
                + " upgrade" + name + (group.upgradesOf(setting).isEmpty() ? "" : "To" + to.major())
                + "(" + snippets.javaType(from, name + "Before" + to.major()) + " old) { ... }";
        snippets.records.add(method);
        return snippets.records;
    }

    /** An upgrade method that makes a setting from recorded ones. {@code to} is null for a new setting. */
    static List<String> mergeMethod(
            GroupModel group, SettingModel setting, List<Definition> sources, @Nullable Version to) {
        Snippets snippets = new Snippets();
        Set<String> taken = new HashSet<>();
        StringJoiner parameters = new StringJoiner(", ");
        for (Definition source : sources) {
            String word = Removals.lastWord(source.name());
            String name =
                    SourceVersion.isName(word) && taken.add(word) ? word : "value" + (sources.indexOf(source) + 1);
            parameters.add(snippets.javaType(source.type(), "Old" + capitalized(name)) + " " + name);
        }
        snippets.records.add("@Upgrade(setting = \"" + group.header().shortName(setting.name())
                + (to == null ? "" : "\", to = \"" + to) + "\", from = "
                + Fix.strings(sources.stream()
                        .map(source -> group.header().shortName(source.name()))
                        .toList())
                + ") static " + simple(setting.type().name()) + " to" + capitalized(setting.simpleName()) + "("
                + parameters + ") { ... }");
        return snippets.records;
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
