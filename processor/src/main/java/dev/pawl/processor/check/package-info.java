/** Compares what was read with the lock. The version rules themselves are the runtime's. */
@NullMarked
package dev.pawl.processor.check;

import org.jspecify.annotations.NullMarked;
