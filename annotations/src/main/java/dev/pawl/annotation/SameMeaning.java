package dev.pawl.annotation;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Tells the compiler that a rename of this {@link Setting} does not change the meaning of its values. Add it when the
 * error {@code [pawl:meaning]} suspects a new unit, and there is none. Once the lock has recorded the rename, you may
 * delete the annotation.
 *
 * @since 1.1
 */
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface SameMeaning {
    /** The version of the rename, such as {@code "1.1"}. A field that serves several settings may need one for each. */
    String[] value();
}
