package dev.pawl.processor.report;

import static java.util.stream.Collectors.joining;

import dev.pawl.internal.conversion.Split;
import dev.pawl.internal.conversion.Step;
import dev.pawl.internal.conversion.ValueTable;
import dev.pawl.internal.message.Phrases;
import dev.pawl.locks.evidence.Treatment;
import dev.pawl.version.Version;
import java.util.List;
import java.util.stream.Stream;

/** The source code of the annotations that a fix adds. */
public final class AnnotationCode {
    private AnnotationCode() {}

    /** The annotations that declare a conversion. */
    public static List<String> conversion(Version to, Treatment.Steps treatment) {
        return treatment.steps().stream()
                .map(step -> conversion(
                        to, attributesOf(step) + (treatment.anyValue() && step.makesList() ? ", anyValue = true" : "")))
                .toList();
    }

    /** The annotation of a table whose right sides are left open. */
    public static String conversion(Version to, Treatment.Table table) {
        return conversion(
                to,
                "values = "
                        + Fix.strings(table.from().stream()
                                .map(value -> value + "=...")
                                .toList()));
    }

    public static String sameMeaning(Version version) {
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
}
