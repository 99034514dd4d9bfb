package dev.pawl.simulation;

import static java.util.stream.Collectors.toSet;

import dev.pawl.simulation.Action.Local;
import dev.pawl.simulation.Action.Setting;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What a merged setting must read, in the model. It says nothing of which rules bring that about.
 *
 * @param sources the version in which the method takes each
 * @param local what the instance has for the first source
 */
record MergeModel(World world, List<Setting> settings, List<Code> sources, Local local, Code target) {
    static final int LOCAL_VALUE = 2;

    /** The method. Each source changes its result. */
    static int mix(List<Integer> values, int bound) {
        return values.stream().reduce(1, (sum, next) -> sum * 11 + next) % (bound + 1);
    }

    private List<Map.Entry<Key, Line>> rulesOf(Setting setting) {
        return world.lines.entrySet().stream()
                .filter(rule -> rule.getKey().setting() == setting
                        && rule.getValue().inForce().exists())
                .toList();
    }

    private boolean hasRule(int source, Who who) {
        return rulesOf(settings.get(source)).stream()
                .anyMatch(rule -> who.meets(rule.getKey(), rule.getValue().inForce()));
    }

    private boolean isLocal(int source, Who who) {
        return source == 0 && (local == Local.OVERRIDE || (local == Local.DEFAULT && !hasRule(0, who)));
    }

    int read(Who who) {
        if (IntStream.range(0, sources.size()).noneMatch(source -> hasRule(source, who) || isLocal(source, who))) {
            return target.fallback();
        }
        return mix(
                IntStream.range(0, sources.size())
                        .mapToObj(source -> isLocal(source, who)
                                ? LOCAL_VALUE
                                : world.read(settings.get(source), sources.get(source), who))
                        .toList(),
                target.bound());
    }

    private List<Value> shares() {
        return settings.stream()
                .flatMap(setting -> rulesOf(setting).stream())
                .filter(rule -> rule.getKey().isShare())
                .map(rule -> rule.getValue().inForce())
                .toList();
    }

    /** Every context that the sources' rules tell apart. */
    List<Who> contexts() {
        return Who.all(shares().stream().map(Value::salt).collect(toSet()));
    }

    /** With different shares, an exact result may not exist. */
    boolean mayBeRefused() {
        return mustBeRefused()
                || shares().stream()
                                .map(share -> share.percent() + share.salt())
                                .distinct()
                                .count()
                        > 1;
    }

    boolean mustBeRefused() {
        for (int i = 0; i < sources.size(); i++) {
            Setting setting = settings.get(i);
            Code code = sources.get(i);
            if (world.lines.entrySet().stream()
                            .anyMatch(rule -> rule.getKey().setting() == setting
                                    && !rule.getValue().windows().isEmpty())
                    || rulesOf(setting).stream()
                            .anyMatch(rule -> !rule.getKey().fits(target)
                                    || !world.settings
                                            .get(setting)
                                            .reaches(
                                                    code,
                                                    rule.getKey(),
                                                    rule.getValue().inForce()))) {
                return true;
            }
        }
        return mixesLocalValueAndRule();
    }

    boolean mixesLocalValueAndRule() {
        return (local == Local.OVERRIDE
                        || world.settings.get(settings.get(0)).defaultFor(sources.get(0)) != LOCAL_VALUE)
                && contexts().stream()
                        .anyMatch(who -> isLocal(0, who)
                                && IntStream.range(1, sources.size()).anyMatch(source -> hasRule(source, who)));
    }
}
