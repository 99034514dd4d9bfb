/** What names and sizes Pawl accepts. */
@NullMarked
package dev.pawl.internal.input;

import org.jspecify.annotations.NullMarked;
