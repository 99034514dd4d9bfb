/** Changes of meaning as data, which run both ways. */
@NullMarked
package dev.pawl.internal.conversion;

import org.jspecify.annotations.NullMarked;
