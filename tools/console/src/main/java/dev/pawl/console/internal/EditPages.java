package dev.pawl.console.internal;

import static java.util.stream.Collectors.toSet;

import dev.pawl.Arrival;
import dev.pawl.Change;
import dev.pawl.Context;
import dev.pawl.Edit;
import dev.pawl.Reading;
import dev.pawl.Registry;
import dev.pawl.Rule;
import dev.pawl.StoredSetting;
import dev.pawl.error.PawlException;
import dev.pawl.error.StaleRevisionException;
import dev.pawl.error.UnavailableException;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.type.Shape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Changing rules: the form, the review of what would happen, and the write. */
final class EditPages {
    /**
     * @param typed what the fields have
     * @param fixed the conditions, unless they are to be typed
     * @param revision that of the setting when the editor first saw it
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

    /** One of several rules, with its value as it is now. */
    record Row(Context conditions, String now) {}

    /** {@code lastChange} is null unless somebody else has been quicker. */
    record Review(
            String draft,
            RuleProposal proposal,
            String afterwards,
            List<Row> rows,
            List<String> doubts,
            Arrival effects,
            String fleetNote,
            @Nullable Change lastChange,
            String comment,
            String refusal) {
        /** What the latest code reads of the first rule's conditions, whatever instance it runs on. */
        Reading latest() {
            return readings().stream()
                    .filter(reading -> reading.instances().isEmpty()
                            && reading.setting()
                                    .version()
                                    .equals(proposal.setting().version()))
                    .findFirst()
                    .orElseThrow();
        }

        /** One rule stands for the others, together with the share that it replaces. */
        List<Reading> readings() {
            List<Reading> all = effects.readings();
            Context shown = all.get(0).context().withoutShare();
            return all.stream()
                    .filter(reading -> reading.context().withoutShare().equals(shown))
                    .toList();
        }
    }

    private static final int ROWS = 20;
    private static final int TRIES = 5;

    private final Registry registry;
    private final KnownValues known;

    EditPages(Registry registry, KnownValues known) {
        this.registry = registry;
        this.known = known;
    }

