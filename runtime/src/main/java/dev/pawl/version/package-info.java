/** Setting versions, and what comes of holding one declaration against another. */
@NullMarked
package dev.pawl.version;

import org.jspecify.annotations.NullMarked;
