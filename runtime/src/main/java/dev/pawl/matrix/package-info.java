/** The version matrix, which tells old clients when to upgrade. */
@NullMarked
package dev.pawl.matrix;

import org.jspecify.annotations.NullMarked;
