/** Types as they are stored: their spelling, their order, the values they accept and the text of those values. */
@NullMarked
package dev.pawl.internal.type;

import org.jspecify.annotations.NullMarked;
