package dev.pawl.internal.read;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.rules.BreachSearch;
import dev.pawl.internal.rules.Link;
import dev.pawl.internal.store.Report;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The relations that an instance's values break. It is worked out when somebody asks, so that no refresh waits for it. */
final class BrokenRelations {
    /** A bound setting, with the values that its readers have. */
    private record Served(Definition setting, Function<Object, Json> encode, View<?> view) {}

    private final Map<String, Served> byName = new LinkedHashMap<>();
    private final Log log;
    private @Nullable List<Report.BrokenRelation> found;

    BrokenRelations(List<Binding.Slot<?>> slots, View<?>[] views, Log log) {
        this.log = log;
        for (int position = 0; position < views.length; position++) {
            Definition setting = slots.get(position).builder().definition();
            byName.put(setting.name(), new Served(setting, slots.get(position).encode(), views[position]));
        }
    }

    synchronized List<Report.BrokenRelation> get() {
        if (found == null) {
            found = Link.among(byName.values().stream().map(Served::setting).toList(), fault -> {}).stream()
                    .flatMap(link -> breachOf(link)
                            .map(breach -> new Report.BrokenRelation(
                                    List.of(link.holder().name(), link.other().name()), breach))
                            .stream())
                    .toList();
            found.forEach(
                    broken -> log.warnOnce("This instance serves values that break a relation: " + broken.message()));
        }
        return found;
    }

    private Optional<String> breachOf(Link link) {
        BreachSearch search = new BreachSearch(link);
        try {
            for (Link.Side side : Link.Side.values()) {
                Served served = requireNonNull(byName.get(link.setting(side).name()));
                View<?> view = served.view();
                boolean isStored = view.origin().place() == View.Place.LATER_VERSION
                        || (view.origin().place() == View.Place.DECLARATION
                                && !served.setting().hasLocalDefault());
                search.addDefault(
                        side,
                        null,
                        served.encode().apply(view.fallback()),
                        isStored ? null : view.origin().words());
                RuleIndex.forEach(
                        view.rules(),
                        Conditions.NONE,
                        (rule, value) ->
                                search.addRule(side, rule, null, served.encode().apply(value)));
            }
        } catch (PawlException adapterFailed) {
            return Optional.empty();
        }
        try {
            return search.breach();
        } catch (PawlException pastTheLimit) {
            log.warnOnce("This instance cannot tell whether its values keep a relation. " + pastTheLimit.getMessage());
            return Optional.empty();
        }
    }
}
