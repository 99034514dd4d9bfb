package dev.pawl.internal.read;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.LocalValueFinder;
import dev.pawl.internal.local.LocalValues;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.rules.Perspective;
import dev.pawl.internal.type.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns what is stored of one setting into one reader's next {@link View}. It skips, and logs, what the reader cannot use. */
public final class ViewBuilder<T> {
    private static final String DEFAULT = "the default";

    private final Function<Json, T> decode;
    private final Proposal reader;
    private final Log log;
    private final Log skippedRules = Log.limited();
    private final boolean secret;

    /** The view with no rules, as this instance has it before the registry has its say. */
    private final View<T> own;

    private @Nullable Perspective perspective;
    private View<T> view;

    /** {@code decode} throws unless the reader's type accepts a value. */
    public ViewBuilder(
            Proposal reader, Function<Json, T> decode, Supplier<T> declaredDefault, LocalValues.Of local, Log log) {
        this.decode = decode;
        this.reader = reader;
        this.log = log;
        this.secret = reader.definition().is(Mark.SECRET);
        LocalValueFinder.Found found = local.override() != null ? local.override() : local.localDefault();
        if (found != null) {
            View.Place place = local.override() != null ? View.Place.OVERRIDE : View.Place.LOCAL_DEFAULT;
            this.own = withoutRules(() -> decode.apply(found.value()), place, found.origin());
        } else {
            this.own = withoutRules(declaredDefault, View.Place.DECLARATION, DEFAULT);
        }
        this.view = own;
    }

    public View<T> view() {
        return view;
    }

    void replace(@Nullable Lineage stored, Collection<StoredRule> rules) {
        if (own.origin().place() == View.Place.OVERRIDE) {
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
        View<T> fallback = fallbackFor(seen.basis());
        view = new View<>(
                RuleIndex.with(null, seen.basis().features(), puts), fallback.fallback(), fallback.origin(), secret);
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
            view = new View<>(rules, view.fallback(), view.origin(), secret);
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
                    value = decode.apply(
                            json instanceof Json.Null
                                    ? Values.EXACT.canonicalChoice(
                                            reader.definition().type(), json)
                                    : json);
                    decoded.put(json, value);
                }
            }
        } catch (PawlException e) {
            skippedRules.warnOnce(reader.name() + " " + reader.version() + " skips the rule " + conditions
                    + ", which it cannot read as "
                    + Phrases.brief(reader.definition().type()) + ". " + e.getMessage());
        }
        // Without this check, a condition on an unknown feature would be lost, and the change would hit a wider rule.
        if (conditions.featureOutside(seen.basis().features()) == null) {
            puts.add(new RuleIndex.Put(conditions, value));
        }
    }

    private View<T> fallbackFor(Definition basis) {
        Definition declared = reader.definition();
        if (own.origin().place() != View.Place.DECLARATION
                || declared.hasLocalDefault()
                || basis.defaultValue().equals(declared.defaultValue())) {
            return own;
        }
        try {
            return new View<>(
                    null,
                    decode.apply(basis.defaultValue()),
                    new View.Origin(View.Place.LATER_VERSION, DEFAULT),
                    secret);
        } catch (PawlException e) {
            log.warnOnce(reader.name() + " " + reader.version()
                    + " keeps its own default, because it cannot read that of version " + basis.version() + ". "
                    + e.getMessage());
            return own;
        }
    }

    private View<T> withoutRules(Supplier<T> value, View.Place place, String origin) {
        try {
            return new View<>(null, value.get(), new View.Origin(place, origin), secret);
        } catch (PawlException e) {
            String refusal = "Cannot bind " + reader.name() + ", because of "
                    + (place == View.Place.DECLARATION ? "its default" : origin) + ". ";
            // What the application's code has thrown may quote the value.
            throw secret && (e.getCause() != null || place != View.Place.DECLARATION)
                    ? new PawlException(refusal
                            + "The application's code refused it. The cause is not shown, because it is a secret.")
                    : new PawlException(refusal + e.getMessage(), e);
        }
    }
}
