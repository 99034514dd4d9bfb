package dev.pawl.internal.rules;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.rules.SideRules.Entry;
import dev.pawl.internal.rules.SideRules.Layer;
import dev.pawl.internal.type.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a context in which a change breaks a relation. Suppose that the minimum is 8 in production, and the maximum is
 * 5 for one tenant. If those two rules win in any context, they also win in the one that has nothing but production and
 * that tenant. So the search tries one context for each pair of rules whose values clash.
 *
 * <p>A context whose two values the change leaves alone does not count, so a breach that is already there holds up no
 * other write.
 */
public final class BreachSearch {
    private static final long LOOKUPS = 2_000_000;
    private static final long LOOKUPS_FOR_A_RULE = 200;

    /**
     * A rule or a default that wins in at least one context.
     *
     * @param context the smallest one in which it wins
     * @param floor the priority that a rule of the other side needs in order to win beside it
     */
    private record Candidate(Entry entry, Probe context, int floor) {
        BigDecimal amount() {
            return requireNonNull(entry.amount());
        }
    }

    private final Link link;
    private final SideRules holder;
    private final SideRules other;
    private long lookupsLeft = LOOKUPS;

    public BreachSearch(Link link) {
        this.link = link;
        this.holder = new SideRules(link.holder());
        this.other = new SideRules(link.other());
    }

    private SideRules rulesOf(Link.Side side) {
        return side == Link.Side.HOLDER ? holder : other;
    }

    /**
     * Gives a side its value where no rule applies. Each side needs one.
     *
     * @param after null if it is not known
     * @param origin stands in the message in place of a local value; null for the stored default
     */
    public void addDefault(Link.Side side, @Nullable Json before, @Nullable Json after, @Nullable String origin) {
        rulesOf(side).addDefault(before, after, after == null ? null : link.amountOf(after));
        rulesOf(side).origin = origin;
    }

    /** Adds a rule as it is before and after the change. One that readers skip counts as none. */
    public void addRule(Link.Side side, Conditions conditions, @Nullable Json before, @Nullable Json after) {
        Definition setting = link.setting(side);
        if (!setting.is(Mark.SECRET) && conditions.featureOutside(setting.features()) == null) {
            Json taken =
                    (after == null || Values.ruleMisfit(setting.type(), after).isPresent()) ? null : after;
            rulesOf(side)
                    .addRule(
                            conditions,
                            Objects.equals(before, after) ? taken : before,
                            taken,
                            taken == null ? null : link.amountOf(taken));
            lookupsLeft += LOOKUPS_FOR_A_RULE;
        }
    }

