package dev.pawl.internal.read;

import dev.pawl.internal.host.Host;
import dev.pawl.internal.model.Conditions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds the rules that a framework objects to. Rules are judged together, since two may be valid only beside each other. The
 * result depends on the rules alone and not on their history, so an instance reads the same after a restart.
 */
final class Screening {
    private record Rule(ViewBuilder<?> setting, Conditions conditions) {}

    private final Host.Guest guest;
    private final Conditions process;
    private final List<ViewBuilder<?>> settings;
    private final Map<String, Object> overrides = new HashMap<>();
    private final Map<Rule, String> refused = new LinkedHashMap<>();
    private final Map<Map<String, Object>, Set<String>> answers = new HashMap<>();

    Screening(Host.Guest guest, Conditions process, List<ViewBuilder<?>> settings) {
        this.guest = guest;
        this.process = process;
        this.settings = settings;
    }

    /** Tells each setting which of its rules to skip. */
    void run() {
        Set<Conditions> contexts = new HashSet<>(Set.of(process));
        List<ViewBuilder<?>> ruled = new ArrayList<>();
        for (ViewBuilder<?> setting : settings) {
            View<?> view = setting.unscreened();
            if (view.origin().place() == View.Place.OVERRIDE) {
                overrides.put(setting.name(), view.fallback());
            } else if (view.rules() != null) {
                ruled.add(setting);
                if (guest.validatesEveryContext()) {
                    RuleIndex.forEach(view.rules(), Conditions.NONE, (rule, value) -> contexts.add(process.plus(rule)));
                }
            }
        }
        if (!ruled.isEmpty()) {
            // A context takes over what has been refused in those that it narrows.
            contexts.stream()
                    .sorted(Comparator.comparing((Conditions each) -> !each.equals(process))
                            .thenComparing(each -> each.toMap().size()))
                    .forEach(context -> screen(context, ruled));
        }
        for (ViewBuilder<?> setting : settings) {
            Map<Conditions, String> own = new LinkedHashMap<>();
            refused.forEach((rule, cause) -> {
                if (rule.setting().equals(setting)) {
                    own.put(rule.conditions(), cause);
                }
            });
            setting.refuse(own);
        }
    }

    /** Drops the context's own rules until nothing is wrong, and then takes back each that does no harm. */
    private void screen(Conditions context, List<ViewBuilder<?>> ruled) {
        List<Rule> dropped = new ArrayList<>();
        while (!objectionsIn(context, ruled).isEmpty()) {
            Optional<Rule> worst = winnersIn(context, ruled).keySet().stream()
                    .filter(rule -> process.plus(rule.conditions()).equals(context))
                    .min(Comparator.comparing(rule -> {
                        refused.put(rule, "");
                        int left = objectionsIn(context, ruled).size();
                        refused.remove(rule);
                        return left;
                    }));
            if (worst.isEmpty()) {
                break;
            }
            refused.put(worst.get(), "");
            dropped.add(worst.get());
        }
        for (Rule rule : dropped) {
            Set<String> without = objectionsIn(context, ruled);
            refused.remove(rule);
            Set<String> caused = new TreeSet<>(objectionsIn(context, ruled));
            caused.removeAll(without);
            if (!caused.isEmpty()) {
                refused.put(rule, String.join(" ", caused));
            }
        }
    }

    private Set<String> objectionsIn(Conditions context, List<ViewBuilder<?>> ruled) {
        Map<String, Object> values = new HashMap<>(overrides);
        winnersIn(context, ruled)
                .forEach((rule, value) -> values.put(rule.setting().name(), value));
        return answers.computeIfAbsent(values, guest::objectionsTo);
    }

    private Map<Rule, Object> winnersIn(Conditions context, List<ViewBuilder<?>> ruled) {
        Map<Rule, Object> winners = new LinkedHashMap<>();
        for (ViewBuilder<?> setting : ruled) {
            View<?> view = setting.unscreened();
            for (Optional<Conditions> rule = view.ruleFor(context); rule.isPresent(); rule = view.ruleFor(context)) {
                if (!refused.containsKey(new Rule(setting, rule.get()))) {
                    winners.put(new Rule(setting, rule.get()), view.get(context));
                    break;
                }
                view = setting.without(view, List.of(rule.get()));
            }
        }
        return winners;
    }
}
