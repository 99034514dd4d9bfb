/**
 * Versioned settings. Start at {@link dev.pawl.Registry}.
 *
 * <p>Every class here is safe to share between threads, apart from the builders and {@link dev.pawl.Edit}. Whatever is
 * refused throws {@link dev.pawl.error.PawlException} and changes nothing.
 */
@NullMarked
package dev.pawl;

import org.jspecify.annotations.NullMarked;
