/** What the runtime finds as a service. It is no API. */
@NullMarked
package dev.pawl.jackson.internal;

import org.jspecify.annotations.NullMarked;
