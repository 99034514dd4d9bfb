package dev.pawl.annotation;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a field or record component of a {@link Settings} group a versioned setting. Its initializer is the default and
 * its Javadoc the description.
 *
 * <p>A name or alias without a dot is relative to the group: {@code maxTries} is {@code checkout.maxTries}. One with a
 * dot is taken as it stands.
 *
 * <p>A field whose class has settings of its own, and no {@code @Settings}, is a section. Its settings are the group's,
 * under the field's name, and their names and aliases are relative to that. A section passes its features, metadata,
 * {@link #computed} and {@link #secret} on to them, and its minor version is added to each of theirs.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.FIELD)
public @interface Setting {
    /** The setting's name. It defaults to the field's. */
    String name() default "";

    /**
     * The version, {@code major.minor}. Every change but one to the Javadoc needs a higher version. A type that is no
     * subtype of the one before, and added or reordered features, need a higher major.
     */
    String version() default "1.0";

    /** Former names. Once recorded, an alias finds the setting for good, whether or not it is still listed. */
    String[] aliases() default {};

    /**
     * The default as text, such as {@code "30s"}, in place of an initializer. With neither, a number or a boolean
     * is zero and a collection is empty, unless {@link Settings#keepNulls} says otherwise, and any other field is unset:
     * readers get an empty {@code Optional}.
     */
    String defaultValue() default "";

    /**
     * The features on which rules may have conditions, from the lowest priority to the highest. Left out, they are the
     * group's; {@code {}} means none.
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
     * <p>A write that would break this is refused. It holds wherever one side is unset. A text that starts with a digit or a
     * sign is a bound, and is part of the type.
     */
    String[] atMost() default {};

    /** As {@link #atMost}, for at least. */
    String[] atLeast() default {};

    /** As {@link #atMost}, for less than. */
    String[] lessThan() default {};

    /** Other settings of the group that must be set wherever this one is. A value is set unless it is absent, false, blank or empty. */
    String[] requires() default {};

    /**
     * Whether each instance takes the default from a fresh object when it binds, for an initializer whose value the
     * compiler cannot know. The lock and the registry then hold no default. Rules still win.
     */
    boolean computed() default false;

    /**
     * Whether the value must never be stored or shown. It comes from a local override or a local default, or else from a
     * fresh object, and a rule is refused. Say {@code false} on a setting that is only named like a secret.
     */
    boolean secret() default false;
}
