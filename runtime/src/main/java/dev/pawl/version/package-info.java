/** Setting versions, and the results of comparing two declarations. */
@NullMarked
package dev.pawl.version;

import org.jspecify.annotations.NullMarked;
