/** The operator's command. It parses arguments and prints results; every decision is the runtime's. */
@NullMarked
package dev.pawl.cli;

import org.jspecify.annotations.NullMarked;
