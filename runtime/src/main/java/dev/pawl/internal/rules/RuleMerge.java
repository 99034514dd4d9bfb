package dev.pawl.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.LocalUse;
import dev.pawl.internal.model.ShareCondition;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.SlotMap;
import dev.pawl.internal.model.StoredRule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Works out the rules of a setting that is made from others. Suppose that the date has a rule for production, and the time
 * has one for a tenant. The merged setting then needs three rules: one for each of those, and one for that tenant in
 * production.
 *
 * <p>It tries each context that is a union of the sources' conditions. Any other context meets the same rules as one of those,
 * so the result is exact whatever order of features each setting has.
 */
public final class RuleMerge {
    /**
     * One rule to make.
     *
     * @param winners each source's rule for those conditions; null where its default applies
     */
    public record Combination(Conditions conditions, List<@Nullable StoredRule> winners) {}

    private final List<MergeSource> sources;
    private final List<String> features;
    private final List<RuleLayers<StoredRule>> layers = new ArrayList<>();
    private final List<Probe> contexts;

    /**
     * @param features those of the setting that is made
     * @throws PawlException if there are too many contexts
     */
    public RuleMerge(List<MergeSource> sources, List<String> features) {
        this.sources = sources;
        this.features = features;
        for (MergeSource source : sources) {
            RuleLayers<StoredRule> own = new RuleLayers<>(source.features());
            source.rules().forEach(rule -> own.add(rule.conditions(), rule));
            layers.add(own);
        }
        this.contexts = contexts().stream()
                .sorted(Comparator.comparing((Probe probe) -> probe.shares().size() > 1)
                        .thenComparing(probe -> conditionsOf(probe).priority(features))
                        .thenComparing(probe -> -percentOf(conditionsOf(probe))))
                .toList();
    }

    private static int percentOf(Conditions conditions) {
        ShareCondition share = conditions.share();
        return share == null ? 100 : share.percent;
    }

    /** The conditions of the rule for a context. If the context has several shares, only the first is kept. */
    private static Conditions conditionsOf(Probe probe) {
        return probe.shares().isEmpty()
                ? probe.named()
                : probe.named().plus(probe.shares().get(0));
    }

    private Set<Probe> contexts() {
        List<MergeSource> withRules =
                sources.stream().filter(source -> !source.rules().isEmpty()).toList();
        // The rules of a single source can be copied, if they rank as they did.
        boolean isCopy = withRules.size() == 1
                && features.stream()
                        .filter(withRules.get(0).features()::contains)
                        .toList()
                        .equals(withRules.get(0).features().stream()
                                .filter(features::contains)
                                .toList());
        Set<Probe> all = new LinkedHashSet<>();
        SlotMap<List<Probe>> byValues = new SlotMap<>();
        for (MergeSource source : withRules) {
            for (StoredRule rule : source.rules()) {
                List<Probe> partners = new ArrayList<>(List.of(Probe.EMPTY));
                if (!isCopy) {
                    byValues.beside(rule.conditions().withoutShare())
                            .forEach(slot -> partners.addAll(requireNonNull(byValues.get(slot))));
                }
                for (Probe partner : partners) {
                    Probe union = partner.and(rule.conditions());
                    union = union == null ? null : union.simplified();
                    // Any wrong result already shows where just two rules meet, so there is no need to combine more
                    // than two shares.
                    if (union != null && union.shares().size() <= 2 && all.add(union)) {
                        byValues.computeIfAbsent(Slot.of(union.named()), ArrayList::new)
                                .add(union);
                    }
                }
                if (all.size() > Limits.MERGED_RULES) {
                    throw new PawlException(String.format(
                            Locale.ROOT,
                            "Their rules have more than %,d combinations, which is the limit. Remove some of the rules first.",
                            Limits.MERGED_RULES));
                }
            }
        }
        return all;
    }

    private List<@Nullable StoredRule> winnersIn(Probe context) {
        List<@Nullable StoredRule> winners = new ArrayList<>(layers.size());
        layers.forEach(source -> winners.add(source.winner(context)));
        return winners;
    }

