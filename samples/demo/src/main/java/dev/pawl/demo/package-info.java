/** The demo. Everything that it shows is really compiled and run. */
@NullMarked
package dev.pawl.demo;

import org.jspecify.annotations.NullMarked;
