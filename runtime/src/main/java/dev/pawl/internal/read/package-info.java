/** Turns what is stored into the structures that reads use, and tells listeners. */
@NullMarked
package dev.pawl.internal.read;

import org.jspecify.annotations.NullMarked;
