/** Reads upgrade methods, and hashes their bodies. */
@NullMarked
package dev.pawl.processor.read.upgrade;

import org.jspecify.annotations.NullMarked;
