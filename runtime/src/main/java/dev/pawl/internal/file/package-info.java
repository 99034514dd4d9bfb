/** Text files in the encodings that editors save them in. */
@NullMarked
package dev.pawl.internal.file;

import org.jspecify.annotations.NullMarked;
