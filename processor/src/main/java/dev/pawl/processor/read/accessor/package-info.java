/** Finds the getters, setters and constructors that generated code can use. */
@NullMarked
package dev.pawl.processor.read.accessor;

import org.jspecify.annotations.NullMarked;
