/** The locks that a compile leaves beside its classes, and so in their jar. */
@NullMarked
package dev.pawl.locks.compiled;

import org.jspecify.annotations.NullMarked;
