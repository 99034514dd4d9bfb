/** Where a registry keeps its data. A store knows transactions and tables, and nothing of the version rules. */
@NullMarked
package dev.pawl.internal.store;

import org.jspecify.annotations.NullMarked;
