/** The subcommands, and the options that they share. */
@NullMarked
package dev.pawl.cli.command;

import org.jspecify.annotations.NullMarked;
