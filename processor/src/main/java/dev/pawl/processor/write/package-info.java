/** Writes the live classes. */
@NullMarked
package dev.pawl.processor.write;

import org.jspecify.annotations.NullMarked;
