package dev.pawl.console.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.pawl.Arrival;
import dev.pawl.Change;
import dev.pawl.Context;
import dev.pawl.Edit;
import dev.pawl.HistoryFilter;
import dev.pawl.Internals;
import dev.pawl.Page;
import dev.pawl.Registry;
import dev.pawl.Rule;
import dev.pawl.SettingType;
import dev.pawl.SettingVersion;
import dev.pawl.StoredSetting;
import dev.pawl.error.PawlException;
import dev.pawl.error.StaleRevisionException;
import dev.pawl.error.UnavailableException;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.Remedy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The review of a change to rules, and the write. */
final class ReviewPages {
    private static final int ROWS = 20;
    private static final int TRIES = 5;

    /** If there have been more revisions of a setting since the form was opened, the latest counts as a conflict. */
    private static final int MOST_REVISIONS = 200;

    /** Before the id of a form, among the drafts, for the revision in which it was saved. */
    private static final String SAVED = "saved.";

    private final Registry registry;
    private final KnownValues known;
    private final EditPages forms;

    ReviewPages(Registry registry, KnownValues known, EditPages forms) {
        this.registry = registry;
        this.known = known;
        this.forms = forms;
    }

    Response review(Request request) {
        return review(200, request, "");
    }

    private Response review(int status, Request request, String refusal) {
        Request typed = request.draft();
        long seen = registry.catalog().revision();
        StoredSetting setting = forms.settingOf(typed);
        try {
            if (typed.has("step")
                    && registry.catalog().schedule().stream()
                            .noneMatch(change -> change.id().equals(typed.text("step")))) {
                throw SchedulePages.gone();
            }
            RuleProposal proposal = RuleProposal.of(setting, typed, registry.fleet());
            Edit edit = proposal.edit(registry.admin());
            Arrival effects = null;
            List<Finding> findings;
            try {
                effects = registry.fleet().review(edit);
                findings = Internals.findingsOf(effects);
            } catch (UnavailableException outage) {
                throw outage;
            } catch (PawlException refused) {
                findings = Internals.refusalsOf(edit);
                if (fieldsFor(proposal, findings).isEmpty()) {
                    throw findings.isEmpty()
                            ? refused
                            : new PawlException(findings.get(0).statement(), refused);
                }
            }
            Instances instances = Instances.of(registry);
            String draft = request.draftId();
            Map<String, List<String>> saved = request.visitor().drafts().get(SAVED + draft);
            return Response.page(
                    effects == null ? 422 : status,
                    "review",
                    request,
                    new RuleReview(
                            draft,
                            seen,
                            proposal,
                            rowsOf(proposal),
                            effects,
                            findings,
                            doubtsAbout(proposal, instances),
                            fieldsFor(proposal, findings),
                            lastChange(proposal, typed.number("revision")),
                            saved == null
                                    ? 0
                                    : Long.parseLong(
                                            requireNonNull(saved.get(SAVED)).get(0)),
                            instances.note(),
                            request.text("comment"),
                            refusal));
        } catch (UnavailableException outage) {
            throw outage;
        } catch (PawlException e) {
            if (typed.has("remove")) {
                throw e;
            }
            return forms.refused(typed, setting, String.valueOf(e.getMessage()));
        }
    }

    /** Those that the findings call for, and those that have been filled in. */
    private List<RuleReview.Field> fieldsFor(RuleProposal proposal, List<Finding> findings) {
        StoredSetting setting = proposal.setting();
        Request form = proposal.form();
        Set<String> others = new TreeSet<>(form.after(Request.OTHER).keySet());
        Set<String> versions = new TreeSet<>(form.after(Request.OLD_CODE).keySet());
        for (Finding finding : findings) {
            if (finding.remedy() instanceof Remedy.ChangeBoth both) {
                others.addAll(both.settings());
            } else if (finding.remedy() instanceof Remedy.ValueForOldCode old
                    && !old.isLater()
                    && finding.subject().setting().equals(setting.name())) {
                versions.add(old.reader().toString());
            }
        }
        others.remove(setting.name());
        List<RuleReview.Field> fields = new ArrayList<>();
        for (String name : others) {
            SettingType<?> type =
                    SettingPages.lookup(registry, name, Context.empty()).type();
            fields.add(new RuleReview.Field(
                    Request.OTHER + name,
                    "Also set " + name,
                    "Give " + TypeWords.of(type) + ". It gets the same conditions and times.",
                    form.text(Request.OTHER + name)));
        }
        for (SettingVersion old : setting.history()) {
            String field = Request.OLD_CODE + old.version();
            if (versions.contains(old.version().toString())) {
                fields.add(new RuleReview.Field(
                        field,
                        "Value for code at version " + old.version(),
                        "That code calls it " + old.name() + ". Give " + TypeWords.of(old.type())
                                + ", in its unit. Leave it empty, and that code keeps what it had.",
                        form.text(field)));
            }
        }
        return fields;
    }

