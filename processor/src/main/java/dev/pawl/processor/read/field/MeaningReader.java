package dev.pawl.processor.read.field;

import dev.pawl.annotation.SameMeaning;
import dev.pawl.error.PawlException;
import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.conversion.Split;
import dev.pawl.internal.conversion.Step;
import dev.pawl.internal.conversion.ValueTable;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Versions;
import dev.pawl.processor.model.Meaning;
import dev.pawl.processor.read.source.Toolchain;
import dev.pawl.processor.report.Fault;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;

/** Reads a field's {@code @Conversion} and {@code @SameMeaning}. They are held against the lock later. */
public final class MeaningReader {
    private MeaningReader() {}

    public static Meaning read(Element field, String name) {
        Site site = Site.of(field);
        NavigableMap<Version, Conversion> conversions = new TreeMap<>();
        Set<Version> anyValueAt = new HashSet<>();
        for (Attributes each : conversionsOn(field)) {
            String subject = "A @Conversion of " + name;
            Version to = Fault.check(
                    Tag.BAD_UPGRADE, site, subject, () -> Versions.parseUpgradeTarget(each.string("to", "")));
            conversions.merge(
                    to,
                    Fault.check(Tag.BAD_UPGRADE, site, subject, () -> new Conversion(List.of(stepOf(each)))),
                    Conversion::followedBy);
            if (each.flag("anyValue").orElse(false)) {
                anyValueAt.add(to);
            }
        }
        conversions.replaceAll((to, conversion) -> conversion.withGuard(!anyValueAt.contains(to)));
        Set<Version> sameAt = new HashSet<>();
        Attributes same = Attributes.of(field, SameMeaning.class);
        for (String version : same == null ? List.<String>of() : same.strings("value")) {
            sameAt.add(Fault.check(
                    Tag.BAD_DECLARATION, site, "The @SameMeaning of " + name, () -> Version.parse(version)));
        }
        return new Meaning(conversions, sameAt, anyValueAt);
    }

    /** For a field that is no setting of its own, where a conversion would be ignored. */
    public static void refuseConversions(Element field, String whatItIs, String fix) {
        if (!conversionsOn(field).isEmpty()) {
            throw new Fault(
                    Tag.BAD_UPGRADE,
                    Site.of(field),
                    field.getSimpleName() + " is " + whatItIs + ", so it cannot have a @Conversion.\n  " + fix);
        }
    }

    private static List<Attributes> conversionsOn(Element field) {
        for (AnnotationMirror mirror : field.getAnnotationMirrors()) {
            if (Toolchain.nameOf(mirror.getAnnotationType())
                    .equals(dev.pawl.annotation.Conversion.List.class.getCanonicalName())) {
                return Attributes.of(mirror).annotations("value").stream()
                        .map(Attributes::of)
                        .toList();
            }
        }
        Attributes only = Attributes.of(field, dev.pawl.annotation.Conversion.class);
        return only == null ? List.of() : List.of(only);
    }

    private static Step stepOf(Attributes conversion) {
        List<Step> steps = new ArrayList<>();
        long times = conversion.whole("times", 1);
        long dividedBy = conversion.whole("dividedBy", 1);
        if (conversion.has("times") || conversion.has("dividedBy")) {
            steps.add(
                    conversion.has("values") && times == 1 && dividedBy == 1
                            ? Step.Scale.KEEP
                            : Step.Scale.of(times, dividedBy));
        }
        if (conversion.has("unit")) {
            steps.add(new Step.Unit(conversion.string("unit", "")));
        }
        if (conversion.has("rename")) {
            steps.addAll(Conversion.parse("rename " + String.join(",", conversion.strings("rename")))
                    .steps());
        }
        if (conversion.has("split")) {
            steps.add(new Split(conversion.string("split", "")));
        }
        Stream.of("negate", "wrap", "parse")
                .filter(flag -> conversion.flag(flag).orElse(false))
                .forEach(flag -> steps.addAll(Conversion.parse(flag).steps()));
        if (steps.size() > 1 || (steps.isEmpty() && !conversion.has("values"))) {
            throw new PawlException(
                    "It has " + Phrases.count(steps.size(), "step")
                            + ".\n  Give each @Conversion one of times and dividedBy, unit, negate, rename, wrap, split or parse, with or without values. Several run in order.");
        }
        return conversion.has("values")
                ? new ValueTable(
                        conversion.strings("values").stream()
                                .map(ValueTable.Entry::parse)
                                .toList(),
                        steps.isEmpty() ? null : steps.get(0))
                : steps.get(0);
    }
}
