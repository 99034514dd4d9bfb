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
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.rules.Reader;
import dev.pawl.internal.rules.Rulebook;
import dev.pawl.internal.store.Report;
import dev.pawl.internal.type.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns what is stored of one setting into one reader's next {@link View}. It skips, and logs, what the reader cannot use. */
public final class ViewBuilder<T> {
    private static final String DEFAULT = "the default";
    private static final int SKIPPED_IN_A_REPORT = 100;
    private static final int CAUSE_LENGTH = 200;

    private final Function<Json, T> decode;
    private final Proposal code;
    private final Log log;
    private final Conditions process;
    private final Log skippedRules = Log.limited();
    private final boolean secret;
    private final boolean mutable;
    private final boolean keepsOwnDefault;

    /** The view with no rules, as this instance has it before the registry has its say. */
    private final View<T> own;

    /** The value of that view, if it may be compared with others. */
    private final @Nullable Json ownValue;

    /** Why rules are skipped, in the order in which they came. */
    private final Map<Conditions, String> skipped = new LinkedHashMap<>();

    private boolean outdated;
    private boolean detached;
    private @Nullable Reader reader;
    private View<T> view;

    /** {@code decode} throws unless the reader's type accepts a value. */
    public ViewBuilder(
            Proposal code,
            Function<Json, T> decode,
            boolean mutable,
            Supplier<T> declaredDefault,
            LocalValues.Of local,
            Conditions process,
            Log log) {
        this.process = process;
        this.decode = decode;
        this.mutable = mutable;
        this.keepsOwnDefault = local.ownDefault();
        this.code = code;
        this.log = log;
        this.secret = code.definition().is(Mark.SECRET);
        LocalValueFinder.Found found = local.override() != null ? local.override() : local.localDefault();
        if (found != null) {
            View.Place place = local.override() != null ? View.Place.OVERRIDE : View.Place.LOCAL_DEFAULT;
            this.own = withoutRules(() -> decode.apply(found.value()), found.value(), place, found.origin());
            this.ownValue = secret ? null : found.value();
        } else {
            Json json = code.definition().hasLocalDefault()
                    ? null
                    : code.definition().defaultValue();
            this.own = withoutRules(declaredDefault, json, View.Place.DECLARATION, DEFAULT);
            this.ownValue = json;
        }
        this.view = own;
    }

    public View<T> view() {
        return view;
    }

    /** What the instance says of this setting. */
    Report.Setting report() {
        View.Place place = view.origin().place();
        boolean hasOwnDefault = place == View.Place.LOCAL_DEFAULT
                || (place == View.Place.DECLARATION
                        && reader != null
                        && !reader.basis().defaultValue().equals(ownValue));
        String origin =
                place != View.Place.DECLARATION ? view.origin().words() : "its own code, at version " + code.version();
        Report.Local local = place == View.Place.OVERRIDE || hasOwnDefault ? Report.Local.of(origin, ownValue) : null;
        Map<Conditions, String> latest = skipped.isEmpty() ? Map.of() : new LinkedHashMap<>();
        if (!skipped.isEmpty()) {
            skipped.entrySet().stream()
                    .skip(Math.max(0, skipped.size() - SKIPPED_IN_A_REPORT))
                    .forEach(rule -> latest.put(rule.getKey(), rule.getValue()));
        }
        return new Report.Setting(
                code.name(),
                code.version(),
                hasOwnDefault ? null : local,
                hasOwnDefault ? local : null,
                outdated,
                detached,
                skipped.size(),
                latest);
    }

    void replace(@Nullable Lineage stored, Collection<StoredRule> rules) {
        outdated = stored != null
                && Versions.isBelow(code.version(), stored.latest().version());
        detached = stored != null && !Rulebook.shareOperations(stored, code);
        skipped.clear();
        if (own.origin().place() == View.Place.OVERRIDE) {
            return;
        }
        if (stored == null && reader != null) {
            log.warnOnce(code.name() + " is no longer in the registry, so it has its declared default.");
        }
        Reader seen = Reader.of(code, stored);
        Changes changes = new Changes(seen);
        for (StoredRule rule : rules) {
            changes.add(rule.conditions(), rule);
        }
        reader = seen;
        view = changes.applyTo(fallbackFor(seen.basis()));
    }

