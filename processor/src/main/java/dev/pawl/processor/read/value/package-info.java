/** Reads the type and the default of one field. */
@NullMarked
package dev.pawl.processor.read.value;

import org.jspecify.annotations.NullMarked;
