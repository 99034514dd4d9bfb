/** Local values that go ahead of a registry's rules. */
@NullMarked
package dev.pawl.internal.override;

import org.jspecify.annotations.NullMarked;
