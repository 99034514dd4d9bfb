package dev.pawl.annotation;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Converts the stored values of a {@link Setting} when its unit or its type changes. Unlike an {@link Upgrade} method,
 * it runs in both directions, so instances with older code keep getting each change in their own unit.
 *
 * <pre>{@code
 * @Setting(version = "2.0", aliases = "timeoutSeconds")
 * @Conversion(to = "2.0", times = 1000)
 * long timeoutMillis = 30_000;
 * }</pre>
 *
 * <p>Each annotation has one step, and may also list special {@link #values}. Several annotations for one version run
 * in order. A step also applies inside an {@code Optional} or a collection, and it never rounds. Once the lock has
 * recorded a conversion, you may delete the annotation.
 * @since 1.1
 */
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.METHOD})
@Repeatable(Conversion.List.class)
public @interface Conversion {
    /** The version that starts the new major, such as {@code "2.0"}. */
    String to();

    /** Multiplies a number. With {@link #dividedBy} it makes a fraction. */
    long times() default 1;

    /** Divides a number. */
    long dividedBy() default 1;

    /** Turns a number of this unit, such as {@code "s"} or {@code "MB"}, into a duration or a size. */
    String unit() default "";

    /** Turns true into false, and false into true. */
    boolean negate() default false;

    /** Gives enum constants, or a record's components, new names. Each is written as {@code "FAST=EXPRESS"}. */
    String[] rename() default {};

    /** Turns one value into a list or set of it. */
    boolean wrap() default false;

    /**
     * Turns text with this delimiter, such as {@code ","}, into a list or set. Blanks around the items are dropped.
     *
     * @since 1.2
     */
    String split() default "";

    /**
     * Turns text into the enum, size, duration, number or other value that it spells.
     *
     * @since 1.2
     */
    boolean parse() default false;

    /**
     * Turns each listed value into another, as in {@code values = {"true=ALWAYS", "false=NEVER"}}. Alone, it must list every
     * value of a boolean or an enum, and any other value that it does not list is refused.
     *
     * <p>Beside another step, the listed values skip that step: {@code values = "-1=null", unit = "ms"}, where {@code null}
     * means unset. With {@code times = 1}, the other numbers stay as they are. Where two values become one, it goes back as
     * the first. Put a text in double quotes if it has an equals sign or outer blanks, or is the word null.
     *
     * @since 1.2
     */
    String[] values() default {};

    /**
     * Converts the values that are otherwise refused, because they mostly mean something else: a negative number under
     * {@link #times}, {@link #dividedBy} or {@link #unit}, and text with a comma or semicolon under {@link #wrap}. You may add
     * this to a conversion that is already recorded.
     *
     * @since 1.2
     */
    boolean anyValue() default false;

    /** Holds the conversions of a field that has several. The compiler writes it. */
    @Retention(RetentionPolicy.CLASS)
    @Target({ElementType.FIELD, ElementType.METHOD})
    @interface List {
        /** The conversions, in order. */
        Conversion[] value();
    }
}
