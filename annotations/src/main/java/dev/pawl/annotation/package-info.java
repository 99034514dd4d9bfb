/** The annotations that declare versioned settings. Start at {@link dev.pawl.annotation.Settings}. */
@NullMarked
package dev.pawl.annotation;

import org.jspecify.annotations.NullMarked;
