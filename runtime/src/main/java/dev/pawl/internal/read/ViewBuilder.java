package dev.pawl.internal.read;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.host.Host;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.Found;
import dev.pawl.internal.local.LocalValue;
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
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns what is stored of one setting into one reader's next {@link View}. It skips, and logs, what the reader cannot use. */
public final class ViewBuilder<T> implements Host.Setting {
    private static final String DEFAULT = "the default";
    private static final int SKIPPED_IN_A_REPORT = 100;
    private static final int CAUSE_LENGTH = 200;

    private final Function<Json, T> decode;
    private final Supplier<T> declaredDefault;
    private final Proposal code;
    private final Log log;
    private final Conditions process;
    private final Log skippedRules = Log.limited();
    private final boolean secret;
    private final boolean mutable;
    private final boolean keepsOwnDefault;

    /** The view with no rules, which has only the local value or the declared default. */
    private View<T> own;

    /** The value of that view, if it may be compared with others. */
    private @Nullable Json ownValue;

    private @Nullable Found local;

    /** Why rules are skipped, in the order in which they came. */
    private final Map<Conditions, String> skipped = new LinkedHashMap<>();

    /**
     * The registry's name for the setting. It differs from the code's if a hotfix has renamed the setting without
     * storing that.
     */
    private String storedName;

    private boolean outdated;
    private boolean detached;
    private @Nullable Reader reader;
    private View<T> view;

    /** What a merge has made in memory. It is served for as long as the registry has not run that merge. */
    private @Nullable List<StoredRule> unstored;

    /** The rules that a framework has refused, with why. */
    private Map<Conditions, String> refused = Map.of();
    /** The view without the refused rules; null until it is asked for. */
    private @Nullable View<T> screened;

    /** {@code decode} throws unless the reader's type accepts a value. */
    public ViewBuilder(
            Proposal code,
            Function<Json, T> decode,
            boolean mutable,
            Supplier<T> declaredDefault,
            LocalValue local,
            boolean keepsOwnDefault,
            Conditions process,
            Log log) {
        this.process = process;
        this.decode = decode;
        this.mutable = mutable;
        this.keepsOwnDefault = keepsOwnDefault;
        this.code = code;
        this.storedName = code.name();
        this.log = log;
        this.secret = code.definition().is(Mark.SECRET);
        this.declaredDefault = declaredDefault;
        this.own = local.override() != null
                ? ownView(local.override(), View.Place.OVERRIDE)
                : ownView(local.localDefault(), View.Place.LOCAL_DEFAULT);
        this.view = own;
    }

    /** Notes a local value, or that there is none, and gives the view that has it. */
    private View<T> ownView(@Nullable Found found, View.Place place) {
        local = found;
        if (found != null) {
            ownValue = secret ? null : found.value();
            return withoutRules(() -> decode.apply(found.inOrder()), found.inOrder(), place, found.origin());
        }
        ownValue =
                code.definition().hasLocalDefault() ? null : code.definition().defaultValue();
        return withoutRules(declaredDefault, ownValue, View.Place.DECLARATION, DEFAULT);
    }

    /** Puts another local default, or none, beneath the rules. */
    void replaceLocalDefault(@Nullable Found found) {
        // Unlike equals, the text tells two orders of a map apart.
        if (own.origin().place() != View.Place.OVERRIDE
                && !String.valueOf(found).equals(String.valueOf(local))) {
            own = ownView(found, View.Place.LOCAL_DEFAULT);
            show((reader == null ? own : fallbackFor(reader.basis()))
                    .withRules(view.rules(), view.stored().rules()));
        }
    }

    /** The declared version, with the features by which its rules rank now. */
    Definition definition() {
        return reader == null
                ? code.definition()
                : code.definition().withFeatures(reader.basis().features());
    }

    /** Whether neither the code nor the registry knows of an operation between a former name and the declared version. */
    public boolean hasMeaningOf(String formerName) {
        Lineage stored = reader == null ? code.lineage() : reader.stored();
        Version operation = stored.upgradeSince(formerName).orElse(null);
        return code.lineage().upgradeSince(formerName).isEmpty()
                && (operation == null || Versions.isBelow(code.version(), operation));
    }

    @Override
    public String name() {
        return code.name();
    }

    /** What its readers get. */
    public View<T> view() {
        if (screened == null) {
            screened = refused.isEmpty() ? view : without(view, refused.keySet());
        }
        return screened;
    }

    @Override
    public @Nullable Object override() {
        return view.origin().place() == View.Place.OVERRIDE ? view.fallback() : null;
    }

    @Override
    public boolean hasRules() {
        return view.rules() != null;
    }

