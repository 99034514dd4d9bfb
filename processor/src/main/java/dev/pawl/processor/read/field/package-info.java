/** The annotated fields of a class, and what Pawl's annotations and the Javadoc say of them. */
@NullMarked
package dev.pawl.processor.read.field;

import org.jspecify.annotations.NullMarked;
