/** The annotation processor. A build finds it as a service; it has no API but its options and diagnostics. */
@NullMarked
package dev.pawl.processor;

import org.jspecify.annotations.NullMarked;
