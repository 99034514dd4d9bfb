package dev.pawl.annotation;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a static method of a {@link Settings} group the upgrade operation for one major step of a setting. The registry
 * calls it on the value of every stored rule, in the transaction that installs the new version. Instances that run older
 * code keep the values from before.
 *
 * <pre>{@code
 * @Upgrade(setting = "timeout", to = "2.0")
 * static Duration fromSeconds(int seconds) {
 *     return Duration.ofSeconds(seconds);
 * }
 * }</pre>
 *
 * <p>The method must not be private, and should depend on its argument alone. Once recorded it stays, because some
 * registry may still be at the version before.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Upgrade {
    /** The setting's name; without a dot it is relative to the group. */
    String setting();

    /** The version that starts the new major, such as {@code "2.0"}. */
    String to();
}
