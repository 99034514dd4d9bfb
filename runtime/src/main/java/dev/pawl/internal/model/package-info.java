/** Settings, rules and groups as plain immutable data, and their JSON. */
@NullMarked
package dev.pawl.internal.model;

import org.jspecify.annotations.NullMarked;
