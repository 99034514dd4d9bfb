package dev.pawl.locks.evidence;

import dev.pawl.internal.conversion.Leaves;
import dev.pawl.internal.conversion.Step;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.type.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Numbers that are no amounts: -1 for "off", 0 for "not set", and {@code MAX_VALUE} for "no limit". */
final class SpecialValues {
    private static final BigDecimal OFF = BigDecimal.ONE.negate();
    private static final Set<BigDecimal> LARGEST = new TreeSet<>(List.of(
            BigDecimal.valueOf(Integer.MAX_VALUE),
            BigDecimal.valueOf(Long.MAX_VALUE),
            Json.of(Double.MAX_VALUE).asNumber()));

    private static final Set<Treatment> RARE =
            Set.of(Treatment.Steps.of(new Step.Unit("ns")), Treatment.Steps.of(new Step.Unit("us")));

    private SpecialValues() {}

    static boolean isSpecial(BigDecimal number) {
        return number.signum() == 0
                || number.compareTo(OFF) == 0
                || LARGEST.contains(number.abs())
                || LARGEST.contains(number.negate().subtract(BigDecimal.ONE));
    }

    static boolean hasSpecialDefault(SettingChange change) {
        return change.before().amount().filter(SpecialValues::isSpecial).isPresent()
                || change.now().amount().filter(SpecialValues::isSpecial).isPresent();
    }

    /** What is known of the unit, with what becomes of the special values. */
    static Assessment addTo(Assessment unit, SettingChange change) {
        BigDecimal old =
                change.before().amount().filter(SpecialValues::isSpecial).orElse(null);
        Assessment found = old == null
                        || change.now().defaultValue() == null
                        || Leaves.depthOf(change.before().type()) > 0
                ? unit
                : withDefault(unit, change, old);
        boolean becomesUnsettable = !change.before().mayBeUnset()
                && change.now().mayBeUnset()
                && !Step.isNumber(change.now().leaf());
        if (found.equals(unit)
                && becomesUnsettable
                && Values.misfit(change.before().leaf(), Json.of(-1)).isEmpty()) {
            return asked(
                    unit,
                    "it may now be unset, and a negative number has often stood for that",
                    "-1",
                    Collections.singletonList(null));
        }
        return found;
    }

    private static Assessment withDefault(Assessment unit, SettingChange change, BigDecimal old) {
        String special = change.before().text().orElseThrow();
        String next = change.now().text().orElse(null);
        BigDecimal amount = change.now().amount().orElse(null);
        boolean staysSpecial = amount != null
                && ((old.signum() < 0
                                && amount.signum() < 0
                                && (isSpecial(amount)
                                        || !Step.isNumber(change.now().leaf())))
                        || (LARGEST.contains(old) && LARGEST.contains(amount)));
        boolean isOrdinaryEdit =
                !change.isRenamed() && unit.equals(Assessment.SAME) && amount != null && !isSpecial(amount);
        if (staysSpecial) {
            return unit.map(steps -> steps.steps().isEmpty() ? steps : steps.listing(special, next));
        } else if (isOrdinaryEdit || unit.treatments().stream().anyMatch(change::keepsDefault)) {
            return old.signum() < 0
                    ? unit.map(steps -> steps.steps().isEmpty() || !change.keepsDefault(steps)
                            ? steps
                            : steps.listing(special, next))
                    : unit;
        } else if (amount == null
                && old.signum() != 0
                && !Step.isNumber(change.now().leaf())) {
            // Its default has stood for "not set", and now is.
            return unit.map(steps -> steps.listing(special, null));
        }
        List<@Nullable String> meanings = new ArrayList<>();
        meanings.add(next);
        if (change.now().mayBeUnset() && next != null) {
            meanings.add(null);
        }
        return asked(unit, "its old default, " + special + ", may have been a special value", special, meanings);
    }

    private static Assessment asked(Assessment unit, String reason, String special, List<@Nullable String> meanings) {
        List<Treatment> choices = new ArrayList<>();
        for (Treatment treatment : unit.treatments()) {
            // Two questions in one have many choices, so the rare units are left out.
            if (!unit.isCertain() && RARE.contains(treatment)) {
                continue;
            }
            choices.add(treatment);
            if (treatment instanceof Treatment.Steps steps) {
                for (String meaning : meanings) {
                    choices.add(steps.listing(special, meaning));
                }
            }
        }
        return Assessment.insist(unit.isCertain() ? reason : unit.reason() + ", and " + reason, choices)
                .showing(special);
    }
}