    /**
     * The rules that are needed. One is left out if a wider rule already comes from the same rules of the sources. The
     * setting's own rules all stay, because old code goes on reading them.
     *
     * @throws PawlException if shares do not combine
     */
    public List<Combination> combinations() {
        RuleLayers<Combination> made = new RuleLayers<>(features);
        List<Combination> all = new ArrayList<>();
        for (Probe context : contexts) {
            Combination next = new Combination(conditionsOf(context), winnersIn(context));
            Combination wider = made.winner(context);
            boolean isOwn = context.shares().size() < 2 && ownRuleOf(next) != null;
            if (!isOwn && wider != null && wider.winners.equals(next.winners)) {
                continue;
            }
            if (context.shares().size() < 2 && made.add(next.conditions, next)) {
                all.add(next);
            } else if (isOwn || wider == null || !valuesOf(wider).equals(valuesOf(next))) {
                throw sharesDoNotCombine(context);
            }
        }
        for (Combination idle : ownSharesOfNobody()) {
            if (!made.add(idle.conditions, idle)) {
                throw sharesDoNotCombine(new Probe(idle.conditions.withoutShare(), List.of(idle.conditions)));
            }
            all.add(idle);
        }
        return all;
    }

    /** No context meets a share of 0%, but its value must take the new meaning too. */
    private List<Combination> ownSharesOfNobody() {
        List<Combination> idle = new ArrayList<>();
        for (int i = 0; i < sources.size(); i++) {
            for (StoredRule rule : sources.get(i).isTarget() ? sources.get(i).rules() : List.<StoredRule>of()) {
                if (percentOf(rule.conditions()) == 0) {
                    List<@Nullable StoredRule> winners =
                            winnersIn(new Probe(rule.conditions().withoutShare(), List.of()));
                    winners.set(i, rule);
                    idle.add(new Combination(rule.conditions(), winners));
                }
            }
        }
        return idle;
    }

    private PawlException sharesDoNotCombine(Probe context) {
        List<String> shares = sources.stream()
                .flatMap(source -> source.rules().stream()
                        .filter(rule -> rule.conditions().share() != null
                                && rule.conditions().withoutShare().areMetBy(context.named()))
                        .map(rule -> rule.conditions() + " of " + source.name() + " with the salt "
                                + rule.conditions().salt()))
                .sorted()
                .toList();
        return new PawlException("These shares do not combine into one: " + Phrases.few(shares)
                + ". Finish or remove one of them first, or give them the same percentage and salt.");
    }

    /** The rule of the setting's earlier version that has the same conditions, if there is one. */
    public @Nullable StoredRule ownRuleOf(Combination combination) {
        for (int i = 0; i < sources.size(); i++) {
            StoredRule rule = combination.winners.get(i);
            if (sources.get(i).isTarget() && rule != null && rule.conditions().equals(combination.conditions)) {
                return rule;
            }
        }
        return null;
    }

    /** The value of each source; null where that is a default which each instance works out for itself. */
    public List<@Nullable Json> valuesOf(Combination combination) {
        List<@Nullable Json> values = new ArrayList<>(sources.size());
        for (int i = 0; i < sources.size(); i++) {
            StoredRule rule = combination.winners.get(i);
            values.add(rule == null ? sources.get(i).fallback() : rule.value());
        }
        return values;
    }

    /**
     * Describes a context in which this instance takes one source from a rule and another from a value of its own. No rule
     * can stand for that, since other instances have other values.
     */
    public Optional<String> mixedContext(Predicate<Conditions> matters) {
        for (Probe context : contexts) {
            List<@Nullable StoredRule> winners = winnersIn(context);
            String ruled = null;
            String own = null;
            for (int i = 0; i < sources.size(); i++) {
                MergeSource source = sources.get(i);
                LocalUse local = source.local();
                boolean hasRule = winners.get(i) != null;
                if (local != null && (local.isOverride() || !hasRule)) {
                    own = source.name() + " from " + local.origin();
                } else if (hasRule) {
                    ruled = source.name();
                }
            }
            if (ruled != null && own != null && matters.test(conditionsOf(context))) {
                Conditions where = conditionsOf(context);
                return Optional.of("For " + (where.equals(Conditions.NONE) ? "everyone" : where) + ", " + ruled
                        + " comes from a rule, and " + own + ".");
            }
        }
        return Optional.empty();
    }
}
