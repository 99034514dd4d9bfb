package dev.pawl.annotation;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a field or record component of a {@link Settings} group a versioned setting. Its initializer is the default and
 * its Javadoc the description.
 *
 * <p>In an interface it goes on an accessor method, such as {@code default int maxRetries() { return 3; }}. What a default
 * method returns is the default.
 *
 * <p>A name or alias without a dot is relative to the group: {@code maxTries} is {@code checkout.maxTries}. One with a
 * dot is taken as it stands.
 *
 * <p>A field whose class has settings of its own, and no {@code @Settings}, is a section. Its settings are the group's,
 * under the field's name, and their names and aliases are relative to that. A section passes its features, metadata,
 * {@link #computed} and {@link #secret} on to them, and its minor version is added to each of theirs.
 *
 * @since 1.0
 */
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Setting {
    /** The setting's name. It defaults to the field's. */
    String name() default "";

    /**
     * The version, {@code major.minor}. Raise the minor version when you rename the setting, change its default or
     * narrow its type. Raise the major version for any other change of type, and when you add or reorder features. The
     * compiler tells you which one a change needs.
     */
    String version() default "1.0";

    /** Former names. Once recorded, an alias finds the setting for good, whether or not it is still listed. */
    String[] aliases() default {};

    /**
     * The default as text, such as {@code "30s"}, in place of an initializer. If the field has neither, a number is 0,
     * a boolean is false and a collection is empty. Any other field is unset, so its accessor returns an empty {@code
     * Optional}. See also {@link Settings#keepNulls}.
     */
    String defaultValue() default "";

    /**
     * What a rule's conditions may name, such as {@code "tenant"}, from the lowest priority to the highest. By default
     * they are the group's features. Write {@code {}} for none.
     */
    String[] features() default {};

    /** Free {@code "key=value"} pairs, such as an owner. */
    String[] metadata() default {};

    /** The lowest value allowed, for a number or an {@code Optional} of one. */
    double min() default Double.NEGATIVE_INFINITY;

    /** The highest value allowed, for a number or an {@code Optional} of one. */
    double max() default Double.POSITIVE_INFINITY;

    /**
     * Other settings of the group that the value must not exceed in any context, or a fixed bound.
     *
     * <pre>
     * &#64;Setting(atMost = "maxSize") int minIdle = 2;
     * &#64;Setting(atLeast = "1s", lessThan = "sessionTimeout") Duration heartbeat = Duration.ofSeconds(3);
     * </pre>
     *
     * <p>The registry refuses a write that would break this. Nothing is compared where one of the two is unset. A text
     * that starts with a digit or a sign is a fixed bound, and becomes part of the type.
     *
     * @since 1.2
     */
    String[] atMost() default {};

    /**
     * Other settings that the value must not be below, or a fixed bound. See {@link #atMost}.
     *
     * @since 1.2
     */
    String[] atLeast() default {};

    /**
     * Other settings that the value must be below, or a fixed bound. See {@link #atMost}.
     *
     * @since 1.2
     */
    String[] lessThan() default {};

    /**
     * Other settings of the group that must be set wherever this one is. A value is set unless it is absent, false, blank or empty.
     *
     * @since 1.2
     */
    String[] requires() default {};

    /**
     * Set this if the compiler cannot evaluate the initializer, as with the number of processors. Each instance then
     * takes the default from a new object when it binds, and the default is not stored. A rule still wins over it.
     *
     * @since 1.1
     */
    boolean computed() default false;

    /**
     * Set this for a password or a key, whose value must not be stored or shown. The value comes from a local override
     * or a local default, or else from the initializer. The registry refuses any rule for it. Set it to {@code false}
     * to silence the warning on a setting that is only named like a secret.
     *
     * @since 1.1
     */
    boolean secret() default false;
}
