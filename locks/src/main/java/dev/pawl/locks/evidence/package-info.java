/** Works out from names, defaults and Javadoc what a change does to stored values, and which new setting an old one has become. */
@NullMarked
package dev.pawl.locks.evidence;

import org.jspecify.annotations.NullMarked;
