package dev.pawl;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.error.StaleRevisionException;
import dev.pawl.internal.live.Engine;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.write.EditPlan;
import dev.pawl.internal.write.OldReaderWarnings;
import dev.pawl.internal.write.RuleEdit;
import dev.pawl.internal.write.Schedule;
import dev.pawl.matrix.ClientRow;
import dev.pawl.version.Version;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Changes to rules and the matrix that are made in one transaction: all of them, or none. Readers see them at one revision. Nothing is
 * checked or written before {@link #commit}. Not safe to share between threads.
 */
public final class Edit {
    private final Engine engine;
    private final Attribution attribution;
    final List<RuleEdit> steps = new ArrayList<>();
    private final Map<String, Optional<ClientRow>> clients = new TreeMap<>();

    private final Map<String, Optional<ClientRow>> expectedClients = new TreeMap<>();

    Edit(Engine engine, Attribution attribution) {
        this.engine = engine;
        this.attribution = attribution;
    }

    /** Adds a step like {@link Admin#setRule(String, Context, String)}. */
    public Edit setRule(String setting, Context conditions, String value) {
        requireNonNull(value, "value");
        return add(setting, null, new RuleEdit.Put(conditions.features, type -> TextForm.read(type, value)));
    }

    /** Adds a step like {@link Admin#setRule(Declaration, Context, Object)}. */
    public <T> Edit setRule(Declaration<T> setting, Context conditions, T value) {
        return add(
                setting.name(),
                setting.toProposal(),
                new RuleEdit.Put(conditions.features, type -> setting.type().encode(value)));
    }

    /**
     * Adds a step that changes what the readers of one earlier version get of a rule, and nothing for later ones. It is for
     * those that the rule's own value {@linkplain EditResult#unreachedVersions does not reach}. The rule must exist.
     *
     * @param value text of that version's type, in its meaning
     */
    public Edit setRuleFor(Version reader, String setting, Context conditions, String value) {
        requireNonNull(value, "value");
        return add(
                setting,
                null,
                new RuleEdit.PutFor(
                        requireNonNull(reader, "reader"), conditions.features, type -> TextForm.read(type, value)));
    }

    /** Adds a step that removes the rule with exactly these conditions. If there is none, the edit is refused. */
    public Edit removeRule(String setting, Context conditions) {
        return add(setting, null, new RuleEdit.Remove(conditions.features, true));
    }

    /** As {@link #removeRule(String, Context)}, through a declaration. */
    public Edit removeRule(Declaration<?> setting, Context conditions) {
        return add(setting.name(), setting.toProposal(), new RuleEdit.Remove(conditions.features, true));
    }

    /**
     * Has the last step end after this long, when what was there before comes back.
     *
     * <pre>{@code
     * admin.edit().setRule("api.limit", acme, "5000").lasting(Duration.ofHours(2)).commit();
     * }</pre>
     *
     * <p>Any instance on Pawl 1.2 or later that may write makes that change, once, by the database's clock. It is dropped if
     * somebody changes the rule first. If the rule already has a value that is to end, what was before that one comes back.
     * To have something else come back, add a step with no time for the same rule.
     *
     * @see Catalog#schedule
     */
    public Edit lasting(Duration length) {
        RuleEdit last = takeLast();
        steps.add(new RuleEdit(
                last.setting(), last.via(), last.action(), last.at(), null, requireNonNull(length, "length")));
        return this;
    }

    /** As {@link #lasting}, up to a time. */
    public Edit until(Instant end) {
        RuleEdit last = takeLast();
        steps.add(new RuleEdit(last.setting(), last.via(), last.action(), last.at(), requireNonNull(end, "end"), null));
        return this;
    }

    /** Has the last step made at a later time, in the way that {@link #lasting} tells. Steps with one time are made together. */
    public Edit at(Instant time) {
        RuleEdit last = takeLast();
        steps.add(new RuleEdit(
                last.setting(), last.via(), last.action(), requireNonNull(time, "time"), last.until(), last.length()));
        return this;
    }

    /** Adds a step that drops a {@linkplain Catalog#schedule scheduled change}. If that was the end of a value, the value stays. */
    public Edit cancelScheduled(String id) {
        steps.add(Schedule.cancelling(id));
        return this;
    }

    private RuleEdit takeLast() {
        RuleEdit.Action last =
                steps.isEmpty() ? null : steps.get(steps.size() - 1).action();
        if (!(last instanceof RuleEdit.Put) && !(last instanceof RuleEdit.Remove)) {
            throw new PawlException(
                    "Call at, until or lasting right after the setRule or removeRule that it applies to.");
        }
        return steps.remove(steps.size() - 1);
    }

    /** Adds a step that refuses the edit unless the setting is still at this {@linkplain StoredSetting#revision revision}. */
    public Edit ifUnchanged(String setting, long revision) {
        return add(setting, null, new RuleEdit.Expect(revision));
    }

    /** Also adds or replaces a row of the version matrix. That is no step, since it cannot be refused. */
    public Edit setClient(ClientRow row) {
        clients.put(row.clientType(), Optional.of(row));
        return this;
    }

    /** Also removes a row of the version matrix, if there is one. */
    public Edit removeClient(String clientType) {
        clients.put(requireNonNull(clientType, "clientType"), Optional.empty());
        return this;
    }

    /**
     * Has the commit throw {@link StaleRevisionException} unless the version matrix has this row for a client type, or has none
     * where it is null.
     */
    public Edit ifClientIs(String clientType, @Nullable ClientRow expected) {
        expectedClients.put(clientType, Optional.ofNullable(expected));
        return this;
    }

    /**
     * The rules that the steps would leave if they were committed now, so that {@link Rule#asSeenBy} tells what old code would
     * get. It writes nothing.
     *
     * @throws PawlException as {@link #commit} does for a step
     */
    public List<Rule> preview() {
        return engine.read(reads -> new EditPlan(steps, reads).preview(Rule::new));
    }

    /** Why steps would be refused now, by their position from 0. It writes nothing, and is empty if all would pass. */
    public SortedMap<Integer, String> problems() {
        return engine.read(reads -> new EditPlan(steps, reads).problems());
    }

    /**
     * Makes the changes, and logs a warning if old readers do not get one.
     *
     * @return the new revision; empty if every rule already was as the edit wants it
     * @throws StaleRevisionException if a setting has changed since the revision given for it
     * @throws PawlException with every fault, if a step is refused or two concern the same rule
     */
    public OptionalLong commit() {
        return commitAndReport().logged();
    }

    /** As {@link #commit}, with the warnings in the result and not in the log. */
    public EditResult commitAndReport() {
        return engine.write(attribution, journal -> {
            expectedClients.forEach((clientType, row) -> {
                if (!row.equals(Optional.ofNullable(journal.reads().clients().get(clientType)))) {
                    throw new StaleRevisionException("The matrix's row for " + Phrases.quote(clientType)
                            + " has changed. Nothing was written. Read it again, and retry.");
                }
            });
            EditPlan edits = new EditPlan(steps, journal.reads());
            OldReaderWarnings unreached = edits.carryOut(journal, attribution);
            clients.forEach((clientType, row) -> journal.changeClient(clientType, row.orElse(null)));
            return new EditResult(journal, unreached, edits.parts(false), !clients.isEmpty());
        });
    }

    Edit add(String setting, @Nullable Proposal via, RuleEdit.Action action) {
        steps.add(new RuleEdit(requireNonNull(setting, "setting"), via, action));
        return this;
    }
}
