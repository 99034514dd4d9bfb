/** The Maven plugin. Its goals and properties are the API; its classes are not. */
@NullMarked
package dev.pawl.maven;

import org.jspecify.annotations.NullMarked;
