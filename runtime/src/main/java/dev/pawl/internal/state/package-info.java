/** The registry before and after a write, and what is found out about it, as data. */
@NullMarked
package dev.pawl.internal.state;

import org.jspecify.annotations.NullMarked;
