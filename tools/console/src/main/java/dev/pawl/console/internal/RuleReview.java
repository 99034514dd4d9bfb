package dev.pawl.console.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.partitioningBy;

import dev.pawl.Arrival;
import dev.pawl.Change;
import dev.pawl.Context;
import dev.pawl.InstanceReport;
import dev.pawl.Reading;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.type.PartChange;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What an edit would do, for the operator who is about to save it.
 *
 * @param seen the registry's revision
 * @param effects null if the edit would be refused
 * @param findings the warnings, or else the reasons for the refusal
 * @param doubts what looks like a slip in the form
 * @param lastChange null unless one of its rules has changed since the form was opened
 * @param saved the revision in which this very form has been saved; 0 if it has not
 */
record RuleReview(
        String draft,
        long seen,
        RuleProposal proposal,
        List<Row> rows,
        @Nullable Arrival effects,
        List<Finding> findings,
        List<String> doubts,
        List<Field> fields,
        @Nullable Change lastChange,
        long saved,
        String fleetNote,
        String comment,
        String refusal) {
    /**
     * One rule with its value now and afterwards.
     *
     * @param remark what else there is to say of the value now
     */
    record Row(Context conditions, String now, String remark, String afterwards, List<PartChange> parts) {}

    /** A further value that the edit may need. */
    record Field(String name, String label, String hint, String typed) {}

    boolean isOne() {
        return proposal.rules().size() == 1 && proposal.rules().get(0).share().isEmpty();
    }

    boolean keepsOtherParts() {
        return proposal.starts() == null
                && !proposal.touched().isEmpty()
                && !proposal.rules().get(0).toMap().isEmpty()
                && findings.stream().noneMatch(finding -> finding.kind() == Finding.Kind.DISPLACES);
    }

    /** One rule stands for the others, together with the share that it replaces. */
    List<Reading> readings() {
        List<Reading> all = effects == null ? List.of() : effects.readings();
        return all.stream()
                .filter(reading -> reading.context()
                        .withoutShare()
                        .equals(all.get(0).context().withoutShare()))
                .toList();
    }

    /** What the latest code reads before and after, on the instances that run it. There is one reading if they agree. */
    List<Reading> latest() {
        Map<Boolean, List<Reading>> byCodeAlone = readings().stream()
                .filter(reading -> reading.setting()
                                .name()
                                .equals(proposal.setting().name())
                        && reading.setting().version().equals(proposal.setting().version()))
                .collect(partitioningBy(reading -> reading.instances().isEmpty()));
        Map<List<Optional<String>>, Reading> distinct = new LinkedHashMap<>();
        requireNonNull(byCodeAlone.get(false)).stream()
                .filter(reading ->
                        reading.value().isPresent() && (reading.before().isPresent() || !isBehind(reading)))
                .forEach(reading -> distinct.putIfAbsent(List.of(reading.before(), reading.value()), reading));
        return distinct.isEmpty() ? requireNonNull(byCodeAlone.get(true)) : List.copyOf(distinct.values());
    }

    /** Such instances are about to read what the registry has. */
    private boolean isBehind(Reading reading) {
        return reading.instances().stream()
                .allMatch(instance -> instance.revision() < proposal.setting().revision());
    }

    /** The instances that read as this one does. */
    List<InstanceReport> instancesLike(Reading one) {
        return readings().stream()
                .filter(reading -> reading.setting().name().equals(one.setting().name())
                        && reading.setting().version().equals(one.setting().version())
                        && reading.before().equals(one.before())
                        && reading.value().equals(one.value()))
                .flatMap(reading -> reading.instances().stream())
                .toList();
    }

    List<PartChange> partsOf(Reading reading) {
        return reading.before().isPresent() && reading.value().isPresent()
                ? TypeWords.partsBetween(
                        reading.setting().type(),
                        reading.before().get(),
                        reading.value().get())
                : List.of();
    }

    /** The first row has its value in full, however long. */
    int mostShownOf(Row row) {
        return row.equals(rows.get(0)) ? Integer.MAX_VALUE : 20_000;
    }
}
