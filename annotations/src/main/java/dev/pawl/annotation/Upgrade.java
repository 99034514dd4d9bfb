package dev.pawl.annotation;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a static method that migrates the stored values of a setting to a new major version. Use it when no {@link
 * Conversion} fits. The registry calls it on the value of every rule, in the transaction that stores the new version.
 * Instances with older code keep the values from before.
 *
 * <pre>{@code
 * @Upgrade(setting = "timeout", to = "2.0")
 * static Duration fromSeconds(int seconds) {
 *     return Duration.ofSeconds(seconds);
 * }
 * }</pre>
 *
 * <p>With {@link #from}, it makes a setting from others. That merges several settings, or with several methods splits one.
 *
 * <pre>{@code
 * @Upgrade(setting = "address", from = {"host", "port"})
 * static String join(String host, int port) {
 *     return host + ":" + port;
 * }
 * }</pre>
 *
 * <p>The method must not be private, and should depend only on its arguments. Keep it once it is recorded, because some
 * registry may still be at the earlier version.
 * @since 1.0
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Upgrade {
    /** The setting's name; without a dot it is relative to the group. */
    String setting();

    /** The version that starts the new major, such as {@code "2.0"}. Leave it out to make a new setting {@link #from} others. */
    String to() default "";

    /**
     * The recorded settings whose values the method takes, one for each parameter. The setting gets a rule wherever one of them
     * has one. With {@link #to}, the setting itself must be among them.
     *
     * @since 1.3
     */
    String[] from() default {};
}
