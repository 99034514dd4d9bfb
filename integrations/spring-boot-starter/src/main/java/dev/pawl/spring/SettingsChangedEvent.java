package dev.pawl.spring;

/**
 * Published after a setting of a group has changed, when its live bean already gives the new value. Listeners run on a thread of
 * the registry. Changes that come while they run lead to one more event.
 *
 * @param group the group's name
 * @since 1.1
 */
public record SettingsChangedEvent(String group) {}
