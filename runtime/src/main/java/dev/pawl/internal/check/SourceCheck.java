package dev.pawl.internal.check;

import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.state.Draft;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.store.SettingRow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Warns of an edit to a setting that has been merged into another, which does not follow it. */
public final class SourceCheck {
    /** A setting that an edit changes, and one that was made from it. */
    public record Merged(Definition source, Definition target) {
        boolean isRetired() {
            return !Collections.disjoint(Merge.retiredSourcesOf(target), source.names());
        }

        Finding finding(String consequence) {
            return new Finding(
                    Finding.Kind.MISSES_NEW_CODE,
                    Finding.Subject.of(source.name()),
                    target.name() + " was made from " + source.name() + " once, and does not follow this change. "
                            + consequence + " Change " + target.name() + " too.");
        }
    }

    private final List<Merged> merged = new ArrayList<>();

    public SourceCheck(Draft draft) {
        Map<Long, SettingRow> edited = new TreeMap<>();
        if (draft.purpose() == Draft.Purpose.EDIT) {
            draft.rules().forEach(update -> edited.putIfAbsent(update.row().id(), update.row()));
        }
        for (SettingRow source : edited.values()) {
            draft.after().holdersOf(source).stream()
                    .filter(target -> !edited.containsKey(target.id())
                            && !Collections.disjoint(
                                    Merge.otherSourcesOf(target.latest()),
                                    source.latest().names()))
                    .forEach(target -> merged.add(new Merged(source.latest(), target.latest())));
        }
    }

    public List<Finding> findings() {
        return merged.stream()
                .filter(Merged::isRetired)
                .map(each -> each.finding("Only old builds get it, because " + each.source.name() + " is retired."))
                .toList();
    }

    /** The sources that stayed when they were merged. Only the instances can tell whether one has been retired since. */
    public List<Merged> mayBeRetired() {
        return merged.stream().filter(each -> !each.isRetired()).toList();
    }
}
