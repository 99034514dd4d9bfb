/** What was read from a config class. Nothing here refers to the compiler's elements, so it outlives a round. */
@NullMarked
package dev.pawl.processor.model;

import org.jspecify.annotations.NullMarked;
