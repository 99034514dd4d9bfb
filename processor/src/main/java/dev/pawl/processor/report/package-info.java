/** Findings as data, and their printing. */
@NullMarked
package dev.pawl.processor.report;

import org.jspecify.annotations.NullMarked;
