package dev.pawl.processor.check;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.TypeName;
import dev.pawl.internal.conversion.Split;
import dev.pawl.internal.conversion.Step;
import dev.pawl.internal.conversion.ValueTable;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Shapes;
import dev.pawl.internal.type.Subtyping;
import dev.pawl.locks.evidence.Treatment;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.report.Fix;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;

/** Source code that a message offers for pasting. */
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

    /** The annotations that declare a conversion. */
    static List<String> conversion(Version to, Treatment.Steps treatment) {
        return treatment.steps().stream()
                .map(step -> conversion(
                        to, attributesOf(step) + (treatment.anyValue() && step.makesList() ? ", anyValue = true" : "")))
                .toList();
    }

    /** The annotation of a table whose right sides are left open. */
    static String conversion(Version to, Treatment.Table table) {
        return conversion(
                to,
                "values = "
                        + Fix.strings(table.from().stream()
                                .map(value -> value + "=...")
                                .toList()));
    }

    static String sameMeaning(Version version) {
        return "@SameMeaning(\"" + version + "\")";
    }

    private static String conversion(Version to, String attributes) {
        return "@Conversion(to = \"" + to + "\", " + attributes + ")";
    }

    private static String attributesOf(Step step) {
        if (step instanceof ValueTable table) {
            return "values = "
                    + Fix.strings(table.entries().stream().map(Object::toString).toList())
                    + (table.others() == null ? "" : ", " + attributesOf(table.others()));
        } else if (step.equals(Step.Scale.KEEP)) {
            return "times = 1";
        } else if (step instanceof Step.Scale scale) {
            return Stream.of("times = " + literal(scale.times()), "dividedBy = " + literal(scale.dividedBy()))
                    .filter(attribute -> !attribute.endsWith(" 1"))
                    .collect(joining(", "));
        } else if (step instanceof Step.Unit unit) {
            return "unit = " + Phrases.inQuotes(unit.name());
        } else if (step instanceof Split split) {
            return "split = " + Phrases.inQuotes(split.delimiter());
        } else if (step instanceof Step.Rename rename) {
            return "rename = "
                    + Fix.strings(rename.names().entrySet().stream()
                            .map(Object::toString)
                            .toList());
        }
        return step + " = true";
    }

    private static String literal(long number) {
        return number + ((int) number == number ? "" : "L");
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
