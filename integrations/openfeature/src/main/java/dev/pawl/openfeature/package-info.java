/** Pawl's settings as flags of OpenFeature. It starts at {@link dev.pawl.openfeature.PawlProvider}. */
@NullMarked
package dev.pawl.openfeature;

import org.jspecify.annotations.NullMarked;
