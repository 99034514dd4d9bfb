/** The one store for every SQL database. */
@NullMarked
package dev.pawl.internal.jdbc;

import org.jspecify.annotations.NullMarked;
