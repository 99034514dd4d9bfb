package dev.pawl.cli.files;

import dev.pawl.Context;
import dev.pawl.Rule;
import dev.pawl.ScheduledChange;
import dev.pawl.Share;
import dev.pawl.StoredSetting;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rules of one setting as a file or a registry has them: those in force, and what is to become of them. */
final class RuleStates {
    static final String NONE = "(none)";

    /** A rule with its canonical text, or with none where there is to be no rule. */
    record Value(Context when, @Nullable String text) {
        /** A share with no salt keeps that of the one it replaces. */
        Value withSaltOf(Value replaced) {
            String salt = replaced.when.share().map(Share::salt).orElse("");
            return when.share()
                    .filter(share -> share.salt().isEmpty() && !salt.isEmpty())
                    .map(share ->
                            new Value(when.withoutShare().withShare(share.feature(), share.percent(), salt), text))
                    .orElse(this);
        }

        /** The text, and what tells this share from the one that is to replace it. */
        @Nullable
        String textBeside(Value next) {
            String salt = when.share().map(Share::salt).orElse("");
            String nextSalt = next.when.share().map(Share::salt).orElse("");
            return text == null
                    ? null
                    : text
                            + (when.toString().equals(next.when.toString()) ? "" : " for " + when)
                            + ((nextSalt.isEmpty() || nextSalt.equals(salt))
                                    ? ""
                                    : " with the salt " + salt + ", not " + nextSalt);
        }

        /** A share with no salt is content with any. */
        boolean isMetBy(Value stored) {
            boolean anySalt =
                    when.share().filter(share -> share.salt().isEmpty()).isPresent();
            return Objects.equals(text, stored.text)
                    && (text == null
                            || (anySalt ? when.toString().equals(stored.when.toString()) : when.equals(stored.when)));
        }
    }

    /** {@code id} is empty in a file. */
    record Later(String id, Instant at, @Nullable Instant until, boolean ends, Value value) {
        boolean isMetBy(Later stored) {
            return at.equals(stored.at) && Objects.equals(until, stored.until) && value.isMetBy(stored.value);
        }

        /** A rule has one end, and one change for each time. */
        boolean replaces(Later stored) {
            return ends ? stored.ends : (!stored.ends && at.equals(stored.at));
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

    /** Both by {@link #slotOf}. */
    final Map<Context, Value> inForce = new LinkedHashMap<>();

    final Map<Context, List<Later>> later = new LinkedHashMap<>();

    /** What a rule has in common with one that replaces it. */
    static Context slotOf(Context when) {
        return when.share()
                .map(share -> when.withoutShare().withShare(share.feature(), 0))
                .orElse(when);
    }

    static RuleStates of(StoredSetting setting, List<ScheduledChange> schedule, Scope scope) {
        RuleStates states = new RuleStates();
        for (Rule rule : setting.rules()) {
            if (scope.hasRule(rule.conditions().toMap())) {
                // Only an older writer leaves two shares in one slot.
                Context slot = slotOf(rule.conditions());
                states.inForce.put(
                        states.inForce.containsKey(slot) ? rule.conditions() : slot,
                        new Value(rule.conditions(), rule.value()));
            }
        }
        for (ScheduledChange change : schedule) {
            if (change.setting().equals(setting.name())
                    && scope.hasRule(change.conditions().toMap())) {
                states.add(new Later(
                        change.id(),
                        change.time(),
                        change.until().orElse(null),
                        change.isEnd(),
                        new Value(
                                change.conditions(),
                                change.rule().map(Rule::value).orElse(null))));
            }
        }
        return states;
    }

    void add(Later change) {
        later.computeIfAbsent(slotOf(change.value.when), slot -> new ArrayList<>())
                .add(change);
    }

    /** Adds a file's timed change as it stands now. Its lasting rules, and its earlier changes, have been added. */
    void add(Value value, @Nullable Instant at, @Nullable Instant until, Instant now) {
        Context slot = slotOf(value.when);
        if (at != null && at.isAfter(now)) {
            add(new Later("", at, until, false, value));
        } else if (until == null || until.isAfter(now)) {
            Value lasting = lasting(value.when);
            later.getOrDefault(slot, new ArrayList<>()).removeIf(Later::ends);
            inForce.put(slot, value.withSaltOf(lasting));
            if (until != null) {
                add(new Later("", until, null, true, lasting));
            }
        }
    }

    /** Makes each temporary value that was to leave no rule end in the lasting rule of a registry, and returns those rules. */
    List<Value> keepLastingRulesOf(RuleStates stored) {
        List<Value> kept = new ArrayList<>();
        later.forEach((slot, changes) -> {
            Value lasting = stored.lasting(slot);
            for (Later end : List.copyOf(changes)) {
                if (end.ends && end.value.text == null && lasting.text != null) {
                    kept.add(lasting);
                    int index = changes.indexOf(end);
                    if (inForce.getOrDefault(slot, end.value).isMetBy(lasting)) {
                        // The value would give way to itself.
                        changes.remove(index);
                    } else {
                        changes.set(index, new Later(end.id, end.at, end.until, true, lasting));
                    }
                }
            }
        });
        return kept;
    }

    /** The rule that holds once a temporary value has ended. */
    private Value lasting(Context when) {
        Value lasting = inForce.getOrDefault(slotOf(when), new Value(when, null));
        for (Later end : later.getOrDefault(slotOf(when), List.of())) {
            lasting = end.ends ? end.value : lasting;
        }
        return lasting;
    }
}
