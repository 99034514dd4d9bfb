/** Works out the values of initializers without running them. */
@NullMarked
package dev.pawl.processor.read.constant;

import org.jspecify.annotations.NullMarked;
