package dev.pawl.processor.model;

import dev.pawl.internal.conversion.Conversion;
import dev.pawl.version.Version;
import java.util.NavigableMap;
import java.util.Set;

/**
 * What a field's annotations say of changes to its meaning.
 *
 * @param conversions by the version that each leads to
 * @param sameAt the versions whose rename leaves the meaning as it was
 * @param anyValueAt the versions whose conversion is to have no guard
 */
public record Meaning(NavigableMap<Version, Conversion> conversions, Set<Version> sameAt, Set<Version> anyValueAt) {}
