package dev.pawl.console.internal;

import dev.pawl.Context;
import dev.pawl.Internals;
import dev.pawl.Registry;
import dev.pawl.Rule;
import dev.pawl.ScheduledChange;
import dev.pawl.StoredSetting;
import dev.pawl.error.PawlException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The form in which a rule is changed. */
final class EditPages {
    /**
     * @param typed what the fields have
     * @param fixed the conditions, unless they are to be typed
     * @param revision that of the registry when the editor first saw the form
     */
    record Form(
            StoredSetting setting,
            Request typed,
            @Nullable Context fixed,
            Control control,
            Map<String, List<String>> suggestions,
            long revision,
            String refusal) {
        boolean isShare() {
            return fixed != null && fixed.share().isPresent();
        }

        String percent() {
            return (typed.has("percent") || fixed == null)
                    ? typed.text("percent")
                    : fixed.share().map(share -> "" + share.percent()).orElse("");
        }

        /** The features by which it may be a share, the likeliest first. */
        List<String> dividers() {
            List<String> features = new ArrayList<>(setting.features());
            Collections.reverse(features);
            features.removeIf(feature -> fixed != null && fixed.toMap().containsKey(feature));
            return features;
        }
    }

    private final Registry registry;
    private final KnownValues known;

    EditPages(Registry registry, KnownValues known) {
        this.registry = registry;
        this.known = known;
    }

    StoredSetting settingOf(Request request) {
        StoredSetting setting = SettingPages.lookup(
                registry, request.text("name"), request.has("when") ? request.conditions() : Context.empty());
        // A value that was typed for an earlier version may have another unit.
        if (request.has("version")
                && !request.text("version").equals(setting.version().toString())) {
            throw new PawlException(setting.name() + " has moved on to version " + setting.version()
                    + " while you were editing, so its values may mean something else. Open it again.");
        }
        return setting;
    }

    /** A form that starts from what the instances read, or the one that was sent last. */
    Response form(Request request) {
        long revision = registry.catalog().revision();
        Request typed = request.draft();
        StoredSetting setting = settingOf(typed);
        if (setting.latest().isSecret()) {
            throw new PawlException(
                    setting.name() + " is a secret. Each instance has its own value, and the registry takes none.");
        } else if (typed.has("control")) {
            return form(200, typed, setting, Control.sent(setting.type(), typed), "");
        }
        Context conditions = typed.has("when") ? typed.conditions() : Context.empty();
        Optional<String> value = Internals.presentValues(registry.fleet(), setting.name(), List.of(conditions))
                .get(0);
        Map<String, List<String>> fields = new HashMap<>(typed.fields());
        fields.putIfAbsent("revision", List.of("" + revision));
        if (!typed.has("when") && !setting.features().isEmpty() && TypeWords.hasParts(setting.type())) {
            value.ifPresent(text -> fields.put("base", List.of(Exact.of(text))));
        }
        ScheduledChange step = (typed.has("when") || setting.features().isEmpty()) ? stepOf(setting, typed) : null;
        if (step != null && step.isEnd()) {
            if (typed.has("extend")) {
                // An end has the conditions of the share that comes back, which may be another than the one in force.
                Rule inForce = RuleProposal.ruleAt(
                                SettingPages.lookup(registry, setting.name(), conditions.withoutShare()), conditions)
                        .orElseThrow(
                                () -> new PawlException(
                                        "This rule is removed for a while. To change for how long, cancel the end, and set the times again."));
                fields.put("when", List.of(Exact.of(inForce.conditions())));
            }
            fields.put("ends", List.of(typed.visitor().time(step.time())));
        } else if (step != null) {
            value = step.rule().map(Rule::value);
            fields.put("starts", List.of(typed.visitor().time(step.time())));
            step.until()
                    .ifPresent(end -> fields.put("ends", List.of(typed.visitor().time(end))));
        }
        return form(
                200,
                new Request(typed.method(), typed.page(), fields, typed.visitor()),
                setting,
                Control.of(setting.type(), value.orElse(null)),
                "");
    }

    /** The scheduled change that the form is to take the place of, or else the end of the rule's temporary value. */
    private @Nullable ScheduledChange stepOf(StoredSetting setting, Request typed) {
        Stream<ScheduledChange> steps = registry.catalog().schedule().stream()
                .filter(change -> change.setting().equals(setting.name())
                        && RuleProposal.slotOf(change.conditions()).equals(RuleProposal.slotOf(typed.conditions())));
        return typed.has("step")
                ? steps.filter(change -> change.id().equals(typed.text("step")) && !change.isEnd())
                        .findFirst()
                        .orElseThrow(SchedulePages::gone)
                : steps.filter(ScheduledChange::isEnd).findFirst().orElse(null);
    }

    /** The form as it was sent, with the reason why it is refused. */
    Response refused(Request typed, StoredSetting setting, String refusal) {
        return form(422, typed, setting, Control.sent(setting.type(), typed), refusal);
    }

    private Response form(int status, Request typed, StoredSetting setting, Control control, String refusal) {
        Context fixed = (typed.has("when") || setting.features().isEmpty()) ? typed.conditions() : null;
        Map<String, List<String>> suggestions = fixed != null
                ? Map.of()
                : known.suggestions(setting.features(), Instances.of(registry).all());
        long revision = typed.has("revision")
                ? typed.number("revision")
                : registry.catalog().revision();
        return Response.page(
                        status, "edit", typed, new Form(setting, typed, fixed, control, suggestions, revision, refusal))
                .restorable();
    }
}
