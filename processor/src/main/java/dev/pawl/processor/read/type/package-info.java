/** Maps Java types and their constraints to the types of settings. */
@NullMarked
package dev.pawl.processor.read.type;

import org.jspecify.annotations.NullMarked;
