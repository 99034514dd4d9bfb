package dev.pawl.cli.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.pawl.Context;
import dev.pawl.Rule;
import dev.pawl.ScheduledChange;
import dev.pawl.Share;
import dev.pawl.StoredSetting;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Timeline;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One rule as a file or a registry has it now, with its values as text.
 *
 * @param end null unless the value in force is temporary; its value is the lasting one
 * @param later the other scheduled changes
 * @param isFaulty whether readers skip the rule, or an older command has left a second share beside it
 */
record RuleState(Value inForce, @Nullable Later end, List<Later> later, boolean isFaulty) {
    private static final ScheduledStep.Origin OF_A_FILE = new ScheduledStep.Origin(0, Attribution.ofCurrentUser());

    /** A share with no salt keeps that of the one that it replaces. If that has none either, the registry chooses. */
    private static final Timeline.Successor KEEPING_SALT = (before, given) -> new StoredRule(
            given.conditions()
                    .withSaltIfNone(
                            stated(before) == null
                                    ? ""
                                    : requireNonNull(before).conditions().salt()),
            given.value(),
            Map.of());

    /** A rule with its canonical text, or with none where there is to be no rule. */
    record Value(Context when, @Nullable String text) {
        static Value of(Conditions conditions, @Nullable StoredRule rule) {
            return new Value(
                    Context.of((rule == null ? conditions : rule.conditions()).toMap()),
                    rule == null ? null : rule.value().asString());
        }

        Conditions conditions() {
            return Conditions.of(when.toMap());
        }

        Slot slot() {
            return Slot.of(conditions());
        }

        @Nullable
        StoredRule toRule() {
            return text == null ? null : new StoredRule(conditions(), Json.of(text), Map.of());
        }

        /** A share with no salt is content with any. */
        boolean isMetBy(Value stored) {
            return Objects.equals(text, stored.text)
                    && (text == null
                            || conditions()
                                    .withSaltIfNone(stored.conditions().salt())
                                    .equals(stored.conditions()));
        }

        /** The text, and what tells this share from the one that is to replace it. */
        @Nullable
        String textBeside(Value next) {
            String salt = conditions().salt();
            String nextSalt = next.conditions().salt();
            return text == null
                    ? null
                    : text
                            + (percent().equals(next.percent()) ? "" : " for " + when)
                            + (nextSalt.isEmpty() || nextSalt.equals(salt)
                                    ? ""
                                    : " with the salt " + salt + ", not " + nextSalt);
        }

        private Optional<Integer> percent() {
            return when.share().map(Share::percent);
        }
    }

    /**
     * A scheduled change.
     *
     * @param id empty in a file
     * @param isStranded whether its value is for an earlier version, and cannot be converted
     */
    record Later(String id, Instant at, @Nullable Instant until, boolean ends, Value value, boolean isStranded) {
        /** A change in a file. */
        Later(Instant at, @Nullable Instant until, boolean ends, Value value) {
            this("", at, until, ends, value, false);
        }

        boolean isMetBy(Later stored) {
            return ends == stored.ends
                    && at.equals(stored.at)
                    && Objects.equals(until, stored.until)
                    && !stored.isStranded
                    && value.isMetBy(stored.value);
        }

        /** As {@link #toString}, with what tells this share from the one that is to replace it. */
        String textBeside(Later next) {
            return (value.text == null ? "removed at " : value.textBeside(next.value) + " from ")
                    + at
                    + (until == null ? "" : " until " + until);
        }

        @Override
        public String toString() {
            return textBeside(this);
        }
    }

    /** The state of a rule that does not exist, and has nothing scheduled. */
    static RuleState none(Context when) {
        return new RuleState(new Value(when, null), null, List.of(), false);
    }

    /** The rule that holds once a temporary value has ended. */
    Value lasting() {
        return end == null ? inForce : end.value;
    }

    /** The rules of a registry's setting within a scope. {@code schedule} has that setting's changes alone. */
    static Map<Slot, RuleState> of(StoredSetting setting, List<ScheduledChange> schedule, Scope scope) {
        Map<Slot, RuleState> states = new LinkedHashMap<>();
        for (Rule rule : setting.rules()) {
            if (scope.hasRule(rule.conditions().toMap())) {
                Value value = new Value(rule.conditions(), rule.value());
                states.merge(
                        value.slot(),
                        new RuleState(value, null, List.of(), rule.fault().isPresent()),
                        (first, second) -> new RuleState(first.inForce, null, List.of(), true));
            }
        }
        schedule.stream()
                .filter(change -> scope.hasRule(change.conditions().toMap()))
                .map(change -> new Later(
                        change.id(),
                        change.time(),
                        change.until().orElse(null),
                        change.isEnd(),
                        new Value(
                                change.conditions(),
                                change.rule().map(Rule::value).orElse(null)),
                        !change.version().equals(setting.version())))
                .collect(groupingBy(change -> change.value.slot(), LinkedHashMap::new, toList()))
                .forEach((slot, changes) -> states.put(
                        slot,
                        states.getOrDefault(slot, none(changes.get(0).value.when))
                                .with(changes)));
        return states;
    }

    private RuleState with(List<Later> changes) {
        return new RuleState(
                inForce,
                changes.stream().filter(Later::ends).findFirst().orElse(null),
                changes.stream().filter(change -> !change.ends).toList(),
                isFaulty);
    }

    /** What a file's rule has come to by now, if its timed changes have been made as the registry would make them. */
    static RuleState of(Value lasting, List<Later> timed, Instant now) {
        if (timed.isEmpty()) {
            return new RuleState(lasting, null, List.of(), false);
        }
        // Where a file has no lasting rule the registry may have one, so a removal for a while must keep its end.
        StoredRule unstated = new StoredRule(lasting.conditions(), Json.Null.INSTANCE, Map.of());
        Timeline written = Timeline.of(requireNonNullElse(lasting.toRule(), unstated));
        for (Later change : timed) {
            written = written.with(ScheduledStep.pending(
                    change.at, change.until, change.value.conditions(), change.value.toRule(), OF_A_FILE));
        }
        Timeline timeline = written.at(now, KEEPING_SALT);
        List<Later> changes = new ArrayList<>();
        for (Timeline.Upcoming each : timeline.upcoming(KEEPING_SALT)) {
            boolean ends = each.step().kind() == ScheduledStep.Kind.END;
            changes.add(new Later(
                    each.time(),
                    ends ? null : each.step().until(),
                    ends,
                    Value.of(each.step().conditions(), stated(each.rule()))));
        }
        Value inForce = Value.of(lasting.conditions(), stated(timeline.inForce()));
        return new RuleState(inForce, null, List.of(), false).with(changes);
    }

    private static @Nullable StoredRule stated(@Nullable StoredRule rule) {
        return rule == null || rule.value() instanceof Json.Null ? null : rule;
    }
}
