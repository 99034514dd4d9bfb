package dev.pawl.cli.files;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.pawl.Edit;
import dev.pawl.cli.files.RuleDiff.Difference;
import dev.pawl.cli.files.RuleState.Later;
import dev.pawl.cli.files.RuleState.Value;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How one rule of a registry differs from a file, and the steps of an edit that end the difference. */
final class SlotDiff {
    private static final String NONE = "(none)";

    private final String name;
    private final RuleState stored;

    /** Without {@code --prune}, a file leaves alone what it does not state. */
    private final boolean statesRule;

    private final boolean statesLasting;
    private final boolean changesNow;
    private final Value inForce;
    private final Value lasting;
    private final boolean keepsLasting;

    /** The file's end, if that changes anything. */
    private final @Nullable Later end;

    private final List<Later> wanted = new ArrayList<>();

    /** The registry's changes that the file lacks, and that stay. */
    private final List<Later> kept;

    SlotDiff(String name, RuleState stored, RuleState file, boolean mayRemove) {
        this.name = name;
        this.stored = stored;
        this.statesRule = mayRemove || file.inForce().text() != null || file.end() != null;
        this.statesLasting = mayRemove || file.lasting().text() != null;
        this.inForce = statesRule ? file.inForce() : stored.inForce();
        this.lasting = statesLasting ? file.lasting() : stored.lasting();
        this.keepsLasting = file.end() != null && !statesLasting && lasting.text() != null;
        this.changesNow = statesRule && (!inForce.isMetBy(stored.inForce()) || stored.isFaulty());
        wanted.addAll(file.later());
        // A stranded value is in an earlier unit, so an equal text does not make it the same.
        boolean isUnknown =
                !statesLasting && stored.end() != null && stored.end().isStranded();
        Later given = file.end() == null || (inForce.isMetBy(lasting) && !isUnknown)
                ? null
                : new Later(file.end().at(), null, true, lasting);
        if (given != null
                && wanted.isEmpty()
                && stored.end() == null
                && inForce.text() == null
                && stored.inForce().text() == null) {
            // There is no rule to remove for a while, so the lasting one simply starts then.
            wanted.add(new Later(given.at(), null, false, lasting));
            given = null;
        }
        this.end = given;
        Set<Instant> times = wanted.stream().map(Later::at).collect(toSet());
        this.kept = storedChanges()
                .filter(change ->
                        !mayRemove && !changesNow && (change.ends() ? !statesRule : !times.contains(change.at())))
                .toList();
    }

    /** An end that brings back the value in force is no difference. */
    private Stream<Later> storedChanges() {
        return Stream.concat(
                Stream.ofNullable(stored.end())
                        .filter(change ->
                                change.isStranded() || !stored.inForce().isMetBy(change.value())),
                stored.later().stream());
    }

    private Stream<Later> wantedChanges() {
        return Stream.concat(Stream.ofNullable(end), wanted.stream());
    }

    /** The file's changes without a removal that has nothing to remove, which a registry may refuse. */
    private List<Later> effectiveChanges() {
        boolean hasRule = inForce.text() != null || ((end != null || !statesRule) && lasting.text() != null);
        Instant firstValue = Stream.concat(wantedChanges(), kept.stream())
                .filter(change -> change.value().text() != null)
                .map(Later::at)
                .min(Comparator.naturalOrder())
                .orElse(Instant.MAX);
        return wantedChanges()
                .filter(change ->
                        change.ends() || change.value().text() != null || hasRule || firstValue.isBefore(change.at()))
                .toList();
    }

    /** A rule has one end, and one other change for each time. */
    private static Optional<Instant> placeOf(Later change) {
        return change.ends() ? Optional.empty() : Optional.of(change.at());
    }

    private static Map<Optional<Instant>, Later> byPlace(Stream<Later> changes) {
        return changes.collect(toMap(SlotDiff::placeOf, change -> change, (first, second) -> first));
    }

