package dev.pawl.annotation;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Answers {@code [pawl:meaning]}: the rename of this {@link Setting} looks like a change of unit or sense, but stored values
 * mean what they did. Once the lock has recorded the rename, this may leave the source.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.FIELD)
public @interface SameMeaning {
    /** The version of the rename, such as {@code "1.1"}. A field that serves several settings may need one for each. */
    String[] value();
}
