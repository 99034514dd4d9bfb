package dev.pawl;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.read.View;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a bound group at one revision. Immutable.
 *
 * @since 1.0
 */
public final class GroupSnapshot {
    private final long revision;
    private final Map<Declaration<?>, Integer> positions;
    private final View<?>[] views;
    private final @Nullable Supplier<? extends @Nullable Context> requests;

    GroupSnapshot(
            long revision,
            Map<Declaration<?>, Integer> positions,
            View<?>[] views,
            @Nullable Supplier<? extends @Nullable Context> requests) {
        this.requests = requests;
        this.revision = revision;
        this.positions = positions;
        this.views = views;
    }

    /** The registry's revision when this snapshot was made. */
    public long revision() {
        return revision;
    }

    /**
     * A setting's value for a context.
     *
     * @throws PawlException unless the declaration is one of the objects that the group was made of
     */
    @SuppressWarnings("unchecked") // The view at a declaration's position was made from that declaration.
    public <T> T get(Declaration<T> declaration, Context context) {
        return (T) views[positionOf(declaration)].get(context.features, requestFor(context));
    }

    /**
     * Returns a value that you may modify. Arrays, concrete collections and config objects in it are new copies. A
     * computed default is not copied.
     *
     * @since 1.1
     */
    public <T> T copyOf(Declaration<T> declaration, Context context) {
        return copyOf(declaration, views[positionOf(declaration)], context.features, requestFor(context));
    }

    @SuppressWarnings("unchecked") // The view was made from the declaration.
    static <T> T copyOf(Declaration<T> declaration, View<?> view, Conditions context, Conditions request) {
        Json stored = view.storedValue(context, request);
        return stored == null
                ? (T) view.get(context, request)
                : declaration.type().decode(stored);
    }

    /**
     * Returns true unless the value is the declared default. It then comes from a rule, a local value, or the default
     * of a later version.
     *
     * @since 1.1
     */
    public boolean isConfigured(Declaration<?> declaration, Context context) {
        return views[positionOf(declaration)].isConfigured(context.features, requestFor(context));
    }

    /**
     * Passes a {@linkplain #copyOf copy} of the value to an action, if the setting {@linkplain #isConfigured is configured}.
     *
     * @since 1.1
     */
    public <T> void ifConfigured(Declaration<T> declaration, Context context, Consumer<T> action) {
        if (isConfigured(declaration, context)) {
            action.accept(copyOf(declaration, context));
        }
    }

    GroupSnapshot withoutRules() {
        return new GroupSnapshot(
                revision, positions, Stream.of(views).map(View::withoutRules).toArray(View<?>[]::new), null);
    }

    boolean isImposed(Declaration<?> declaration, Context context) {
        View<?> view = views[positionOf(declaration)];
        return view.origin().place() == View.Place.OVERRIDE
                || view.ruleFor(context.features, requestFor(context)).isPresent();
    }

    private Conditions requestFor(Context context) {
        return RequestContext.featuresFrom(requests, context);
    }

    int positionOf(Declaration<?> declaration) {
        Integer position = positions.get(declaration);
        if (position == null) {
            throw new PawlException("This declaration of " + declaration.name()
                    + " is not in the group. Pass the object that the group was made of.");
        }
        return position;
    }
}
