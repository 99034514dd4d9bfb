package dev.pawl.internal.live;

import dev.pawl.internal.store.SettingRow;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A stored setting that this process reads.
 *
 * @param rules null unless there is a cache file to write them to
 */
record HeldSetting(SettingRow row, @Nullable PackedRules rules, Set<Member> members) {}
