/** The version rules, as pure functions. The compiler, the registry, explicit changes and plans all call these. */
@NullMarked
package dev.pawl.internal.rules;

import org.jspecify.annotations.NullMarked;