    private StoredSetting settingOf(Request request) {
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

    /** An empty form, or the one that was sent last. */
    Response form(Request request) {
        Request typed = request.draft();
        StoredSetting setting = settingOf(typed);
        if (setting.latest().isSecret()) {
            throw new PawlException(
                    setting.name() + " is a secret. Each instance has its own value, and the registry takes none.");
        } else if (typed.has("control")) {
            return form(200, typed, setting, Control.sent(setting.type(), typed), "");
        }
        String value = setting.rulesFor(typed.has("when") ? typed.conditions() : Context.empty()).stream()
                .map(Rule::value)
                .findFirst()
                .orElse(setting.latest().isComputed() ? null : setting.defaultValue());
        value = ruleAt(setting, typed.conditions())
                .filter(rule -> rule.fault().isEmpty())
                .map(Rule::value)
                .orElse(value);
        return form(200, typed, setting, Control.of(setting.type(), value), "");
    }

    private Response form(int status, Request typed, StoredSetting setting, Control control, String refusal) {
        Context fixed = (typed.has("when") || setting.features().isEmpty()) ? typed.conditions() : null;
        return Response.page(
                        status,
                        "edit",
                        typed,
                        new Form(
                                setting,
                                typed,
                                fixed,
                                control,
                                fixed != null
                                        ? Map.of()
                                        : known.suggestions(
                                                setting.features(),
                                                Instances.of(registry).all()),
                                typed.has("revision") ? typed.number("revision") : setting.revision(),
                                refusal))
                .restorable();
    }

    private static Optional<Rule> ruleAt(StoredSetting setting, Context conditions) {
        return setting.rules().stream()
                .filter(rule -> RuleProposal.slotOf(rule.conditions()).equals(RuleProposal.slotOf(conditions)))
                .findFirst();
    }

    Response review(Request request) {
        return review(200, request, "");
    }

    private Response review(int status, Request request, String refusal) {
        Request typed = request.draft();
        StoredSetting setting = settingOf(typed);
        try {
            RuleProposal proposal = RuleProposal.of(setting, typed);
            Edit edit = proposal.edit(registry.admin());
            String afterwards = edit.preview().stream()
                    .findFirst()
                    .map(rule -> Words.value(setting.type(), rule.value()))
                    .orElse("no rule");
            Instances instances = Instances.of(registry);
            return Response.page(
                    status,
                    "review",
                    request,
                    new Review(
                            request.draftId(),
                            proposal,
                            afterwards,
                            rowsOf(proposal),
                            doubtsAbout(proposal, instances),
                            registry.fleet().review(edit),
                            instances.note(),
                            lastChange(proposal, typed.number("revision")),
                            request.text("comment"),
                            refusal));
        } catch (UnavailableException outage) {
            throw outage;
        } catch (PawlException e) {
            if (typed.has("remove")) {
                throw e;
            }
            return form(422, typed, setting, Control.sent(setting.type(), typed), String.valueOf(e.getMessage()));
        }
    }

    private List<Row> rowsOf(RuleProposal proposal) {
        return known.usedFirst(proposal.rules()).stream()
                .limit(ROWS)
                .map(rule -> {
                    StoredSetting now =
                            SettingPages.lookup(registry, proposal.setting().name(), rule.withoutShare());
                    Optional<Rule> stored = ruleAt(now, rule);
                    return new Row(
                            rule,
                            stored.map(each -> Words.value(now.type(), each.value())
                                            + each.conditions()
                                                    .share()
                                                    .map(share -> " for " + share.percent() + "%")
                                                    .orElse(""))
                                    .orElse("no rule"));
                })
                .toList();
    }

    /** The gravest come first, since there may be too many to show. */
    private List<String> doubtsAbout(RuleProposal proposal, Instances instances) {
        List<String> doubts = new ArrayList<>();
        Set<Slot> slots = proposal.rules().stream().map(RuleProposal::slotOf).collect(toSet());
        // The runtime's review says what is dropped. Whoever picks a time also needs to see the times that are taken.
        if (!proposal.timesInWords().isEmpty()) {
            registry.catalog().schedule().stream()
                    .filter(change -> change.setting().equals(proposal.setting().name())
                            && slots.contains(RuleProposal.slotOf(change.conditions())))
                    .forEach(change -> doubts.add("There is a schedule already. " + Words.scheduled(change)));
        }
        if (proposal.rules().size() > 1
                && proposal.value() != null
                && TypeWords.shapeOf(proposal.setting().type()).present().plain() instanceof Shape.RecordOf) {
            doubts.add("Each of them gets this whole value, and not only the fields that you have changed.");
        }
        for (String feature : proposal.rules().get(0).withoutShare().toMap().keySet()) {
            doubts.addAll(known.doubts(
                    feature,
                    proposal.rules().stream()
                            .map(rule -> rule.toMap().get(feature))
                            .distinct()
                            .toList(),
                    instances.all()));
        }
        if (doubts.size() > ROWS) {
            String rest = "There are " + (doubts.size() - ROWS) + " more warnings. Make a smaller edit to see them.";
            doubts.subList(ROWS, doubts.size()).clear();
            doubts.add(rest);
        }
        return doubts;
    }

    /** What somebody else has done to these rules since the editor saw them. A change to other rules is none of their concern. */
    private @Nullable Change lastChange(RuleProposal proposal, long seen) {
        IntFunction<List<Change>> latest =
                limit -> registry.admin().history(proposal.setting().name(), limit);
        return proposal.setting().revision() == seen
                ? null
                : KnownValues.changesAfter(seen, latest)
                        .map(changes -> changes.stream().filter(proposal.overlap()))
                        .orElseGet(() -> latest.apply(1).stream())
                        .findFirst()
                        .orElse(null);
    }

    Response save(Request request) {
        Request typed = request.draft();
        for (int tried = 1; ; tried++) {
            try {
                RuleProposal proposal = RuleProposal.of(settingOf(typed), typed);
                if (lastChange(proposal, request.number("revision")) != null || tried > TRIES) {
                    return review(
                            409,
                            request,
                            tried > TRIES ? "Others are changing this setting all the time. Save again." : "");
                }
                return HistoryPages.afterWrite(
                        request,
                        proposal.edit(request.admin(registry))
                                .ifUnchanged(
                                        proposal.setting().name(),
                                        proposal.setting().revision())
                                .commitAndReport()
                                .revision());
            } catch (StaleRevisionException e) {
                // The next try tells whether it was one of these rules.
            } catch (UnavailableException outage) {
                throw outage;
            } catch (PawlException e) {
                return review(422, request, String.valueOf(e.getMessage()));
            }
        }
    }
}
