/** Settings that move between groups or modules, where no single lock has seen both sides. */
@NullMarked
package dev.pawl.locks.moves;

import org.jspecify.annotations.NullMarked;
