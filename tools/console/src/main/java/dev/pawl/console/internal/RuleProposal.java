package dev.pawl.console.internal;

import static java.util.stream.Collectors.toSet;

import dev.pawl.Admin;
import dev.pawl.Change;
import dev.pawl.Context;
import dev.pawl.Edit;
import dev.pawl.SettingType;
import dev.pawl.Share;
import dev.pawl.StoredSetting;
import dev.pawl.error.PawlException;
import dev.pawl.internal.model.Slot;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a form asks for: one value, or a removal, for one or more rules of a setting.
 *
 * @param value null for a removal
 * @param starts null for now
 * @param until null unless it ends at a time
 * @param length null unless it ends after a while
 */
record RuleProposal(
        StoredSetting setting,
        List<Context> rules,
        @Nullable String value,
        @Nullable Instant starts,
        @Nullable Instant until,
        @Nullable Duration length) {
    private static final int MOST_RULES = 5_000;

    static RuleProposal of(StoredSetting setting, Request form) {
        String starts = Words.trimmed(form.text("starts"));
        String ends = Words.trimmed(form.text("ends"));
        boolean endsAtATime = ends.matches(".*(:\\d\\d|\\d{4}[-/T]|[ ./]\\d{4}).*");
        return new RuleProposal(
                setting,
                withShare(named(setting, form), form),
                form.has("remove") ? null : Control.sent(setting.type(), form).text(),
                starts.isEmpty() ? null : Times.parse(starts),
                endsAtATime ? Times.parse(ends) : null,
                (ends.isEmpty() || endsAtATime) ? null : SettingType.DURATION.read(ends));
    }

    /** Each combination of the values that are typed or pasted. */
    private static List<Context> named(StoredSetting setting, Request form) {
        if (form.has("when")) {
            return List.of(form.conditions());
        }
        List<Context> all = List.of(Context.empty());
        for (String feature : setting.features()) {
            List<String> values = Stream.of(Request.FEATURE, Request.LIST)
                    .flatMap(prefix -> ValueLists.split(feature, form.text(prefix + feature)).stream())
                    .distinct()
                    .toList();
            if ((long) all.size() * values.size() > MOST_RULES) {
                throw new PawlException(
                        "That makes more than " + Words.number(MOST_RULES) + " rules. Import them with the command.");
            } else if (!values.isEmpty()) {
                all = all.stream()
                        .flatMap(context -> values.stream().map(value -> context.with(feature, value)))
                        .toList();
            }
        }
        return all;
    }

    private static List<Context> withShare(List<Context> named, Request form) {
        String percent = Words.trimmed(form.text("percent").replace("%", ""));
        if (percent.isEmpty() && (form.has("remove") || named.get(0).share().isEmpty())) {
            return named;
        } else if (!percent.matches("[0-9]{1,9}")) {
            throw new PawlException("Give the share as a whole number from 0 to 100.");
        }
        return named.stream()
                .map(context -> context.withoutShare()
                        .withShare(
                                context.share().map(Share::feature).orElse(form.text("by")), Integer.parseInt(percent)))
                .toList();
    }

    Edit edit(Admin admin) {
        Edit edit = admin.edit();
        for (Context rule : rules) {
            if (value == null) {
                edit.removeRule(setting.name(), rule);
            } else {
                edit.setRule(setting.name(), rule, value);
            }
            if (starts != null) {
                edit.at(starts);
            }
            if (until != null) {
                edit.until(until);
            } else if (length != null) {
                edit.lasting(length);
            }
        }
        return edit;
    }

    /** Whether a change of the history is to one of these rules, or to the setting itself. */
    Predicate<Change> overlap() {
        Set<Slot> slots = rules.stream().map(RuleProposal::slotOf).collect(toSet());
        return change -> change.kind() == Change.Kind.SETTING || slots.contains(slotOf(change.conditions()));
    }

    static Slot slotOf(Context rule) {
        return Slot.of(rule.toMap());
    }

    /** Empty for a change that is made now, and lasts. */
    String timesInWords() {
        String end = until != null
                ? "at " + Words.time(until)
                : length != null ? "after " + SettingType.DURATION.write(length) : "";
        return (starts == null ? "" : "It is made at " + Words.time(starts) + ". ")
                + (end.isEmpty() ? "" : "It ends " + end + ".");
    }
}
