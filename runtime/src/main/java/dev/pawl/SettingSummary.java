package dev.pawl;

import dev.pawl.internal.message.Phrases;

/**
 * A stored setting without its rules, for a list. Immutable.
 *
 * @since 1.0
 */
public final class SettingSummary {
    private final SettingVersion latest;
    private final long ruleCount;

    SettingSummary(SettingVersion latest, long ruleCount) {
        this.latest = latest;
        this.ruleCount = ruleCount;
    }

    /** The latest version. */
    public SettingVersion latest() {
        return latest;
    }

    /** How many rules the setting has. */
    public long ruleCount() {
        return ruleCount;
    }

    @Override
    public String toString() {
        return latest + ", " + Phrases.count(ruleCount, "rule");
    }
}
