package dev.pawl;

import dev.pawl.internal.message.Log;
import dev.pawl.internal.read.Notifier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What all live settings of one registry share.
 *
 * @param process the features that every read has
 * @param requests gives the features of the current request, if the application has such a source
 * @param ownDefaults whether each declaration's own default holds, whatever a later version says
 * @param notifier runs the listeners
 */
record ReadOptions(
        Context process,
        @Nullable Supplier<? extends @Nullable Context> requests,
        boolean ownDefaults,
        Notifier notifier,
        Log log) {}
