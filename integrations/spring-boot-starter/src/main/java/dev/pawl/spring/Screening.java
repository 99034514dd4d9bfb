package dev.pawl.spring;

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
import java.util.function.Function;

/**
 * Finds the rules that a bean's validation objects to. Rules are judged together, since two may be valid only beside each other. The
 * result depends on the rules alone and not on their history, so an instance reads the same after a restart.
 */
final class Screening {
    private record Rule(Host.Setting setting, Conditions conditions) {}

    private final Function<Map<String, Object>, Set<String>> validation;
    private final Conditions process;
    private final List<Host.Setting> settings;
    private final Map<String, Object> overrides = new HashMap<>();
    private final Map<Rule, String> refused = new LinkedHashMap<>();
    private final Map<Map<String, Object>, Set<String>> answers = new HashMap<>();

    /** {@code validation} says what is wrong with an object that has some values, by the names of their settings. */
    Screening(Function<Map<String, Object>, Set<String>> validation, Conditions process, List<Host.Setting> settings) {
        this.validation = validation;
        this.process = process;
        this.settings = settings;
    }

    /**
     * Tells each setting which of its rules to skip.
     *
     * @param inEveryContext whether to validate each context that a rule names, and not only the process's
     */
    void run(boolean inEveryContext) {
        Set<Conditions> contexts = new HashSet<>(Set.of(process));
        List<Host.Setting> ruled = new ArrayList<>();
        for (Host.Setting setting : settings) {
            Object override = setting.override();
            if (override != null) {
                overrides.put(setting.name(), override);
            } else if (setting.hasRules()) {
                ruled.add(setting);
                if (inEveryContext) {
                    setting.forEachRule((rule, value) -> contexts.add(process.plus(rule)));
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
        for (Host.Setting setting : settings) {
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
    private void screen(Conditions context, List<Host.Setting> ruled) {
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

    private Set<String> objectionsIn(Conditions context, List<Host.Setting> ruled) {
        Map<String, Object> values = new HashMap<>(overrides);
        winnersIn(context, ruled)
                .forEach((rule, value) -> values.put(rule.setting().name(), value));
        return answers.computeIfAbsent(values, validation);
    }

    private Map<Rule, Object> winnersIn(Conditions context, List<Host.Setting> ruled) {
        Map<Rule, Object> winners = new LinkedHashMap<>();
        for (Host.Setting setting : ruled) {
            Map.Entry<Conditions, Object> winner =
                    setting.winnerIn(context, rule -> refused.containsKey(new Rule(setting, rule)));
            if (winner != null) {
                winners.put(new Rule(setting, winner.getKey()), winner.getValue());
            }
        }
        return winners;
    }
}
