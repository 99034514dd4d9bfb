/** A web page for operators: on a port of its own with {@link dev.pawl.console.ConsoleServer}, or in an application with {@link dev.pawl.console.ConsoleServlet}. */
@NullMarked
package dev.pawl.console;

import org.jspecify.annotations.NullMarked;
