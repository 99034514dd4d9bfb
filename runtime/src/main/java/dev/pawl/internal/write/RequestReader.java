package dev.pawl.internal.write;

import dev.pawl.error.PawlException;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.rules.FormerText;
import dev.pawl.internal.rules.RuleMigration;
import dev.pawl.internal.rules.Rulebook;
import dev.pawl.internal.state.Draft;
import dev.pawl.internal.state.StoredState;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.version.Outcome;
import dev.pawl.version.Version;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks up the settings that an edit names, and reads its values. Each method throws if a step cannot be used. */
final class RequestReader {
    /** A suggestion costs a pass over all names, and nobody reads a thousand of them. */
    private static final int MOST_SUGGESTIONS = 100;

    private final Draft draft;
    private final Map<String, SettingRow> stored;
    private final Map<String, StoredState.KeyedStep> scheduled;
    private @Nullable List<String> knownNames;
    private int unknown;

    RequestReader(List<RuleEdit> steps, Draft draft) {
        this.draft = draft;
        // The schedule is asked for next, and this spares a query.
        Set<String> names = new HashSet<>(List.of(SettingRow.RESERVED));
        steps.forEach(step -> names.addAll(
                step.via() == null
                        ? List.of(step.setting())
                        : step.via().definition().names()));
        this.stored = draft.before().reads().settingsNamed(names);
        stored.values().removeIf(SettingRow::isReserved);
        stored.values().forEach(draft.before()::remember);
        this.scheduled = draft.before()
                .findSteps(steps.stream()
                        .flatMap(step -> step.action() instanceof RuleEdit.Cancel cancel
                                ? Stream.of(cancel.id())
                                : Stream.empty())
                        .toList());
    }

    StoredState.KeyedStep stepOf(RuleEdit.Cancel cancel) {
        StoredState.KeyedStep found = scheduled.get(cancel.id());
        if (found == null) {
            throw new PawlException("No change with the id " + cancel.id()
                    + " is scheduled. It may have been made or dropped. See pawl schedule.");
        }
        return found;
    }

    RuleRequest read(RuleEdit step, RuleEdit.OnRule action, int position) {
        SettingRow row = settingOf(step);
        Optional<Version> era = eraOf(step, row);
        Conditions conditions = row.latest().checkConditions(action.conditions().checked());
        if (step.at() != null && draft.before().setting(row.id()) == null) {
            throw new PawlException(row.name() + " is not stored yet. Declare it before you schedule a change.");
        }
        return new RuleRequest(
                position,
                step,
                row,
                conditions,
                action instanceof RuleEdit.Put put ? ruleOf(step, put, era, row) : null);
    }

    private static StoredRule ruleOf(RuleEdit step, RuleEdit.Put put, Optional<Version> era, SettingRow row) {
        Eras eras = new Eras(row.lineage());
        StoredRule given = new StoredRule(
                put.conditions(), era.flatMap(eras::before).orElse(row.latest()).checkRule(put.value()), Map.of());
        if (era.isPresent()) {
            StoredRule present = eras.toPresent(era.get(), given);
            row.latest().checkRule(type -> present.value());
            return present;
        } else if (step.via() == null) {
            FormerText.checkHasUnit(row.lineage(), given.value(), version -> version.checkValue(put.value()));
        }
        return given;
    }

    SettingRow settingOf(RuleEdit step) {
        return step.via() == null ? byName(step.setting()) : byDeclaration(step.via(), step.action());
    }

    private SettingRow byName(String name) {
        SettingRow row = stored.get(name);
        if (row == null) {
            if (knownNames == null) {
                knownNames = List.copyOf(draft.before().reads().currentNames().keySet());
            }
            throw new PawlException(Reads.noSuchSetting(name, unknown++ < MOST_SUGGESTIONS ? knownNames : List.of()));
        }
        return row;
    }

    /** Setting a rule through a declaration creates the setting, so that a test can give a value before it binds. */
    private SettingRow byDeclaration(Proposal via, RuleEdit.Action action) {
        SettingPlan plan = SettingPlan.of(via, stored);
        if (plan.row() != null) {
            return plan.row();
        } else if (plan.verdict().outcome() != Outcome.CREATED) {
            throw new PawlException(plan.verdict().message());
        } else if (!(action instanceof RuleEdit.Put)) {
            return byName(via.name());
        }
        SettingRow row = draft.put(null, via.lineage(), RuleMigration.NONE);
        via.definition().names().forEach(name -> stored.put(name, row));
        return row;
    }

    /** The conversion that ends the era in which the step's name or declaration is; empty for the present. */
    private static Optional<Version> eraOf(RuleEdit step, SettingRow row) {
        Lineage lineage = row.lineage();
        Proposal via = step.via();
        Optional<Version> era = via == null
                ? lineage.upgradeSince(step.setting())
                : Optional.ofNullable(lineage.upgrades().higherKey(via.version()));
        boolean converts = era.map(new Eras(lineage)::convertsFrom).orElse(true);
        if (via == null && !converts && !(step.action() instanceof RuleEdit.PutFor)) {
            throw new PawlException(
                    step.setting() + " is a former name of " + row.name() + ", whose values were converted for version "
                            + era.orElseThrow() + ". Use the current name, and a value in the current meaning ("
                            + row.latest().type() + ").");
        } else if (via != null
                && (!converts
                        || !via.operationsAfter(row.latest().version()).isEmpty()
                        || !Rulebook.shareOperations(lineage, via))) {
            throw new PawlException("An upgrade operation lies between this declaration of " + via.name() + " "
                    + via.version() + " and the stored " + row.name() + " "
                    + row.latest().version()
                    + ", so its values may mean something else. Write through the stored version.");
        }
        return era;
    }
}
