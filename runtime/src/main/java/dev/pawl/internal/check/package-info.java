/** The checks that every write passes. Each compares the state before with the state after, and returns findings. */
@NullMarked
package dev.pawl.internal.check;

import org.jspecify.annotations.NullMarked;
