package dev.pawl.gradle;

import org.gradle.api.file.DirectoryProperty;

/**
 * The block {@code pawl} of a build script.
 *
 * @since 1.2
 */
public interface PawlExtension {
    /** The folder of the lock files. It is {@code pawl} in the project's folder unless it is set. */
    DirectoryProperty getLock();
}
