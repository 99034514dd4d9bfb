package dev.pawl;

import dev.pawl.internal.model.Conditions;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Asks the application for the features of the current request. See {@link RegistryBuilder#contextFrom}. */
final class RequestContext {
    /** An empty context for reads that belong to no request, whichever thread makes them. */
    static final Context IGNORED = new Context(Conditions.NONE);

    private RequestContext() {}

    /** The request's features for a read with this context of its own. */
    @SuppressWarnings("ReferenceEquality") // IGNORED equals any other empty context.
    static Conditions featuresFrom(@Nullable Supplier<? extends @Nullable Context> source, Context own) {
        Context current = source == null || own == IGNORED ? null : source.get();
        return current == null ? Conditions.NONE : current.features;
    }
}
