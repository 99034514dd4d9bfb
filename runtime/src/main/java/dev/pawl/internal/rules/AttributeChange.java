package dev.pawl.internal.rules;

import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.model.Relation;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Subtyping;
import dev.pawl.version.Difference;
import dev.pawl.version.Version;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One difference between two versions of a setting.
 *
 * @param reason why it needs a major step; null if a minor one will do
 */
public record AttributeChange(
        String attribute,
        String before,
        String after,
        @Nullable String reason) implements Difference {
    /** How {@code after} differs from {@code before}. An alias that is no longer listed still holds, so it is no difference. */
    public static List<Difference> between(Definition before, Definition after) {
        List<Difference> found = new ArrayList<>();
        if (!before.name().equals(after.name())) {
            found.add(new AttributeChange("name", before.name(), after.name(), null));
        }
        if (!after.aliases().isEmpty() && !before.names().containsAll(after.aliases())) {
            found.add(new AttributeChange(
                    "aliases", before.aliases().toString(), after.aliases().toString(), null));
        }
        if (!before.type().equals(after.type())) {
            found.add(new AttributeChange(
                    "type", before.type().toString(), after.type().toString(), whyMajor(before.type(), after.type())));
        }
        for (Mark mark : Mark.values()) {
            if (before.is(mark) != after.is(mark)) {
                found.add(new AttributeChange(
                        mark.toString(), String.valueOf(before.is(mark)), String.valueOf(after.is(mark)), null));
            }
        }
        if (!agreeOnDefault(before, after)) {
            found.add(new AttributeChange(
                    "default",
                    before.defaultValue().toString(),
                    after.defaultValue().toString(),
                    null));
        }
        if (!before.features().equals(after.features())) {
            found.add(new AttributeChange(
                    "features",
                    before.features().toString(),
                    after.features().toString(),
                    whyMajor(before.features(), after.features())));
        }
        if (before.metadata().equals(after.metadata())) {
            return found;
        }
        for (Relation relation : Relation.values()) {
            if (!relation.othersIn(before).equals(relation.othersIn(after))) {
                found.add(new AttributeChange(
                        relation.attribute,
                        relation.othersIn(before).toString(),
                        relation.othersIn(after).toString(),
                        null));
            }
        }
        if (!before.usersMetadata().equals(after.usersMetadata())) {
            found.add(new AttributeChange(
                    "metadata", Phrases.pairs(before.usersMetadata()), Phrases.pairs(after.usersMetadata()), null));
        }
        return found;
    }

    public static boolean agreeOnDefault(Definition a, Definition b) {
        return a.hasLocalDefault() || b.hasLocalDefault() || a.defaultValue().equals(b.defaultValue());
    }

    static Difference ofOperations(Lineage before, Lineage after) {
        return new AttributeChange(
                "upgrades", operationsOf(before), operationsOf(after), "an operation changes what values mean");
    }

    private static String operationsOf(Lineage lineage) {
        Map<Version, String> all = new TreeMap<>();
        lineage.upgrades().keySet().forEach(to -> all.put(to, to.toString()));
        lineage.conversions().forEach((to, steps) -> all.put(to, to + " (" + steps + ")"));
        Merge.allIn(lineage.latest())
                .forEach(merge -> all.put(merge.at(), merge.at() + " (from " + Phrases.and(merge.names()) + ")"));
        return all.values().toString();
    }

    private static @Nullable String whyMajor(Shape before, Shape after) {
        if (Subtyping.isSubtype(after, before)) {
            return null;
        }
        return Subtyping.isSubtype(before, after)
                ? "older code cannot read every new value"
                : "not every stored value fits";
    }

    private static @Nullable String whyMajor(List<String> before, List<String> after) {
        if (!before.containsAll(after)) {
            return "a feature is added";
        }
        return before.stream().filter(after::contains).toList().equals(after) ? null : "the priority of rules changes";
    }

    @Override
    public Level level() {
        return reason == null ? Level.MINOR : Level.MAJOR;
    }

    @Override
    public String toString() {
        return attribute + ": " + shown(before, after) + " -> " + shown(after, before)
                + (reason == null ? " (minor)" : " (major: " + reason + ")");
    }

    /** A long text is cut to the part around the place where it first differs from the other. */
    private static String shown(String text, String other) {
        int start = Math.max(0, Arrays.mismatch(text.toCharArray(), other.toCharArray()) - 60);
        int end = Math.min(text.length(), start + 200);
        return text.length() <= 200
                ? text
                : (start > 0 ? "..." : "") + text.substring(start, end) + (end < text.length() ? "..." : "");
    }
}
