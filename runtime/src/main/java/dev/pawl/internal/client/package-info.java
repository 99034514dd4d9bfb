/** The order of clients' versions. */
@NullMarked
package dev.pawl.internal.client;

import org.jspecify.annotations.NullMarked;
