/** Lets Jackson read a config file from before its settings were renamed or converted. */
@NullMarked
package dev.pawl.jackson;

import org.jspecify.annotations.NullMarked;
