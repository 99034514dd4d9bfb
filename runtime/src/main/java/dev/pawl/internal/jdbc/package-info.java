/** The one store for SQLite and PostgreSQL. */
@NullMarked
package dev.pawl.internal.jdbc;

import org.jspecify.annotations.NullMarked;
