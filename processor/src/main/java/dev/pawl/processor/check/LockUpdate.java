package dev.pawl.processor.check;

import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Versions;
import dev.pawl.locks.evidence.Assessment;
import dev.pawl.locks.evidence.SettingChange;
import dev.pawl.locks.evidence.Side;
import dev.pawl.locks.evidence.Treatment;
import dev.pawl.processor.report.AnnotationCode;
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
            LockedSetting old = recorded.settings().get(key);
            String name = setting.latest().name();
            if (!stateOf(old).equals(stateOf(setting))) {
                changes.add(name + ": " + stateOf(old) + " -> " + stateOf(setting)
                        + (old == null ? "" : hint(old, setting)));
            }
            if (old != null) {
                KeyHistory.keyOf(setting.latest())
                        .filter(found -> stateOf(old).equals(stateOf(setting))
                                && KeyHistory.keyOf(old.latest()).isEmpty()
                                && !name.endsWith("." + found))
                        .ifPresent(found -> changes.add(name + ": its key in config files is " + found));
                old.lineage().conversions().forEach((to, conversion) -> {
                    if (!conversion.equals(setting.lineage().conversions().get(to))) {
                        changes.add(name + ": the conversion to " + to + " takes any value");
                    }
                });
                old.fingerprints().forEach((to, print) -> {
                    if (!print.equals(setting.fingerprints().get(to))) {
                        changes.add(name + ": the operation to " + to
                                + " has other code, which a registry that has passed that step never runs");
                    }
                });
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

    /** With no rename, a scaled default is most often just that, so it is no error. */
    private String hint(LockedSetting old, LockedSetting setting) {
        Definition before = old.latest();
        if (!before.name().equals(setting.latest().name())
                || setting.lineage().upgrades().higherKey(before.version()) != null) {
            return "";
        }
        Assessment doubt = new SettingChange(
                        Side.of(next.group(), old.lineage(), old.description()),
                        Side.of(next.group(), setting.latest(), true, setting.description()))
                .assess();
        return doubt.treatments().stream()
                .filter(treatment -> treatment instanceof Treatment.Steps && !treatment.equals(Treatment.KEEP))
                .findFirst()
                .map(steps -> "; " + doubt.reason() + ". If its stored values need converting, give it a new name and "
                        + String.join(
                                " ", AnnotationCode.conversion(Versions.nextMajor(before.version()), (Treatment.Steps)
                                        steps)))
                .orElse("");
    }

    private static String stateOf(@Nullable LockedSetting setting) {
        if (setting == null) {
            return "absent";
        }
        return setting.retired() ? "retired" : setting.latest().version().toString();
    }
}