    void change(List<RuleChange> made) {
        if (reader == null) {
            return;
        }
        Changes changes = new Changes(reader);
        for (RuleChange change : made) {
            if (!reader.isUnaffectedBy(change)) {
                changes.add(change.conditions(), change.after());
            }
        }
        view = changes.applyTo(view);
    }

    /** Rules on their way into a view. Equal values are decoded once, and shared. */
    private final class Changes {
        private final Reader seen;
        private final Map<Json, T> decoded = new HashMap<>();
        private final List<RuleIndex.Put> values = new ArrayList<>();
        private final List<RuleIndex.Put> stored = new ArrayList<>();

        Changes(Reader seen) {
            this.seen = seen;
        }

        void add(Conditions conditions, @Nullable StoredRule rule) {
            Json json = null;
            T value = null;
            skipped.remove(conditions);
            try {
                json = seen.valueOf(rule);
                if (json != null) {
                    seen.basis().checkConditions(conditions);
                    value = decoded.computeIfAbsent(json, ViewBuilder.this::decodeRule);
                }
            } catch (PawlException e) {
                String cause = String.valueOf(e.getMessage());
                skipped.put(
                        conditions, cause.length() <= CAUSE_LENGTH ? cause : cause.substring(0, CAUSE_LENGTH) + "...");
                skippedRules.warnOnce(code.name() + " " + code.version() + " skips the rule " + conditions
                        + ", which it cannot read as "
                        + Phrases.brief(code.definition().type()) + ". " + e.getMessage());
            }
            // Without this check, a condition on an unknown feature would be lost, and the change would hit a wider
            // rule.
            if (conditions.featureOutside(seen.basis().features()) == null) {
                values.add(new RuleIndex.Put(conditions, value));
                if (mutable) {
                    stored.add(new RuleIndex.Put(conditions, value == null ? null : json));
                }
            }
        }

        @SuppressWarnings("ReferenceEquality") // The index returns the same tree if nothing has changed.
        View<T> applyTo(View<T> base) {
            List<String> features = seen.basis().features();
            Object rules = RuleIndex.with(base.rules(), features, values, process);
            return rules == base.rules() && base == view
                    ? base
                    : new View<>(
                            rules,
                            base.fallback(),
                            base.origin(),
                            secret,
                            new View.Stored(
                                    RuleIndex.with(base.stored().rules(), features, stored, process),
                                    base.stored().fallback()));
        }
    }

    private T decodeRule(Json json) {
        return decode.apply(
                json instanceof Json.Null
                        ? Values.EXACT.canonicalChoice(code.definition().type(), json)
                        : json);
    }

    private View<T> fallbackFor(Definition basis) {
        Definition declared = code.definition();
        if (keepsOwnDefault
                || own.origin().place() != View.Place.DECLARATION
                || declared.hasLocalDefault()
                || basis.defaultValue().equals(declared.defaultValue())) {
            return own;
        }
        try {
            return viewOf(
                    decode.apply(basis.defaultValue()),
                    basis.defaultValue(),
                    new View.Origin(View.Place.LATER_VERSION, DEFAULT));
        } catch (PawlException e) {
            log.warnOnce(code.name() + " " + code.version()
                    + " keeps its own default, because it cannot read that of version " + basis.version() + ". "
                    + e.getMessage());
            return own;
        }
    }

    private View<T> viewOf(T fallback, @Nullable Json json, View.Origin origin) {
        return new View<>(null, fallback, origin, secret, new View.Stored(null, mutable ? json : null));
    }

    private View<T> withoutRules(Supplier<T> value, @Nullable Json json, View.Place place, String origin) {
        try {
            return viewOf(value.get(), json, new View.Origin(place, origin));
        } catch (PawlException e) {
            String refusal = "Cannot bind " + code.name() + ", because of "
                    + (place == View.Place.DECLARATION ? "its default" : origin) + ". ";
            // What the application's code has thrown may quote the value.
            throw secret && (e.getCause() != null || place != View.Place.DECLARATION)
                    ? new PawlException(refusal
                            + "The application's code refused it. The cause is not shown, because it is a secret.")
                    : new PawlException(refusal + e.getMessage(), e);
        }
    }
}
