package dev.pawl.processor.model;

import java.util.List;

/**
 * The key under which Jackson or SmallRye Config reads a field, before any naming strategy.
 *
 * @param text such as {@code timeout_s} for {@code @JsonProperty("timeout_s") int timeoutSeconds}
 * @param isExplicit whether {@code @JsonProperty} gives it
 * @param jsonAliases the other keys that Jackson takes for the field
 * @param isRecorded whether one of Pawl's modules reads former keys in this build, so that the lock keeps this one
 */
public record FrameworkKey(String text, boolean isExplicit, List<String> jsonAliases, boolean isRecorded) {}
