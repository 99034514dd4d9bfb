/**
 * Lets SmallRye Config, and so Quarkus, read the former keys of a {@code @ConfigMapping}. The jar needs no set-up, and has no
 * API: SmallRye and the runtime find its public classes as services.
 */
@NullMarked
package dev.pawl.smallrye;

import org.jspecify.annotations.NullMarked;