    /**
     * Returns a sentence with the relation, a context and both values, if the relation breaks.
     *
     * @throws PawlException if there are too many pairs of rules to try
     */
    public Optional<String> breach() {
        BigDecimal highest = holder.amounts().max(Comparator.naturalOrder()).orElse(null);
        BigDecimal lowest = other.amounts().min(Comparator.naturalOrder()).orElse(null);
        List<Entry> changed = entries().filter(Entry::isChanged).toList();
        if (changed.isEmpty() || !link.isBrokenBy(highest, lowest)) {
            return Optional.empty();
        }
        Map<Layer, List<Candidate>> high = candidates(holder, other, amount -> link.isBrokenBy(amount, lowest));
        Map<Layer, List<Candidate>> low = candidates(other, holder, amount -> link.isBrokenBy(highest, amount));
        for (Layer upper : holder.layers().values()) {
            for (Layer lower : other.layers().values()) {
                Set<String> common = new HashSet<>(upper.features());
                common.retainAll(lower.features());
                Optional<String> found =
                        search(ableToMeet(lower, high.get(upper)), ableToMeet(upper, low.get(lower)), common, changed);
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    private Stream<Entry> entries() {
        return Stream.concat(holder.entries.stream(), other.entries.stream());
    }

    private Map<Layer, List<Candidate>> candidates(
            SideRules own, SideRules opposite, Predicate<@Nullable BigDecimal> mayClash) {
        IdentityHashMap<Layer, List<Candidate>> found = new IdentityHashMap<>();
        for (Layer layer : own.layers().values()) {
            List<Candidate> candidates = new ArrayList<>();
            layer.entries().filter(entry -> mayClash.test(entry.amount())).forEach(entry -> {
                Probe context = Probe.EMPTY.and(entry.conditions());
                if (context != null && winner(own, context, Entry::after).equals(entry)) {
                    candidates.add(new Candidate(
                            entry,
                            context,
                            winner(opposite, context, Entry::after).priority()));
                }
            });
            candidates.sort(Comparator.comparing(Candidate::amount));
            found.put(layer, candidates);
        }
        return found;
    }

    private List<Candidate> ableToMeet(Layer opposite, @Nullable List<Candidate> candidates) {
        spend(1 + requireNonNull(candidates).size());
        return candidates.stream()
                .filter(each -> each.floor() <= opposite.priority())
                .toList();
    }

    /** Tries the pairs that agree on the features which both layers name. The lists are sorted by amount. */
    private Optional<String> search(
            List<Candidate> high, List<Candidate> low, Set<String> common, List<Entry> changed) {
        Map<Conditions, List<Candidate>> partners =
                low.stream().collect(groupingBy(each -> each.context().named().only(common)));
        for (Candidate upper : high) {
            for (Candidate lower : partners.getOrDefault(upper.context().named().only(common), List.of())) {
                if (!link.isBrokenBy(upper.amount(), lower.amount())) {
                    break;
                }
                Probe context = upper.context().and(lower.entry().conditions());
                spend(1);
                if (context != null
                        && bothWin(upper.entry(), lower.entry(), context)
                        && isNew(upper.entry(), lower.entry(), context, changed)) {
                    return Optional.of(describe(upper.entry(), lower.entry()));
                }
            }
        }
        return Optional.empty();
    }

    private boolean bothWin(Entry upper, Entry lower, Probe context) {
        return winner(holder, context, Entry::after).equals(upper)
                && winner(other, context, Entry::after).equals(lower);
    }

    /**
     * Whether the change has altered the two values in some context where this pair wins. It is enough to try the
     * pair's own context, and that context combined with each other rule.
     */
    private boolean isNew(Entry upper, Entry lower, Probe context, List<Entry> changed) {
        return hadOtherValues(upper, lower, context)
                || (upper.isChanged() || lower.isChanged() ? entries() : changed.stream()).anyMatch(entry -> {
                    Probe wider = context.and(entry.conditions());
                    spend(1);
                    return wider != null && bothWin(upper, lower, wider) && hadOtherValues(upper, lower, wider);
                });
    }

    private boolean hadOtherValues(Entry upper, Entry lower, Probe context) {
        return !Objects.equals(
                        upper.after(), winner(holder, context, Entry::before).before())
                || !Objects.equals(
                        lower.after(), winner(other, context, Entry::before).before());
    }

    private Entry winner(SideRules side, Probe context, Function<Entry, @Nullable Json> value) {
        spend(side.layers().size());
        return side.winner(context, value);
    }

    private void spend(int lookups) {
        lookupsLeft -= lookups;
        if (lookupsLeft < 0) {
            throw new PawlException(
                    "Pawl cannot check that " + link
                            + ", because too many pairs of their rules clash and are hidden by other rules."
                            + " The limit is two million lookups, and 200 more for each rule. Change fewer rules at once, or remove the hidden ones.");
        }
    }

    private String describe(Entry upper, Entry lower) {
        Conditions context = upper.conditions().plus(lower.conditions());
        return link + (context.equals(Conditions.NONE) ? ", but " : ", but for the context " + context + ", ")
                + holder.describe(upper) + ", and " + other.describe(lower) + ".";
    }
}
