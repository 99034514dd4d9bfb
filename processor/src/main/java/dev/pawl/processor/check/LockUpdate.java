package dev.pawl.processor.check;

import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.message.Phrases;
import dev.pawl.processor.report.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A lock as it should be, beside the one that is recorded.
 *
 * @param site null for a group whose class is gone
 */
public record LockUpdate(
        @Nullable GroupLock recorded,
        GroupLock next,
        @Nullable Site site) {
    /** Whether the file would change, if only in a description. */
    public boolean changesFile() {
        return !next.equals(recorded);
    }

    /** Whether a recorded setting moves to another group. */
    public boolean losesSettings() {
        return recorded != null
                && !next.settings().keySet().containsAll(recorded.settings().keySet());
    }

    /** A line for each change that matters to the checks. Descriptions do not. */
    public List<String> changes() {
        List<String> changes = new ArrayList<>();
        if (recorded == null) {
            changes.add(
                    "the group is new, with " + Phrases.count(next.settings().size(), "setting"));
            return changes;
        }
        if (!Objects.equals(recorded.release(), next.release())) {
            changes.add("release: " + Objects.toString(recorded.release(), "none") + " -> " + next.release());
        }
        if (!recorded.className().equals(next.className())) {
            changes.add("class: " + recorded.className() + " -> " + next.className());
        }
        if (recorded.inTests() != next.inTests()) {
            changes.add("the class has moved to the " + (next.inTests() ? "test" : "main") + " sources");
        }
        next.settings().forEach((key, setting) -> {
            String before = stateOf(recorded.settings().get(key));
            if (!before.equals(stateOf(setting))) {
                changes.add(setting.latest().name() + ": " + before + " -> " + stateOf(setting));
            }
        });
        recorded.settings().forEach((key, setting) -> {
            if (!next.settings().containsKey(key)) {
                changes.add(
                        setting.latest().name() + ": moved to " + next.moved().get(key));
            }
        });
        return changes;
    }

    private static String stateOf(@Nullable LockedSetting setting) {
        if (setting == null) {
            return "absent";
        }
        return setting.retired() ? "retired" : setting.latest().version().toString();
    }
}
