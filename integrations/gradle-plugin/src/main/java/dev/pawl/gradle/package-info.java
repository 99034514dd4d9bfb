/** The Gradle plugin {@code dev.pawl}. */
@NullMarked
package dev.pawl.gradle;

import org.jspecify.annotations.NullMarked;
