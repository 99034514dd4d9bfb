/** What has changed between two locks, as release notes. */
@NullMarked
package dev.pawl.locks.changes;

import org.jspecify.annotations.NullMarked;
