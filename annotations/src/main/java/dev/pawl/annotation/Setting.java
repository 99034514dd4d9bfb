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
     * The default as text, such as {@code "30s"}, in place of an initializer. With neither, a primitive is zero, an
     * {@code Optional} or a collection is empty, and any other type is an error.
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
}
