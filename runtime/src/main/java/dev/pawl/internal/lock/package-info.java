/** The lock: the committed record that the compiler compares declarations with. */
@NullMarked
package dev.pawl.internal.lock;

import org.jspecify.annotations.NullMarked;
