package dev.pawl.locks.evidence;

import dev.pawl.internal.conversion.Step;
import dev.pawl.internal.conversion.ValueTable;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A boolean, an enum or a record changes its constants, its components or its type. */
final class ChoiceEvidence {
    /** Past this, a table to fill in is shorter than a list of all tables. */
    private static final int MOST_CHOICES = 12;

    private static final Pattern YES = Pattern.compile("(?i)on|enabled?|always|true|yes");
    private static final Pattern NO = Pattern.compile("(?i)off|disabled?|never|false|no|none");

    private ChoiceEvidence() {}

    static Assessment of(SettingChange change) {
        Shape from = change.before().leaf();
        Shape into = change.now().leaf();
        if (!Conversions.needsOperation(from, into)) {
            return Assessment.SAME;
        } else if (from instanceof Shape.EnumOf old && into instanceof Shape.EnumOf next) {
            return renamed(old.options(), next.options(), "constant");
        } else if (from instanceof Shape.RecordOf old && into instanceof Shape.RecordOf next) {
            return renamed(old.components().keySet(), next.components().keySet(), "component");
        } else if (from instanceof Shape.EnumOf old && into == Scalar.STR) {
            Treatment same = table(List.copyOf(old.options()), List.copyOf(old.options()));
            return change.keepsDefault(same)
                    ? Assessment.certain("the default keeps its constant's name", same)
                    : Assessment.insist(
                            "nothing shows how the constants are spelt as text",
                            List.of(same, new Treatment.Table(List.copyOf(old.options()), List.of())));
        }
        List<String> old =
                from instanceof Shape.IntRange && !valuesOf(into).isEmpty() ? List.of("0", "1") : valuesOf(from);
        List<String> next = into instanceof Shape.IntRange ? List.of("1", "0") : valuesOf(into);
        if (old.isEmpty()) {
            return Assessment.insist("its type changes", List.of());
        }
        List<Treatment> tables = new ArrayList<>();
        if (old.size() == 2
                && next.size() * (next.size() - 1) <= MOST_CHOICES
                && !(from instanceof Shape.IntRange && next.size() > 2)) {
            next.forEach(first -> next.stream()
                    .filter(second -> !second.equals(first))
                    .forEach(second -> tables.add(table(old, List.of(first, second)))));
        }
        Optional<Treatment> plain = yesAndNo(old).flatMap(left -> yesAndNo(next).map(right -> table(left, right)));
        boolean sameSense = !change.before().words().isNegative()
                && !change.now().words().isNegative()
                && change.names().contained();
        if (plain.isPresent() && sameSense && change.keepsDefault(plain.get())) {
            return Assessment.certain(
                    "the constants say yes and no, and the old default becomes the new one", plain.get());
        } else if (tables.isEmpty()
                || change.now().mayBeUnset()
                || from instanceof Shape.IntRange
                || into instanceof Shape.IntRange) {
            tables.add(new Treatment.Table(old, valuesOf(into)));
        }
        return Assessment.insist("nothing shows which new value each old one stands for", tables);
    }

    static List<String> valuesOf(Shape leaf) {
        return leaf instanceof Shape.EnumOf choice
                ? List.copyOf(choice.options())
                : leaf instanceof Shape.Bool ? List.of("true", "false") : List.of();
    }

    /** The value that says yes and then the one that says no, if there are just those two. */
    private static Optional<List<String>> yesAndNo(List<String> values) {
        List<String> ordered = Stream.of(YES, NO)
                .flatMap(kind -> values.stream().filter(kind.asMatchPredicate()).limit(1))
                .toList();
        return values.size() == 2 && ordered.size() == 2 ? Optional.of(ordered) : Optional.empty();
    }

    private static Treatment table(List<String> from, List<String> into) {
        return Treatment.Steps.of(new ValueTable(
                IntStream.range(0, from.size())
                        .mapToObj(i -> new ValueTable.Entry(from.get(i), into.get(i)))
                        .toList(),
                null));
    }

    private static Assessment renamed(Set<String> old, Set<String> next, String noun) {
        List<String> gone = old.stream().filter(name -> !next.contains(name)).toList();
        List<String> come = next.stream().filter(name -> !old.contains(name)).toList();
        NavigableMap<String, String> respelt = new TreeMap<>();
        for (String name : gone) {
            List<String> alike = come.stream()
                    .filter(other -> Names.uniform(other).equals(Names.uniform(name)))
                    .toList();
            if (alike.size() == 1) {
                respelt.put(name, alike.get(0));
            }
        }
        if (!gone.isEmpty() && respelt.size() == gone.size()) {
            return Assessment.certain(
                    "only the spelling of a " + noun + " changes", Treatment.Steps.of(new Step.Rename(respelt)));
        }
        List<Treatment> choices = new ArrayList<>();
        if (gone.size() == 1 && come.size() <= MOST_CHOICES) {
            come.forEach(name ->
                    choices.add(Treatment.Steps.of(new Step.Rename(new TreeMap<>(Map.of(gone.get(0), name))))));
        } else if (noun.equals("constant")) {
            choices.add(new Treatment.Table(List.copyOf(old), next));
        }
        choices.add(new Treatment.Method());
        return Assessment.insist(
                gone.isEmpty()
                        ? "no conversion leads from the old type to the new one"
                        : "nothing shows what has become of the " + noun + " " + String.join(" and ", gone),
                choices);
    }
}
