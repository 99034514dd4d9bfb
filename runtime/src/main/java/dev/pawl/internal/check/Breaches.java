package dev.pawl.internal.check;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.check.Relations.Pair;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.rules.BreachSearch;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.rules.Link;
import dev.pawl.internal.rules.Reader;
import dev.pawl.internal.state.State;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.version.Version;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the relations that a change breaks, for the latest code and for old code. */
final class Breaches {
    /** For more changed rules than these, one pass over all rules is quicker than a search for each. */
    private static final int MOST_SEARCHES = 50;

    private static final int MOST_OLD_BUILDS = 1_000;

    /**
     * A change to check.
     *
     * @param touched for each setting, the conditions under which its value may have changed
     */
    record Change(State before, State after, Map<Long, Set<Conditions>> touched) {
        static Change of(State before, State after, Collection<RuleKey> keys) {
            Map<Long, Set<Conditions>> touched = new LinkedHashMap<>();
            for (RuleKey key : keys) {
                if (!Objects.equals(
                        before.timeline(key).inForce(), after.timeline(key).inForce())) {
                    touched.computeIfAbsent(key.settingId(), id -> new LinkedHashSet<>())
                            .add(key.slot().named());
                }
            }
            return new Change(before, after, touched);
        }
    }

    /**
     * A relation that breaks, or that could not be checked.
     *
     * @param link the relation between the versions that were checked
     */
    record Breach(Pair pair, Link link, boolean isPastLimit, String message) {}

    private final Relations relations;
    private final Set<Long> ignored;
    private final Map<Relations.PairKey, List<Link>> oldBuilds = new HashMap<>();
    private long rulesRead;
    private long mostRulesAtOnce;

    /** The relations of the {@code ignored} settings are not checked. */
    Breaches(Relations relations, Set<Long> ignored) {
        this.relations = relations;
        this.ignored = ignored;
    }

    Relations relations() {
        return relations;
    }

    /**
     * How many rules the checks have read more than once. Ten times the largest single check is free, and is not
     * counted.
     */
    long repeatedReads() {
        return rulesRead - 10 * mostRulesAtOnce;
    }

    private Stream<Pair> pairsOf(Change change) {
        return relations.ofAny(change.touched.keySet()).stream()
                .filter(pair -> !ignored.contains(pair.holder().id())
                        && !ignored.contains(pair.other().id()));
    }

    Stream<Breach> forLatestCode(Change change) {
        return pairsOf(change).filter(pair -> pair.latest() != null).flatMap(pair -> {
            Link link = requireNonNull(pair.latest());
            BreachSearch search = new BreachSearch(link);
            for (Link.Side side : Link.Side.values()) {
                SideChange values = new SideChange(change, pair, side);
                boolean isComparable = values.keepsMeaning() && (side == Link.Side.OTHER || values.hadRelation());
                search.addDefault(
                        side,
                        isComparable ? requireNonNull(values.was).latest().sharedDefault() : null,
                        link.setting(side).sharedDefault(),
                        null);
                values.addRules(search, side, rule -> isComparable ? rule.value() : null, StoredRule::value);
            }
            return run(search, pair, link).stream();
        });
    }

    /** Each old build is judged by its own values, in its own unit, and with its own defaults. */
    Stream<Breach> forOldCode(Change change) {
        return pairsOf(change).flatMap(pair -> {
            List<Link> builds = oldBuilds.computeIfAbsent(
                    pair.key(),
                    key -> OldBuilds.of(pair, change.after)
                            .limit(MOST_OLD_BUILDS + 1)
                            .toList());
            if (builds.isEmpty()) {
                return Stream.empty();
            } else if (builds.size() > MOST_OLD_BUILDS) {
                return Stream.of(new Breach(
                        pair,
                        builds.get(0),
                        true,
                        "Pawl cannot check for old code that " + builds.get(0)
                                + ", because their versions make more than " + MOST_OLD_BUILDS + " pairs."));
            }
            SideChange holder = new SideChange(change, pair, Link.Side.HOLDER);
            SideChange other = new SideChange(change, pair, Link.Side.OTHER);
            return builds.stream()
                    .filter(build -> holder.hadVersion(build.holder()) && other.hadVersion(build.other()))
                    .flatMap(build -> {
                        BreachSearch search = new BreachSearch(new Link(
                                holder.asReadBy(build.holder()), build.relation(), other.asReadBy(build.other())));
                        holder.addAsReadBy(search, Link.Side.HOLDER, build.holder());
                        other.addAsReadBy(search, Link.Side.OTHER, build.other());
                        return run(search, pair, build).stream();
                    });
        });
    }

