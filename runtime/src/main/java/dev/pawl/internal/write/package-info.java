/** The one way to change a registry, which is {@link dev.pawl.internal.write.WritePath}, and the writers that use it. */
@NullMarked
package dev.pawl.internal.write;

import org.jspecify.annotations.NullMarked;
