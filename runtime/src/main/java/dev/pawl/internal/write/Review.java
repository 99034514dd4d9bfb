package dev.pawl.internal.write;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.pawl.error.PawlException;
import dev.pawl.error.StaleRevisionException;
import dev.pawl.internal.check.InstanceCheck;
import dev.pawl.internal.fleet.Delivery;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.state.Draft;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.RuleUpdate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A draft with all that the checks have found.
 *
 * @param instanceCheck the check that is still to run, if there is one
 */
public record Review(
        Draft draft, List<Finding> findings, @Nullable InstanceCheck instanceCheck) {
    /** Runs the check that needs the instances' reports. They are asked for only if they matter. */
    public Review withInstances(Supplier<List<InstanceCheck.Instance>> instances) {
        if (instanceCheck == null || !instanceCheck.needsReports() || isRefused()) {
            return this;
        }
        List<Finding> all = new ArrayList<>(findings);
        try {
            all.addAll(instanceCheck.findings(instances.get()));
        } catch (PawlException unreadable) {
            all.addAll(instanceCheck.withoutReports(unreadable));
        }
        return new Review(draft, all, null);
    }

    public boolean isRefused() {
        return findings.stream().anyMatch(Finding::refuses);
    }

    private List<Finding> refusals() {
        return findings.stream()
                .filter(Finding::refuses)
                .sorted(Comparator.comparing(finding -> finding.subject().step()))
                .toList();
    }

    /** Why the steps of an edit are refused, by their position. */
    public SortedMap<Integer, String> problems() {
        SortedMap<Integer, String> problems = new TreeMap<>();
        refusals().stream()
                .filter(finding -> finding.subject().step() != Finding.Subject.NO_STEP)
                .forEach(finding -> problems.putIfAbsent(finding.subject().step(), finding.message()));
        return problems;
    }

    /** Returns this review, or throws with every reason for which the draft is refused. */
    public Review orThrow() {
        return orThrow("");
    }

    /** As {@link #orThrow()}, with a sentence before the reasons. */
    public Review orThrow(String lead) {
        List<Finding> refusals = refusals();
        for (Finding refusal : refusals) {
            if (refusal.kind() == Finding.Kind.STALE) {
                throw new StaleRevisionException(refusal.message());
            }
        }
        List<String> reasons = refusals.stream().map(Finding::message).toList();
        if (new HashSet<>(reasons).size() == 1) {
            throw new PawlException(lead + reasons.get(0), refusals.get(0).cause());
        } else if (!reasons.isEmpty()) {
            throw new PawlException(
                    lead + "The edit has " + reasons.size() + " faults. Nothing was changed." + Phrases.lines(reasons));
        }
        return this;
    }

    public List<String> warnings() {
        return findings.stream()
                .filter(finding -> !finding.refuses())
                .map(Finding::message)
                .distinct()
                .toList();
    }

    /** The rules that would be in force, each at its time. */
    public <T> List<T> preview(BiFunction<StoredRule, Lineage, T> view) {
        Stream<Shown> now = draft.rules().stream()
                .filter(update -> update.intent() != RuleUpdate.Intent.SCHEDULE_ONLY)
                .map(update -> new Shown(Instant.MIN, update, update.after().inForce()));
        return Stream.concat(now, later())
                .sorted(Comparator.comparing(Shown::time)
                        .thenComparing(shown -> shown.update.row().id()))
                .filter(shown -> shown.rule != null)
                .map(shown -> view.apply(
                        requireNonNull(shown.rule), shown.update.row().lineage()))
                .toList();
    }

    /** A rule that an update puts in force at some time; null for a removal. */
    private record Shown(
            Instant time, RuleUpdate update, @Nullable StoredRule rule) {
        List<RuleChange> changes() {
            return update.stored()
                    .changesTo(rule, update.conditions(), update.row().latest().version());
        }
    }

    private Stream<Shown> later() {
        return draft.rules().stream()
                .flatMap(update -> update.changesLater().stream()
                        .map(each -> new Shown(each.time(), update, each.after().inForce())));
    }

    /** What the draft changes now, on its way to the instances. */
    public Delivery delivery(long revision) {
        return deliveryOf(RuleUpdate::changesNow, revision);
    }

    /** As {@link #delivery}. If nothing changes now, a review shows the earliest step that the draft schedules. */
    public Delivery deliveryToReview(long revision) {
        if (draft.rules().stream().anyMatch(update -> update.intent() != RuleUpdate.Intent.SCHEDULE_ONLY)) {
            return delivery(revision);
        }
        List<Shown> later = later().toList();
        Instant first =
                later.stream().map(Shown::time).min(Comparator.naturalOrder()).orElse(null);
        Map<RuleKey, List<RuleChange>> changes = later.stream()
                .filter(shown -> shown.time.equals(first))
                .collect(toMap(shown -> shown.update.key(), Shown::changes));
        return deliveryOf(update -> changes.getOrDefault(update.key(), List.of()), revision);
    }

    private Delivery deliveryOf(Function<RuleUpdate, List<RuleChange>> changesOf, long revision) {
        List<Delivery.Part> parts = new ArrayList<>();
        for (List<RuleUpdate> updates : draft.rules().stream()
                .collect(groupingBy(update -> update.row().id(), TreeMap::new, toList()))
                .values()) {
            List<RuleChange> changes = updates.stream()
                    .flatMap(update -> changesOf.apply(update).stream())
                    .toList();
            Set<Slot> forOldCode = updates.stream()
                    .filter(update -> update.intent() == RuleUpdate.Intent.FOR_OLD_CODE)
                    .map(update -> update.key().slot())
                    .collect(toSet());
            if (!changes.isEmpty()) {
                parts.add(new Delivery.Part(
                        updates.get(0).row().latest().names(),
                        changes,
                        change -> !forOldCode.contains(Slot.of(change.conditions())),
                        null));
            }
        }
        if (parts.isEmpty()) {
            draft.watched()
                    .forEach(row -> parts.add(new Delivery.Part(row.latest().names(), List.of())));
        }
        return new Delivery(revision, parts, !draft.clients().isEmpty());
    }
}
