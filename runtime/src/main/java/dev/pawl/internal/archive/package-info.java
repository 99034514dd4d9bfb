/** A whole registry as one JSON file: the export, and the cache file. */
@NullMarked
package dev.pawl.internal.archive;

import org.jspecify.annotations.NullMarked;
