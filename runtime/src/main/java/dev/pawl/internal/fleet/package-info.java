/** What instances report of themselves, and what follows from their reports. */
@NullMarked
package dev.pawl.internal.fleet;

import org.jspecify.annotations.NullMarked;
