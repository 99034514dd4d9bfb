package dev.pawl.internal.state;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.version.Version;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A registry's settings, their rules and what is scheduled for them. It is either what is stored, or what would be. */
public interface State {
    @Nullable
    SettingRow setting(long id);

    /** The setting that a name or a former name leads to. */
    @Nullable
    SettingRow named(String name);

    /** The settings that have a relation to this one in some version, or were made from it. There may be more. */
    Collection<SettingRow> holdersOf(SettingRow row);

    /** The revision in which each of a setting's operations ran, where that is known. */
    Map<Version, Long> operationsRun(long settingId);

    Timeline timeline(RuleKey key);

    /** The rules in force that a read can meet together with these conditions. The map belongs to the caller. */
    Map<Conditions, StoredRule> rulesBeside(long settingId, Conditions named);

    /** The slots with scheduled steps that a read can meet together with these conditions. There may be more. */
    Set<Slot> scheduledBeside(long settingId, Conditions named);

    /** A setting that is known to exist. */
    default SettingRow get(long id) {
        return requireNonNull(setting(id));
    }
}
