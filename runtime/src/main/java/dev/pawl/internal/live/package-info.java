/** Keeps the bound settings of one process in step with the store. */
@NullMarked
package dev.pawl.internal.live;

import org.jspecify.annotations.NullMarked;
