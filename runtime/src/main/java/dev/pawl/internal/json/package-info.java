/** JSON values, and their text. */
@NullMarked
package dev.pawl.internal.json;

import org.jspecify.annotations.NullMarked;
