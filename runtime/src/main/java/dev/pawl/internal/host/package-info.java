/** The interface between the runtime and the modules for frameworks, such as the Spring Boot starter. */
@NullMarked
package dev.pawl.internal.host;

import org.jspecify.annotations.NullMarked;
