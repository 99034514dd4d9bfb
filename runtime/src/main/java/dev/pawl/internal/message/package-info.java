/** What Pawl says to people, in errors and in the log. */
@NullMarked
package dev.pawl.internal.message;

import org.jspecify.annotations.NullMarked;
