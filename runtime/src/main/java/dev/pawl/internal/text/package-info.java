/** JSON, text files, names and limits: what every layer reads and writes with. */
@NullMarked
package dev.pawl.internal.text;

import org.jspecify.annotations.NullMarked;
