/** Pawl's threads. */
@NullMarked
package dev.pawl.internal.thread;

import org.jspecify.annotations.NullMarked;
