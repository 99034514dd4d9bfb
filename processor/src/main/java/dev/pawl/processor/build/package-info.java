/** What a compile leaves in its output, and the build steps that record or check it afterwards. */
@NullMarked
package dev.pawl.processor.build;

import org.jspecify.annotations.NullMarked;
