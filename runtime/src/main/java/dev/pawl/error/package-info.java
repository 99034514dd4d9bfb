/** What Pawl throws. Every exception is an unchecked {@link dev.pawl.error.PawlException}. */
@NullMarked
package dev.pawl.error;

import org.jspecify.annotations.NullMarked;
