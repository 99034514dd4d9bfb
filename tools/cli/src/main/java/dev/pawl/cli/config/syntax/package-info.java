/** Reads the four formats of config files with the place of each key, and edits them in place. It knows no setting. */
@NullMarked
package dev.pawl.cli.config.syntax;

import org.jspecify.annotations.NullMarked;
