/** Measures Pawl beside its peers and the floor. Every contender's answers are checked before it is timed. */
@NullMarked
package dev.pawl.benchmarks;

import org.jspecify.annotations.NullMarked;
