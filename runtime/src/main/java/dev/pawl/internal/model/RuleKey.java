package dev.pawl.internal.model;

/** Names one rule of a registry. It stays the same through a rename of the setting, and through a share's changes. */
public record RuleKey(long settingId, Slot slot) {
    public static RuleKey of(long settingId, Conditions conditions) {
        return new RuleKey(settingId, Slot.of(conditions));
    }
}
