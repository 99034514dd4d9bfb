/** The console's pages, apart from any server. This is no API. */
@NullMarked
package dev.pawl.console.internal;

import org.jspecify.annotations.NullMarked;
