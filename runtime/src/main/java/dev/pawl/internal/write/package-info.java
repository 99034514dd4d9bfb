/** The write transactions of a registry: each checks everything, then changes the store and logs what it did. */
@NullMarked
package dev.pawl.internal.write;

import org.jspecify.annotations.NullMarked;
