/** Reads the times and the lists that operators type. It serves the console and the command, and is no API. */
@NullMarked
package dev.pawl.input;

import org.jspecify.annotations.NullMarked;
