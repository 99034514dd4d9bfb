/** Edits source files, and leaves all else in them as it is. */
@NullMarked
package dev.pawl.processor.fix;

import org.jspecify.annotations.NullMarked;
