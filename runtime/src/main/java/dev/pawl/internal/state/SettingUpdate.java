package dev.pawl.internal.state;

import dev.pawl.internal.rules.RuleMigration;
import dev.pawl.internal.store.SettingRow;
import org.jspecify.annotations.Nullable;

/**
 * A setting that a proposal creates, or gives a new version.
 *
 * @param before null if it is created
 */
public record SettingUpdate(@Nullable SettingRow before, SettingRow after, RuleMigration migration) {}
