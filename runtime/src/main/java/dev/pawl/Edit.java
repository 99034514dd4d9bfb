package dev.pawl;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.error.StaleRevisionException;
import dev.pawl.internal.live.Engine;
import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.write.Committed;
import dev.pawl.internal.write.EditProposer;
import dev.pawl.internal.write.Review;
import dev.pawl.internal.write.RuleEdit;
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
 * Collects changes to rules and to the version matrix, and makes them in one transaction. Either all of them are made
 * or none is, and readers see them together. Nothing is checked or written until you call {@link #commit}. An edit is
 * not thread-safe.
 *
 * @since 1.0
 */
public final class Edit {
    final Engine engine;
    private final Attribution attribution;
    private final List<RuleEdit> steps = new ArrayList<>();
    private final List<Conditions> cleared = new ArrayList<>();
    private final Map<String, Optional<ClientRow>> clients = new TreeMap<>();

    private final Map<String, Optional<ClientRow>> expectedClients = new TreeMap<>();

    Edit(Engine engine, Attribution attribution) {
        this.engine = engine;
        this.attribution = attribution;
    }

    /** Adds a step that sets a rule, as {@link Admin#setRule(String, Context, String)} does. */
    public Edit setRule(String setting, Context conditions, String value) {
        requireNonNull(value, "value");
        return add(setting, null, new RuleEdit.Put(conditions.features, type -> TextForm.read(type, value)));
    }

    /** Adds a step that sets a rule, as {@link Admin#setRule(Declaration, Context, Object)} does. */
    public <T> Edit setRule(Declaration<T> setting, Context conditions, T value) {
        return add(
                setting.name(),
                setting.toProposal(),
                new RuleEdit.Put(conditions.features, type -> setting.type().encode(value)));
    }

    /**
     * Adds a step that gives older code its own value for an existing rule. Use it when the rule's value {@linkplain
     * EditResult#unreachedVersions cannot be converted} for that version. Newer code is not affected. The same edit may also set the rule itself.
     *
     * @param value text of that version's type, in its meaning
     * @since 1.1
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

    /** Adds a step that removes a rule, for a setting that is given by its declaration. */
    public Edit removeRule(Declaration<?> setting, Context conditions) {
        return add(setting.name(), setting.toProposal(), new RuleEdit.Remove(conditions.features, true));
    }

    /**
     * Also removes each rule of any setting that has these conditions, perhaps among others, and all that is scheduled for such a
     * rule. Use it when a tenant leaves. The edit is refused if there is no condition.
     *
     * @since 1.3
     */
    public Edit removeAllRules(Context having) {
        cleared.add(having.features);
        return this;
    }

    /**
     * Makes the previous step temporary. After this long, the rule goes back to what it was.
     *
     * <pre>{@code
     * admin.edit().setRule("api.limit", acme, "5000").lasting(Duration.ofHours(2)).commit();
     * }</pre>
     *
     * <p>A running instance on Pawl 1.2 or later makes that change, by the database's clock. If somebody changes the
     * rule first, it does not go back. If the rule already has a temporary value, the value from before that one comes
     * back. To choose the value that comes back, add a second step for the same rule, without a time.
     *
     * @see Catalog#schedule
     * @since 1.2
     */
    public Edit lasting(Duration length) {
        RuleEdit last = takeLast();
        steps.add(new RuleEdit(
                last.setting(), last.via(), last.action(), last.at(), null, requireNonNull(length, "length")));
        return this;
    }

    /**
     * Makes the previous step temporary, as {@link #lasting} does, until this time.
     *
     * @since 1.2
     */
    public Edit until(Instant end) {
        RuleEdit last = takeLast();
        steps.add(new RuleEdit(last.setting(), last.via(), last.action(), last.at(), requireNonNull(end, "end"), null));
        return this;
    }

    /**
     * Schedules the previous step for this time. Steps with the same time are made together, but one that would then
     * break a relation waits alone. See {@link #lasting} for who makes the change.
     *
     * @since 1.2
     */
    public Edit at(Instant time) {
        RuleEdit last = takeLast();
        steps.add(new RuleEdit(
                last.setting(), last.via(), last.action(), requireNonNull(time, "time"), last.until(), last.length()));
        return this;
    }

    /**
     * Adds a step that drops a {@linkplain Catalog#schedule scheduled change}. If that was the end of a value, the value stays.
     *
     * @since 1.2
     */
    public Edit cancelScheduled(String id) {
        return add(SettingRow.RESERVED, null, new RuleEdit.Cancel(requireNonNull(id, "id")));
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

    /**
     * Adds or replaces a row of the version matrix. It does not count as a step in {@link #problems}, because it cannot
     * be refused.
     *
     * @since 1.1
     */
    public Edit setClient(ClientRow row) {
        clients.put(row.clientType(), Optional.of(row));
        return this;
    }

    /**
     * Also removes a row of the version matrix, if there is one.
     *
     * @since 1.1
     */
    public Edit removeClient(String clientType) {
        clients.put(requireNonNull(clientType, "clientType"), Optional.empty());
        return this;
    }

    /**
     * Makes the commit throw {@link StaleRevisionException} unless the version matrix still has this row. Pass null to
     * require that the client type has no row.
     *
     * @since 1.1
     */
    public Edit ifClientIs(String clientType, @Nullable ClientRow expected) {
        expectedClients.put(clientType, Optional.ofNullable(expected));
        return this;
    }

    /**
     * Returns the rules as they would be after a commit, and writes nothing. Call {@link Rule#asSeenBy} on one to see
     * what older code would get.
     *
     * @throws PawlException as {@link #commit} does for a step
     * @since 1.1
     */
    public List<Rule> preview() {
        return engine.read(reads -> check(reads).orThrow().preview(Rule::new));
    }

    /**
     * Returns the reason for each step that would be refused, by the step's position from 0. It writes nothing. The map
     * is empty if all steps would pass.
     */
    public SortedMap<Integer, String> problems() {
        return engine.read(this::check).problems();
    }

    /**
     * Makes the changes, and logs a warning if old readers do not get one.
     *
     * @return the new revision; empty if every rule already was as the edit wants it
     * @throws StaleRevisionException if a setting has changed since the revision given for it
     * @throws PawlException with every fault, if a step is refused or two concern the same rule
     */
    @CanIgnoreReturnValue
    public OptionalLong commit() {
        return commitAndReport().logged();
    }

    /**
     * Commits as {@link #commit} does, but returns the warnings instead of logging them.
     *
     * @since 1.1
     */
    @CanIgnoreReturnValue
    public EditResult commitAndReport() {
        Committed made = engine.commit(new EditProposer(steps, cleared, clients, expectedClients), attribution);
        made.review().orThrow();
        return new EditResult(made);
    }

    /** Checks the edit without writing. It leaves out {@link #ifClientIs}, which only a commit checks. */
    Review check(Reads reads) {
        return engine.check(new EditProposer(steps, cleared, clients, Map.of()), attribution, reads);
    }

    Edit add(String setting, @Nullable Proposal via, RuleEdit.Action action) {
        steps.add(new RuleEdit(requireNonNull(setting, "setting"), via, action));
        return this;
    }
}
