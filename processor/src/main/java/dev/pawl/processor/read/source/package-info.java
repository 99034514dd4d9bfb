/** What the compiler shows of a class and its source, and what the names in it mean. */
@NullMarked
package dev.pawl.processor.read.source;

import org.jspecify.annotations.NullMarked;
