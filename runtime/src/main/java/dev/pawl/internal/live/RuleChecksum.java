package dev.pawl.internal.live;

import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells whether a setting has the same rules after they have been read again, without keeping a copy of them. */
final class RuleChecksum {
    private RuleChecksum() {}

    static long of(Collection<StoredRule> rules) {
        return rules.stream().mapToLong(RuleChecksum::ofOne).sum();
    }

    static long after(long checksum, List<RuleChange> changes) {
        return checksum
                + changes.stream()
                        .mapToLong(change -> ofOne(change.after()) - ofOne(change.before()))
                        .sum();
    }

    /** Each character affects all 64 bits, so that a sum of these tells sets of rules apart. */
    private static long ofOne(@Nullable StoredRule rule) {
        String text = rule == null
                ? ""
                : rule.putValues(new JsonFields().put("when", rule.conditions().toJson()))
                        .toJson()
                        .toString();
        long sum = 0;
        for (int i = 0; i < text.length(); i++) {
            sum = (sum ^ text.charAt(i)) * 0x9E3779B97F4A7C15L;
            sum ^= sum >>> 29;
        }
        return sum;
    }
}
