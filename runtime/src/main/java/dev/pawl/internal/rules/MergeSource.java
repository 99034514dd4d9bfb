package dev.pawl.internal.rules;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.LocalUse;
import dev.pawl.internal.model.StoredRule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stored values of one source of a merge, in the meaning that the method takes.
 *
 * @param features those by which its rules rank
 * @param fallback its value where no rule applies; null if each instance has its own
 * @param local null unless this instance has a value of its own
 * @param isTarget whether it is the earlier version of the setting that the merge makes
 */
public record MergeSource(
        String name,
        List<String> features,
        List<StoredRule> rules,
        @Nullable Json fallback,
        @Nullable LocalUse local,
        boolean isTarget) {
    /** A local default that equals the stored one makes no difference. */
    public MergeSource {
        local = (local != null && !local.isOverride() && local.value().equals(fallback)) ? null : local;
    }
}
