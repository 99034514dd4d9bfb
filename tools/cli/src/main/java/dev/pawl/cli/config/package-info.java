/** Checks and migrates config files, and describes them in a schema. The runtime says what their keys mean. */
@NullMarked
package dev.pawl.cli.config;

import org.jspecify.annotations.NullMarked;
