package dev.pawl.annotation;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a class or record a group of {@linkplain Setting settings}. For a class {@code X}, the processor generates
 * {@code LiveX} in the same package. It also compares the group with its lock file, and fails the build on a change
 * that the versions do not allow.
 *
 * <pre>{@code
 * @Settings(name = "checkout", features = {"environment", "tenant"})
 * public class CheckoutConfig {
 *     @Setting(version = "1.1", aliases = "maxTries", min = 0, max = 10)
 *     int maxRetries = 3;
 * }
 * }</pre>
 * @since 1.0
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Settings {
    /** The group's name, which prefixes the names of its settings and names its lock file. */
    String name();

    /**
     * The group's release, {@code major.minor.patch}, if it has one. The set of settings and their versions may then
     * change only with a higher {@code major.minor}. The patch is any letters and digits, and has no order.
     */
    String version() default "";

    /** The features of each setting that lists none of its own, from the lowest priority to the highest. */
    String[] features() default {};

    /**
     * The names of settings that were removed on purpose. An entry may go once it is recorded in the lock. The registry
     * keeps a retired setting and its rules for instances that run older code.
     */
    String[] retired() default {};

    /**
     * Set this to keep a boxed or collection field without an initializer unset, as it is null in Java. Otherwise it
     * reads as 0, false or empty. It also applies to nested config classes and superclasses. To keep a single field
     * unset, mark it {@code @Nullable}.
     *
     * @since 1.1
     */
    boolean keepNulls() default false;

    /**
     * Classes that implement {@code dev.pawl.TypeAdapter}, each for one type that Pawl does not know.
     *
     * @since 1.1
     */
    Class<?>[] adapters() default {};
}
