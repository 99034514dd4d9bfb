package dev.pawl.cli.files;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The part of a registry that a file of rules speaks of.
 *
 * @param group the start of its settings' names; null for all
 * @param when conditions that each of its rules has
 */
public record Scope(@Nullable String group, Map<String, String> when) {
    public boolean hasSetting(String name) {
        return group == null || name.startsWith(group + ".");
    }

    boolean hasRule(Map<String, String> conditions) {
        return conditions.entrySet().containsAll(when.entrySet());
    }

    boolean isEverything() {
        return group == null && when.isEmpty();
    }
}
