/** Classes that are public only because Gradle creates them. They are not for build scripts, and may change. */
@NullMarked
package dev.pawl.gradle.internal;

import org.jspecify.annotations.NullMarked;
