package dev.pawl;

import dev.pawl.internal.store.Report;
import dev.pawl.version.Version;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * One setting as an instance has it. A report says where a local value comes from, and never what it is. Immutable.
 *
 * @since 1.1
 */
public final class ReportedSetting {
    private final Report.Setting setting;

    ReportedSetting(Report.Setting setting) {
        this.setting = setting;
    }

    /** The full name in the instance's code, which may be a former one. */
    public String name() {
        return setting.name();
    }

    /** The version in the instance's code. */
    public Version version() {
        return setting.version();
    }

    /** Whether the registry has a later version. */
    public boolean isOutdated() {
        return setting.outdated();
    }

    /** Where its override comes from, if it has one. */
    public Optional<String> override() {
        return Optional.ofNullable(setting.override()).map(Report.Local::origin);
    }

    /** Where its default comes from, unless that is the registry. */
    public Optional<String> ownDefault() {
        return Optional.ofNullable(setting.ownDefault()).map(Report.Local::origin);
    }

    /** How many rules it skips. */
    public int skippedRuleCount() {
        return setting.skippedCount();
    }

    /** Why it skips rules, by their conditions: at most the hundred that came last. */
    public Map<Context, String> skippedRules() {
        Map<Context, String> rules = new LinkedHashMap<>();
        setting.skipped().forEach((conditions, cause) -> rules.put(new Context(conditions), cause));
        return Collections.unmodifiableMap(rules);
    }

    @Override
    public String toString() {
        return name() + " " + version();
    }
}