    private List<RuleReview.Row> rowsOf(RuleProposal proposal) {
        StoredSetting setting = proposal.setting();
        List<Context> rules =
                known.usedFirst(proposal.rules()).stream().limit(ROWS).toList();
        List<Optional<String>> present = Internals.presentValues(registry.fleet(), setting.name(), rules);
        List<RuleReview.Row> rows = new ArrayList<>();
        for (Context rule : rules) {
            Optional<Rule> stored =
                    RuleProposal.ruleAt(SettingPages.lookup(registry, setting.name(), rule.withoutShare()), rule);
            Optional<String> now = present.get(rows.size());
            Optional<String> afterwards = Optional.ofNullable(proposal.values().get(rule))
                    .map(text -> setting.type().write(setting.type().read(text)));
            rows.add(new RuleReview.Row(
                    rule,
                    now.map(text -> Words.value(setting.type(), text)).orElse(Words.defaultOf(setting.latest()))
                            + stored.flatMap(each -> each.conditions().share())
                                    .map(share -> " for " + share.percent() + "%")
                                    .orElse(""),
                    stored.isPresent() ? "" : "with no rule of its own",
                    afterwards.map(text -> Words.value(setting.type(), text)).orElse("no rule"),
                    now.isPresent() && afterwards.isPresent()
                            ? TypeWords.partsBetween(setting.type(), now.get(), afterwards.get())
                            : List.of()));
        }
        return rows;
    }

    /** The gravest come first, since there may be too many to show. */
    private List<String> doubtsAbout(RuleProposal proposal, Instances instances) {
        List<String> doubts = new ArrayList<>();
        Request form = proposal.form();
        Set<Slot> slots = proposal.rules().stream().map(RuleProposal::slotOf).collect(toSet());
        // The runtime's review says what is dropped. Whoever picks a time also needs to see the times that are taken.
        if (!proposal.timesInWords().isEmpty()) {
            registry.catalog().schedule().stream()
                    .filter(change -> change.setting().equals(proposal.setting().name())
                            && slots.contains(RuleProposal.slotOf(change.conditions()))
                            && !change.id().equals(form.text("step")))
                    .forEach(change ->
                            doubts.add("There is a schedule already. " + Words.scheduled(change, form.visitor())));
        }
        proposal.overtakenBy(registry.catalog().schedule())
                .ifPresent(change -> doubts.add(
                        0,
                        "The parts that you have not touched are taken as they are now, and will replace what is scheduled before then. Check them. "
                                + Words.scheduled(change, form.visitor())));
        if (!proposal.isRemoval()) {
            doubts.addAll(Control.sent(proposal.setting().type(), form).doubts());
        }
        if (!proposal.isRemoval()
                && !form.has("when")
                && proposal.touched().isEmpty()
                && TypeWords.hasParts(proposal.setting().type())
                && !proposal.rules().get(0).equals(Context.empty())) {
            doubts.add("Each rule gets this whole value, in place of all the parts that it has now.");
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

    /** What has been done to these rules since the editor saw them. A change to other rules is none of their concern. */
    private @Nullable Change lastChange(RuleProposal proposal, long seen) {
        Predicate<Change> overlaps = proposal.overlap();
        for (String name : registry.catalog().revision() == seen ? List.<String>of() : proposal.settings()) {
            List<Page<Change>> since = registry.catalog()
                    .revisions(HistoryFilter.all().setting(name).after(seen), MOST_REVISIONS, Integer.MAX_VALUE);
            Optional<Change> last = since.stream()
                    .flatMap(changes -> changes.items().stream())
                    .filter(change -> since.size() == MOST_REVISIONS || overlaps.test(change))
                    .findFirst();
            if (last.isPresent()) {
                return last.get();
            }
        }
        return null;
    }

    Response save(Request request) {
        Request amended = request.withReviewFields();
        if (!amended.fields().equals(request.fields())) {
            return amended.leadTo("review");
        }
        Request typed = request.draft();
        for (int tried = 1; tried <= TRIES; tried++) {
            try {
                RuleProposal proposal = RuleProposal.of(forms.settingOf(typed), typed, registry.fleet());
                Edit edit = proposal.edit(request.admin(registry));
                edit.ifUnchanged(proposal.setting().name(), proposal.setting().revision());
                typed.after(Request.OTHER)
                        .keySet()
                        .forEach(name -> edit.ifUnchanged(
                                name,
                                SettingPages.lookup(registry, name, Context.empty())
                                        .revision()));
                if (lastChange(proposal, request.number("revision")) != null) {
                    return review(409, request, "");
                } else if (request.has("values") && !request.text("values").equals(proposal.stamp())) {
                    return review(
                            409,
                            request,
                            "The parts that these rules would keep have changed since you looked. Check them, and save again.");
                }
                OptionalLong made = edit.commitAndReport().revision();
                made.ifPresent(number -> request.visitor()
                        .drafts()
                        .put(SAVED + request.text(Request.DRAFT), Map.of(SAVED, List.of("" + number))));
                return HistoryPages.afterWrite(request, made);
            } catch (StaleRevisionException e) {
                // The next try tells whether it was one of these rules.
            } catch (UnavailableException outage) {
                throw outage;
            } catch (PawlException e) {
                return review(422, request, String.valueOf(e.getMessage()));
            }
        }
        return review(409, request, "Others are changing this setting all the time. Save again.");
    }
}
