/** Locks in version control: whether one keeps the history of another, and how two are merged. */
@NullMarked
package dev.pawl.locks.history;

import org.jspecify.annotations.NullMarked;
