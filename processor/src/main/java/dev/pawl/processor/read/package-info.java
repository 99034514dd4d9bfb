/** Reads config classes into the model. */
@NullMarked
package dev.pawl.processor.read;

import org.jspecify.annotations.NullMarked;
