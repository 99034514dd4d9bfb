/** Text and JSON for the terminal. */
@NullMarked
package dev.pawl.cli.output;

import org.jspecify.annotations.NullMarked;
