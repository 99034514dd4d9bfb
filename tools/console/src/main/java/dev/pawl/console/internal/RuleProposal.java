package dev.pawl.console.internal;

import static java.util.stream.Collectors.toSet;

import dev.pawl.Admin;
import dev.pawl.Change;
import dev.pawl.Context;
import dev.pawl.Edit;
import dev.pawl.Fleet;
import dev.pawl.Internals;
import dev.pawl.Rule;
import dev.pawl.ScheduledChange;
import dev.pawl.SettingType;
import dev.pawl.SettingVersion;
import dev.pawl.Share;
import dev.pawl.StoredSetting;
import dev.pawl.error.PawlException;
import dev.pawl.input.Times;
import dev.pawl.input.ValueLists;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.type.PartChange;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import dev.pawl.version.Version;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a form asks for: a value, or a removal, for one or more rules of a setting.
 *
 * @param values by rule; empty for a removal
 * @param touched the parts of a record or a map that the operator has changed, if each rule keeps its other parts
 * @param starts null for now
 * @param until null unless it ends at a time
 * @param length null unless it ends after a while
 * @param form has what a review has added, and the id of a scheduled change that this takes the place of
 */
record RuleProposal(
        StoredSetting setting,
        List<Context> rules,
        Map<Context, String> values,
        List<PartChange> touched,
        @Nullable Instant starts,
        @Nullable Instant until,
        @Nullable Duration length,
        Request form) {
    private static final int MOST_RULES = 5_000;

    static RuleProposal of(StoredSetting setting, Request form, Fleet fleet) {
        String starts = form.typed("starts");
        String ends = form.typed("ends");
        boolean endsAtATime = ends.matches(".*(:\\d\\d|\\d{4}[-/T]|[ ./]\\d{4}).*");
        List<Context> rules = withShare(named(setting, form), form);
        Map<Context, String> values = new LinkedHashMap<>();
        List<PartChange> touched = List.of();
        if (!form.has("remove")) {
            String typed =
                    checked(setting.latest(), Control.sent(setting.type(), form).text());
            touched = touchedIn(typed, setting, form, fleet);
            List<Optional<String>> present =
                    touched.isEmpty() ? List.of() : Internals.presentValues(fleet, setting.name(), rules);
            for (int at = 0; at < rules.size(); at++) {
                values.put(
                        rules.get(at),
                        touched.isEmpty()
                                ? typed
                                : patched(setting, present.get(at), touched).orElse(typed));
            }
        }
        return new RuleProposal(
                setting,
                rules,
                values,
                touched,
                starts.isEmpty() ? null : Times.parse(starts),
                endsAtATime ? Times.parse(ends) : null,
                (ends.isEmpty() || endsAtATime) ? null : SettingType.DURATION.read(ends),
                form);
    }

    /** Returns the text if a version takes it, and else says why not in the words of the form. */
    private static String checked(SettingVersion version, String text) {
        try {
            version.type().read(text);
            return text;
        } catch (PawlException e) {
            throw new PawlException(
                    version.name() + " takes " + TypeWords.of(version.type()) + ". " + e.getMessage(), e);
        }
    }

    /** A form in which the tenants are typed cannot start from their own values. It starts from the one for everyone. */
    private static List<PartChange> touchedIn(String typed, StoredSetting setting, Request form, Fleet fleet) {
        if (form.has("when") || !TypeWords.hasParts(setting.type())) {
            return List.of();
        }
        Optional<String> base = form.has("base")
                ? Optional.of(Exact.text(form.text("base")))
                : Internals.presentValues(fleet, setting.name(), List.of(Context.empty()))
                        .get(0);
        return base.map(text -> TypeWords.partsBetween(setting.type(), text, typed))
                .orElse(List.of());
    }

    private static Optional<String> patched(StoredSetting setting, Optional<String> present, List<PartChange> touched) {
        Shape type = Internals.shapeOf(setting.type());
        return present.flatMap(text -> PartChange.applyAll(touched, TextForm.read(type, text)))
                .map(json -> TextForm.write(type, json));
    }

    boolean isRemoval() {
        return values.isEmpty();
    }

    /** A scheduled change that comes before this one, and may by then have changed the parts that this one keeps. */
    Optional<ScheduledChange> overtakenBy(List<ScheduledChange> schedule) {
        return schedule.stream()
                .filter(change -> starts != null
                        && !touched.isEmpty()
                        && change.setting().equals(setting.name())
                        && !change.time().isAfter(starts))
                .filter(change -> rules.stream()
                        .anyMatch(rule -> !slotOf(rule)
                                .named()
                                .contradict(slotOf(change.conditions()).named())))
                .findFirst();
    }

    /** What a review sends back to say which values its reader has seen. */
    String stamp() {
        return touched.isEmpty() ? "" : Exact.digest(List.copyOf(values.values()));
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
                        "That makes more than " + Words.number(MOST_RULES) + " rules. Make several smaller edits.");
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
        if (form.has("step")) {
            edit.cancelScheduled(form.text("step"));
        }
        Map<String, String> others = form.after(Request.OTHER);
        Map<String, String> oldCode = form.after(Request.OLD_CODE);
        for (Context rule : rules) {
            String value = values.get(rule);
            withTimes(
                    value == null ? edit.removeRule(setting.name(), rule) : edit.setRule(setting.name(), rule, value));
            others.forEach((name, text) -> withTimes(edit.setRule(name, rule, text)));
            oldCode.forEach((version, text) -> edit.setRuleFor(Version.parse(version), setting.name(), rule, text));
        }
        return edit;
    }

    private void withTimes(Edit edit) {
        if (starts != null) {
            edit.at(starts);
        }
        if (until != null) {
            edit.until(until);
        } else if (length != null) {
            edit.lasting(length);
        }
    }

    /** The settings that it changes. */
    List<String> settings() {
        return Stream.concat(Stream.of(setting.name()), form.after(Request.OTHER).keySet().stream())
                .toList();
    }

    /** Whether a change of the history is to one of these rules, to its schedule, or to the setting itself. */
    Predicate<Change> overlap() {
        Set<Slot> slots = rules.stream().map(RuleProposal::slotOf).collect(toSet());
        return change ->
                change.kind() == Change.Kind.SETTING || slots.contains(slotOf(HistoryEntry.conditionsOf(change)));
    }

    static Optional<Rule> ruleAt(StoredSetting setting, Context conditions) {
        return setting.rules().stream()
                .filter(rule -> slotOf(rule.conditions()).equals(slotOf(conditions)))
                .findFirst();
    }

    static Slot slotOf(Context rule) {
        return Slot.of(rule.toMap());
    }

    /** Empty for a change that is made now, and lasts. */
    String timesInWords() {
        String end = until != null
                ? "at " + form.visitor().time(until)
                : length != null ? "after " + SettingType.DURATION.write(length) : "";
        return (starts == null ? "" : "It is made at " + form.visitor().time(starts) + ". ")
                + (end.isEmpty() ? "" : "It ends " + end + ".");
    }
}
