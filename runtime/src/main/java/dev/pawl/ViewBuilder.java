package dev.pawl;

import dev.pawl.error.PawlException;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.override.Overrides;
import dev.pawl.internal.rules.Perspective;
import dev.pawl.internal.text.Json;
import dev.pawl.internal.text.Log;
import dev.pawl.internal.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns what is stored of one setting into one reader's next {@link View}. It skips, and logs, what the reader cannot use. */
final class ViewBuilder<T> {
    private final SettingType<T> type;
    private final Proposal reader;
    private final Log log;
    private final Log skippedRules = Log.limited();
    private final T ownDefault;
    private @Nullable Perspective perspective;
    private View<T> view;

    ViewBuilder(Declaration<T> declaration, Proposal reader, Overrides.@Nullable Found override, Log log) {
        this.type = declaration.type();
        this.reader = reader;
        this.log = log;
        this.ownDefault = decodeOrRefuse(reader.definition().defaultValue(), "its default");
        this.view = override == null
                ? new View<>(null, ownDefault, null)
                : new View<>(null, decodeOrRefuse(override.value(), override.origin()), override.origin());
    }

    View<T> view() {
        return view;
    }

    void replace(@Nullable Lineage stored, Collection<StoredRule> rules) {
        if (view.override() != null) {
            return;
        }
        if (stored == null && perspective != null) {
            log.warnOnce(reader.name() + " is no longer in the registry, so it has its declared default.");
        }
        Perspective seen = Perspective.of(reader, stored);
        Map<Json, T> decoded = new HashMap<>();
        List<RuleIndex.Put> puts = new ArrayList<>(rules.size());
        for (StoredRule rule : rules) {
            add(puts, seen, rule.conditions(), rule, decoded);
        }
        perspective = seen;
        view = new View<>(RuleIndex.with(null, seen.basis().features(), puts), defaultOf(seen.basis()), null);
    }

    @SuppressWarnings("ReferenceEquality") // The index returns the same tree if nothing has changed.
    void change(List<RuleChange> changes) {
        if (perspective == null) {
            return;
        }
        Map<Json, T> decoded = new HashMap<>();
        List<RuleIndex.Put> puts = new ArrayList<>(changes.size());
        for (RuleChange change : changes) {
            if (!perspective.hides(change)) {
                add(puts, perspective, change.conditions(), change.after(), decoded);
            }
        }
        Object rules = RuleIndex.with(view.rules(), perspective.basis().features(), puts);
        if (rules != view.rules()) {
            view = new View<>(rules, view.fallback(), null);
        }
    }

    private void add(
            List<RuleIndex.Put> puts,
            Perspective seen,
            Conditions conditions,
            @Nullable StoredRule rule,
            Map<Json, T> decoded) {
        T value = null;
        try {
            Json json = rule == null ? null : seen.valueOf(rule);
            if (json != null) {
                seen.basis().checkConditions(conditions);
                value = decoded.get(json);
                if (value == null) {
                    value = type.decodeChoice(json);
                    decoded.put(json, value);
                }
            }
        } catch (PawlException e) {
            skippedRules.warnOnce(reader.name() + " " + reader.version() + " skips the rule " + conditions
                    + ", which it cannot read as " + Words.brief(type) + ". " + e.getMessage());
        }
        // Without this check, a condition on an unknown feature would be lost, and the change would hit a wider rule.
        if (conditions.featureOutside(seen.basis().features()) == null) {
            puts.add(new RuleIndex.Put(conditions, value));
        }
    }

    private T defaultOf(Definition basis) {
        try {
            return type.decode(basis.defaultValue());
        } catch (PawlException e) {
            log.warnOnce(reader.name() + " " + reader.version()
                    + " keeps its own default, because it cannot read that of version " + basis.version() + ". "
                    + e.getMessage());
            return ownDefault;
        }
    }

    private T decodeOrRefuse(Json value, String origin) {
        try {
            return type.decode(value);
        } catch (PawlException e) {
            throw new PawlException(
                    "Cannot bind " + reader.name() + ", because of " + origin + ". " + e.getMessage(), e);
        }
    }
}