    /** The file's changes that have to be written. A new value drops all that is scheduled, so then that is all of them. */
    private List<Later> missing() {
        Map<Optional<Instant>, Later> present = byPlace(storedChanges());
        return effectiveChanges().stream()
                .filter(change -> changesNow || !meets(present.get(placeOf(change)), change))
                .toList();
    }

    /** The registry's changes that the file does not have. */
    private List<Later> extra() {
        Map<Optional<Instant>, Later> asked = byPlace(wantedChanges());
        return storedChanges()
                .filter(change -> !meets(change, asked.get(placeOf(change))))
                .toList();
    }

    private static boolean meets(@Nullable Later stored, @Nullable Later wanted) {
        return stored != null && wanted != null && wanted.isMetBy(stored);
    }

    List<Difference> differences() {
        List<Difference> found = new ArrayList<>();
        if (keepsLasting) {
            found.add(new Difference(name, lasting.when(), false, lasting.text(), null));
        }
        if (changesNow || (!statesRule && inForce.text() != null)) {
            String text = !statesRule ? null : end != null && inForce.text() == null ? NONE : inForce.text();
            found.add(new Difference(
                    name,
                    (text == null ? stored.inForce() : inForce).when(),
                    false,
                    stored.inForce().textBeside(text == null ? stored.inForce() : inForce),
                    text));
        }
        List<Later> missing = missing();
        Map<Optional<Instant>, Later> written = byPlace(missing.stream());
        List<Later> extra = extra();
        boolean setsValue = changesNow && (end != null || inForce.text() != null);
        for (Later change : setsValue ? List.<Later>of() : extra) {
            if (!written.containsKey(placeOf(change))) {
                // The end of a value that the file has for good is a change, and no mere lack.
                found.add(new Difference(
                        name,
                        change.value().when(),
                        true,
                        change.toString(),
                        change.ends() && statesRule && inForce.text() != null ? "no end" : null));
            }
        }
        Map<Optional<Instant>, Later> replaced = byPlace(extra.stream());
        for (Later change : missing) {
            Later before = replaced.get(placeOf(change));
            found.add(new Difference(
                    name,
                    change.value().when(),
                    true,
                    before == null ? null : before.textBeside(change),
                    change.toString()));
        }
        return found;
    }

    void addTo(Edit edit, Instant now) {
        Set<Later> staying = new HashSet<>(kept);
        List<Later> cancelled = new ArrayList<>(extra());
        cancelled.removeIf(staying::contains);
        List<Later> written = new ArrayList<>(missing());
        if (!changesNow && cancelled.isEmpty() && written.isEmpty()) {
            return;
        }
        if (stored.end() != null) {
            // Some of the listed changes may be interrupted values, whose times depend on the others. So all are
            // written again.
            List<Later> again = kept.stream()
                    .filter(change -> !change.ends()
                            && !change.isStranded()
                            && change.at().isAfter(now))
                    .toList();
            again.forEach(staying::remove);
            written = new ArrayList<>(effectiveChanges());
            written.addAll(again);
            cancelled = new ArrayList<>(stored.later());
            cancelled.removeIf(staying::contains);
            cancelled.addAll(statesRule && end == null ? List.of(stored.end()) : List.of());
        }
        if (!changesNow) {
            cancelled.forEach(change -> edit.cancelScheduled(change.id()));
        }
        if (end != null) {
            if (statesLasting) {
                put(edit, lasting);
            }
            put(edit, inForce).until(end.at());
        } else if (changesNow) {
            put(edit, inForce);
        }
        for (Later change : written) {
            if (!change.ends()) {
                put(edit, change.value()).at(change.at());
                if (change.until() != null) {
                    edit.until(change.until());
                }
            }
        }
    }

    private Edit put(Edit edit, Value value) {
        return value.text() == null
                ? edit.removeRule(name, value.when())
                : edit.setRule(name, value.when(), value.text());
    }
}
