package dev.pawl.internal.read;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.rules.BreachSearch;
import dev.pawl.internal.rules.Link;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The relations that an instance's values break. It is worked out when somebody asks, so that no refresh waits for it. */
final class BrokenRelations {
    private final List<Binding.Slot<?>> slots;
    private final List<Definition> settings = new ArrayList<>();
    private final View<?>[] views;
    private final Log log;
    private @Nullable List<String> found;

    BrokenRelations(List<Binding.Slot<?>> slots, View<?>[] views, Log log) {
        this.slots = slots;
        this.views = views;
        this.log = log;
        slots.forEach(slot -> settings.add(slot.builder().definition()));
    }

    synchronized List<String> get() {
        if (found == null) {
            found = Link.among(settings, (holder, relation, fault) -> {}).stream()
                    .map(this::breachOf)
                    .filter(Objects::nonNull)
                    .toList();
            found.forEach(breach -> log.warnOnce("This instance serves values that break a relation: " + breach));
        }
        return found;
    }

    private @Nullable String breachOf(Link link) {
        BreachSearch search = new BreachSearch(link);
        try {
            for (int each = 0; each < 2; each++) {
                int side = each;
                int position = settings.indexOf(link.sides().get(side));
                Function<Object, Json> encode = slots.get(position).encode();
                View<?> view = views[position];
                boolean isStored = view.origin().place() == View.Place.LATER_VERSION
                        || (view.origin().place() == View.Place.DECLARATION
                                && !link.sides().get(side).hasLocalDefault());
                search.withDefault(
                        side,
                        null,
                        encode.apply(view.fallback()),
                        isStored ? null : view.origin().words());
                RuleIndex.forEach(
                        view.rules(),
                        Conditions.NONE,
                        (rule, value) -> search.addRule(side, rule, null, encode.apply(value)));
            }
        } catch (PawlException adapterFailed) {
            return null;
        }
        return search.breach();
    }
}
