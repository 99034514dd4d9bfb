package dev.pawl.processor.model;

import java.util.List;
import java.util.Map;

/**
 * How generated code fills an instance of the config class.
 *
 * @param arguments the fields whose values the constructor takes, in order
 * @param setters for each other field that is not assigned directly, the method to call
 */
public record SnapshotPlan(List<String> arguments, Map<String, String> setters) {}
