package dev.pawl.internal.live;

import dev.pawl.internal.read.Binding;
import dev.pawl.internal.store.SettingRow;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One setting of a bound group. */
final class Member {
    final Binding follower;
    final int position;
    final List<String> names;

    /** Null while the registry has no setting with one of its names. */
    @Nullable
    HeldSetting held;

    /** The {@link RuleChecksum} of its rules. It is kept only beside a cache file, or once there has been a restore. */
    @Nullable
    Long checksum;

    Member(Binding follower, int position) {
        this.follower = follower;
        this.position = position;
        this.names = follower.group().settings().get(position).definition().names();
    }

    @Nullable
    SettingRow findIn(Map<String, SettingRow> rows) {
        List<SettingRow> found = SettingRow.among(rows, names);
        return found.isEmpty() ? null : found.get(0);
    }
}