    @Override
    public void forEachRule(BiConsumer<Conditions, Object> action) {
        RuleIndex.forEach(view.rules(), Conditions.NONE, action);
    }

    @Override
    public Map.@Nullable Entry<Conditions, Object> winnerIn(Conditions context, Predicate<Conditions> isSkipped) {
        View<T> rest = view;
        for (Optional<Conditions> rule = rest.ruleFor(context, Conditions.NONE);
                rule.isPresent();
                rule = rest.ruleFor(context, Conditions.NONE)) {
            if (!isSkipped.test(rule.get())) {
                return Map.entry(rule.get(), rest.get(context, Conditions.NONE));
            }
            rest = without(rest, List.of(rule.get()));
        }
        return null;
    }

    @SuppressWarnings("ReferenceEquality") // An unchanged view stays the same object, by which readers tell.
    private void show(View<T> next) {
        screened = next == view ? screened : null;
        view = next;
    }

    @Override
    public void refuse(Map<Conditions, String> rules) {
        screened = rules.keySet().equals(refused.keySet()) ? screened : null;
        refused = rules;
        rules.forEach((rule, cause) ->
                skippedRules.warnOnce(code.name() + " " + code.version() + " skips the rule " + rule + ". " + cause));
    }

    private View<T> without(View<T> base, Collection<Conditions> rules) {
        List<RuleIndex.Put> removals =
                rules.stream().map(rule -> new RuleIndex.Put(rule, null)).toList();
        List<String> features = requireNonNull(reader).basis().features();
        return base.withRules(
                RuleIndex.with(base.rules(), features, removals, process),
                RuleIndex.with(base.stored().rules(), features, removals, process));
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
        int count = skipped.size() + refused.size();
        Map<Conditions, String> latest = count == 0 ? Map.of() : new LinkedHashMap<>();
        if (count > 0) {
            Stream.concat(skipped.entrySet().stream(), refused.entrySet().stream())
                    .skip(Math.max(0, count - SKIPPED_IN_A_REPORT))
                    .forEach(rule -> latest.put(rule.getKey(), shortened(rule.getValue())));
        }
        return new Report.Setting(
                code.name(),
                storedName,
                code.version(),
                hasOwnDefault ? null : local,
                hasOwnDefault ? local : null,
                outdated,
                detached,
                count,
                latest);
    }

    private static String shortened(String cause) {
        return cause.length() <= CAUSE_LENGTH ? cause : cause.substring(0, CAUSE_LENGTH - 3) + "...";
    }

    void expectMerged(List<StoredRule> rules) {
        unstored = rules;
    }

    void replace(@Nullable Lineage stored, Collection<StoredRule> rules) {
        if (unstored != null && code.mergeAfter(stored).isPresent()) {
            load(stored == null ? code.lineage() : stored.continuedBy(code.lineage()), unstored);
        } else {
            unstored = null;
            load(stored, rules);
        }
    }

    private void load(@Nullable Lineage stored, Collection<StoredRule> rules) {
        outdated = stored != null
                && Versions.isBelow(code.version(), stored.latest().version());
        detached = stored != null && !Rulebook.shareOperations(stored, code);
        if (stored != null) {
            storedName = stored.latest().names().contains(code.name())
                    ? code.name()
                    : stored.latest().name();
        }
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
        show(changes.applyTo(fallbackFor(seen.basis())));
    }

    void change(List<RuleChange> made) {
        if (reader == null || unstored != null) {
            return;
        }
        Changes changes = new Changes(reader);
        for (RuleChange change : made) {
            if (!reader.isUnaffectedBy(change)) {
                changes.add(change.conditions(), change.after());
            }
        }
        show(changes.applyTo(view));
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
            boolean isKnown = conditions.featureOutside(seen.basis().features()) == null;
            if (!skipped.isEmpty()) {
                skipped.remove(conditions);
            }
            try {
                json = seen.valueOf(rule);
                if (json != null) {
                    if (!isKnown) {
                        seen.basis().checkConditions(conditions);
                    }
                    value = decoded.get(json);
                    if (value == null) {
                        value = decodeRule(json);
                        decoded.put(json, value);
                    }
                }
            } catch (PawlException e) {
                skipped.put(conditions, shortened(String.valueOf(e.getMessage())));
                skippedRules.warnOnce(code.name() + " " + code.version() + " skips the rule " + conditions
                        + ", which it cannot read as "
                        + Phrases.brief(code.definition().type()) + ". " + e.getMessage());
            }
            // Without this check, a condition on an unknown feature would be lost, and the change would hit a wider
            // rule.
            if (isKnown) {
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
                    : base.withRules(rules, RuleIndex.with(base.stored().rules(), features, stored, process));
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
