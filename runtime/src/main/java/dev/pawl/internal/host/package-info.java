/** What the runtime and a framework that binds config objects itself, such as the Spring Boot starter, need of each other. */
@NullMarked
package dev.pawl.internal.host;

import org.jspecify.annotations.NullMarked;
