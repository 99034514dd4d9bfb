/** Follows constructors, to learn what the fields of a new object hold. */
@NullMarked
package dev.pawl.processor.read.construction;

import org.jspecify.annotations.NullMarked;
