package dev.pawl.internal.model;

import dev.pawl.internal.json.Json;

/**
 * Says that an instance has its own value for a setting.
 *
 * @param isOverride whether it wins over the rules, and does not only replace the default
 */
public record LocalUse(boolean isOverride, Json value, String origin) {}
