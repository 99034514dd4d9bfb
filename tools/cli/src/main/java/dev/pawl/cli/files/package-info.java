/** Rules as YAML and CSV files. */
@NullMarked
package dev.pawl.cli.files;

import org.jspecify.annotations.NullMarked;