    private static Optional<Breach> run(BreachSearch search, Pair pair, Link link) {
        try {
            return search.breach().map(message -> new Breach(pair, link, false, message));
        } catch (PawlException pastLimit) {
            return Optional.of(new Breach(pair, link, true, String.valueOf(pastLimit.getMessage())));
        }
    }

    /** The rules of one side that a change can affect, before and after it. */
    private final class SideChange {
        private final Pair pair;
        private final SettingRow row;
        private final @Nullable SettingRow was;
        private final Map<Conditions, StoredRule> before = new HashMap<>();
        private final Map<Conditions, StoredRule> after = new HashMap<>();

        /** What each rule is in the earlier eras. That is worked out once for all old builds. */
        private final IdentityHashMap<StoredRule, Map<Version, Json>> earlier = new IdentityHashMap<>();

        SideChange(Change change, Pair pair, Link.Side side) {
            this.pair = pair;
            this.row = pair.row(side);
            this.was = change.before.setting(row.id());
            Set<Conditions> touched =
                    new HashSet<>(change.touched.getOrDefault(pair.holder().id(), Set.of()));
            touched.addAll(change.touched.getOrDefault(pair.other().id(), Set.of()));
            for (Conditions named : touched.size() > MOST_SEARCHES || touched.contains(Conditions.NONE)
                    ? Set.of(Conditions.NONE)
                    : touched) {
                before.putAll(change.before.rulesBeside(row.id(), named));
                after.putAll(change.after.rulesBeside(row.id(), named));
            }
            mostRulesAtOnce = Math.max(mostRulesAtOnce, after.size());
        }

        /**
         * Whether the setting's values mean the same after the change. If they do not, all of them count as changed.
         */
        boolean keepsMeaning() {
            return was != null
                    && was.lineage().upgrades().size()
                            == row.lineage().upgrades().size()
                    && was.latest().features().equals(row.latest().features());
        }

        boolean hadRelation() {
            return was != null
                    && !Collections.disjoint(
                            pair.relation().othersIn(was.latest()),
                            pair.other().latest().names());
        }

        boolean hadVersion(Definition version) {
            return was != null && was.lineage().find(version.version()).isPresent();
        }

        void addRules(
                BreachSearch search,
                Link.Side side,
                Function<StoredRule, @Nullable Json> oldValue,
                Function<StoredRule, @Nullable Json> newValue) {
            after.forEach((conditions, rule) -> {
                StoredRule old = before.get(conditions);
                search.addRule(side, conditions, old == null ? null : oldValue.apply(old), newValue.apply(rule));
            });
            before.forEach((conditions, old) -> {
                if (!after.containsKey(conditions)) {
                    search.addRule(side, conditions, oldValue.apply(old), null);
                }
            });
            rulesRead += after.size();
        }

        Definition asReadBy(Definition version) {
            return version.withFeatures(
                    Reader.at(row.lineage(), version.version()).basis().features());
        }

        void addAsReadBy(BreachSearch search, Link.Side side, Definition version) {
            Reader then = Reader.at(requireNonNull(was).lineage(), version.version());
            Reader now = Reader.at(row.lineage(), version.version());
            boolean isComparable = then.basis().features().equals(now.basis().features());
            search.addDefault(side, isComparable ? defaultOf(then) : null, defaultOf(now), null);
            addRules(search, side, rule -> isComparable ? valueFor(then, rule) : null, rule -> valueFor(now, rule));
        }

        private static @Nullable Json defaultOf(Reader reader) {
            return reader.own().hasLocalDefault() ? null : reader.fallback();
        }

        private @Nullable Json valueFor(Reader reader, StoredRule rule) {
            Version operation = reader.operation();
            return operation == null
                    ? reader.valueOf(rule)
                    : earlier.computeIfAbsent(rule, new Eras(reader.stored())::earlierValuesOf)
                            .get(operation);
        }
    }
}
