package dev.pawl.simulation;

import dev.pawl.Catalog;
import dev.pawl.Context;
import dev.pawl.Rule;
import dev.pawl.StoredSetting;
import dev.pawl.error.PawlException;
import dev.pawl.simulation.Action.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Remembers what was read at the end of each hour, and asks the registry for it later. */
final class PastReads {
    private record Moment(int hour, long revision, World world) {}

    private final List<Moment> moments = new ArrayList<>();

    void note(Model model, long revision) {
        if (moments.isEmpty() || moments.get(moments.size() - 1).revision != revision) {
            moments.add(new Moment(model.now, revision, model.world));
        }
    }

    /** Asks by the name that each setting had then, and by the one that it has now. */
    void compare(Model model, Catalog catalog) {
        for (Moment moment : moments) {
            for (Setting setting : Setting.values()) {
                List<String> names = List.of(
                        moment.world.latest(setting).name(),
                        model.world.latest(setting).name());
                for (int i = 0; i < Comparison.CONTEXTS.size(); i++) {
                    String name = names.get(model.history.deletions.containsKey(setting) ? 0 : i % 2);
                    Difference.between(
                            actual(catalog, name, Comparison.CONTEXTS.get(i), moment),
                            moment.revision < model.history.firstKept
                                    ? "pruned"
                                    : expected(setting, Who.REAL.get(i), moment),
                            "a past value is wrong");
                }
            }
        }
    }

    private static String expected(Setting setting, Who who, Moment moment) {
        Code code = moment.world.latest(setting);
        return moment.world.deleted.contains(setting)
                ? "none"
                : code.name() + " " + code.version() + " = " + moment.world.read(setting, code, who);
    }

    private static String actual(Catalog catalog, String name, Context context, Moment moment) {
        Optional<StoredSetting> found;
        try {
            found = catalog.lookup(name, context, Cluster.time(moment.hour));
        } catch (PawlException e) {
            // A setting that was deleted before the history starts has left no trace.
            return e.getMessage().contains("pruned")
                    ? "pruned"
                    : e.getMessage().contains("no setting named") ? "none" : e.getMessage();
        }
        return found.map(then -> then.name() + " " + then.version() + " = "
                        + Cluster.numberOf(then.rulesFor(context).stream()
                                .findFirst()
                                .map(Rule::value)
                                .orElseGet(then::defaultValue)))
                .orElse("none");
    }
}
