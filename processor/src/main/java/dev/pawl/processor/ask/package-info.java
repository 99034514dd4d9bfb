/** Asks the developer what the compiler cannot know. */
@NullMarked
package dev.pawl.processor.ask;

import org.jspecify.annotations.NullMarked;
