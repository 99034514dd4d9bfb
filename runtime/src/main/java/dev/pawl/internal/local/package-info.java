/** An instance's own values, which stand above or below the registry's rules. */
@NullMarked
package dev.pawl.internal.local;

import org.jspecify.annotations.NullMarked;
