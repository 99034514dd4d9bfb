package dev.pawl;

import static java.util.stream.Collectors.toCollection;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.type.Codec;
import dev.pawl.internal.type.Constraint;
import dev.pawl.internal.type.Constraints;
import dev.pawl.internal.type.PrimitiveCodec;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Shapes;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.type.UserCode;
import dev.pawl.internal.type.Values;
import java.io.File;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneId;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TimeZone;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The type of a setting, together with the Java class of its values. Immutable. {@code toString()} gives its name, such
 * as {@code Sequence<int>}, and two types are equal if they have the same name. Collections are unmodifiable, and no
 * type accepts null.
 *
 * @param <T> the class of the values
 * @since 1.0
 */
public final class SettingType<T> {
    /** {@code bool}. */
    public static final SettingType<Boolean> BOOL = new SettingType<>(Shapes.BOOL, PrimitiveCodec.BOOL);
    /** {@code int}, which has 64 bits. */
    public static final SettingType<Long> INT = new SettingType<>(Shapes.INT, PrimitiveCodec.LONG);
    /** {@code int32}. */
    public static final SettingType<Integer> INT32 = new SettingType<>(Shapes.INT32, PrimitiveCodec.INT);
    /** {@code int[-32768..32767]}. */
    public static final SettingType<Short> INT16 = new SettingType<>(Shapes.INT16, PrimitiveCodec.SHORT);
    /** {@code int[-128..127]}. */
    public static final SettingType<Byte> INT8 = new SettingType<>(Shapes.INT8, PrimitiveCodec.BYTE);
    /** {@code float}: any finite {@code double}. */
    public static final SettingType<Double> FLOAT = new SettingType<>(Shapes.FLOAT, PrimitiveCodec.DOUBLE);
    /** {@code float}, read as the nearest Java {@code float}. A reader skips a value that is too large for one. */
    public static final SettingType<Float> FLOAT32 = new SettingType<>(Shapes.FLOAT, PrimitiveCodec.FLOAT);
    /** {@code str}. */
    public static final SettingType<String> STR = scalar(Scalar.STR);
    /** {@code duration}, such as {@code 1h30m} or {@code PT30S}. */
    public static final SettingType<Duration> DURATION = scalar(Scalar.DURATION);
    /** {@code instant}, such as {@code 2030-01-31T09:30:00Z}. */
    public static final SettingType<Instant> INSTANT = scalar(Scalar.INSTANT);
    /** {@code date}, such as {@code 2030-01-31}. */
    public static final SettingType<LocalDate> DATE = scalar(Scalar.DATE);
    /** {@code time}, such as {@code 09:30}. */
    public static final SettingType<LocalTime> TIME = scalar(Scalar.TIME);
    /** {@code uri}. */
    public static final SettingType<java.net.URI> URI = scalar(Scalar.URI);
    /** {@code path}, in the default file system. */
    public static final SettingType<Path> PATH = scalar(Scalar.PATH);
    /** {@code decimal}, which keeps its scale: 19.90 stays 19.90. */
    public static final SettingType<BigDecimal> DECIMAL = scalar(Scalar.DECIMAL);

    /**
     * {@code char}.
     *
     * @since 1.1
     */
    public static final SettingType<Character> CHAR = scalar(Scalar.CHAR);

    /**
     * {@code bigint}: a whole number of any size.
     *
     * @since 1.1
     */
    public static final SettingType<BigInteger> BIGINT = scalar(Scalar.BIGINT);

    /**
     * {@code path}, as a {@code File}.
     *
     * @since 1.1
     */
    public static final SettingType<File> FILE = PATH.mapped(Path::toFile, File::toPath);

    /**
     * {@code url}: an absolute URI with a protocol that Java knows.
     *
     * @since 1.1
     */
    public static final SettingType<java.net.URL> URL = scalar(Scalar.URL);

    /**
     * {@code charset}, such as {@code UTF-8}.
     *
     * @since 1.1
     */
    public static final SettingType<Charset> CHARSET = scalar(Scalar.CHARSET);

    /**
     * {@code locale}, such as {@code en-GB} or {@code en_GB}.
     *
     * @since 1.1
     */
    public static final SettingType<Locale> LOCALE = scalar(Scalar.LOCALE);

    /**
     * {@code zone}, such as {@code Europe/Paris} or {@code +02:00}.
     *
     * @since 1.1
     */
    public static final SettingType<ZoneId> ZONE = scalar(Scalar.ZONE);

    /**
     * {@code zone}, as a {@code TimeZone}. A reader skips a zone that this class cannot hold.
     *
     * @since 1.1
     */
    public static final SettingType<TimeZone> TIME_ZONE =
            ZONE.converted(/* mutable= */ true, SettingType::timeZoneOf, TimeZone::toZoneId);

    /**
     * {@code period}, such as {@code 1y6m} or {@code P10D}.
     *
     * @since 1.1
     */
    public static final SettingType<Period> PERIOD = scalar(Scalar.PERIOD);

    /**
     * {@code uuid}.
     *
     * @since 1.1
     */
    public static final SettingType<java.util.UUID> UUID = scalar(Scalar.UUID);

    /**
     * {@code regex}. Flags belong in its text, as in {@code (?i)a+}.
     *
     * @since 1.1
     */
    public static final SettingType<Pattern> REGEX = scalar(Scalar.REGEX);

    /**
     * {@code ip}: an IPv4 or IPv6 address in digits. A host's name is refused, since nothing is looked up.
     *
     * @since 1.1
     */
    public static final SettingType<InetAddress> IP = scalar(Scalar.IP);

    /**
     * {@code size}, such as {@code 512KB}. {@code MB} and {@code MiB} both mean 1024².
     *
     * @since 1.1
     */
    public static final SettingType<ByteSize> SIZE =
            SettingType.<Long>scalar(Scalar.SIZE).mapped(ByteSize::ofBytes, ByteSize::toBytes);

    final Shape shape;
    final Codec codec;

    /** Whether a value, or one in it, is known to be of a class that can be changed. */
    final boolean isMutable;

    private SettingType(Shape shape, Codec codec) {
        this(shape, codec, false);
    }

    SettingType(Shape shape, Codec codec, boolean isMutable) {
        this.isMutable = isMutable;
        this.shape = shape;
        this.codec = codec;
    }

    private static <T> SettingType<T> scalar(Scalar scalar) {
        return new SettingType<>(scalar, new Codec.OfScalar(scalar));
    }

    /** The JDK answers with GMT for a zone that it cannot convert. */
    private static TimeZone timeZoneOf(ZoneId zone) {
        for (ZoneId spelling : List.of(zone, zone.normalized())) {
            TimeZone converted = TimeZone.getTimeZone(spelling);
            if (converted.toZoneId().getRules().equals(zone.getRules())) {
                return converted;
            }
        }
        throw new PawlException("A TimeZone cannot hold " + zone + ".");
    }

    static SettingType<Object> of(Shape shape) {
        return new SettingType<>(shape, Codec.of(shape));
    }

    /**
     * The type with this spelling, such as {@code Sequence<int>}. Its values are an {@code Integer} for {@code int32}, a
     * {@code Long} for any other integer type and for {@code size}, a {@code Double} for {@code float}, a {@code String} for an enum and a
     * {@code Map} for a record; the others are as the constants and factories here give them.
     *
     * @throws PawlException if the text spells no type
     */
    public static SettingType<Object> parse(String spelling) {
        return of(Shape.parse(spelling));
    }

    /** {@code Enum["a","b"]}, with the names of the enum's constants as its options. */
    public static <E extends Enum<E>> SettingType<E> enumOf(Class<E> type) {
        SortedSet<String> options = EnumSet.allOf(type).stream().map(Enum::name).collect(toCollection(TreeSet::new));
        return new SettingType<>(new Shape.EnumOf(options), new Codec.OfEnum(name -> Enum.valueOf(type, name)));
    }

    /** {@code Flags["a","b"]}: a set of an enum's constants, which iterates in their declared order. */
    public static <E extends Enum<E>> SettingType<Set<E>> flagsOf(Class<E> type) {
        SettingType<E> flag = enumOf(type);
        return new SettingType<>(new Shape.SetOf(flag.shape), new Codec.OfCollection(flag.codec, items -> {
            Set<E> flags = EnumSet.noneOf(type);
            items.forEach(item -> flags.add(type.cast(item)));
            return Collections.unmodifiableSet(flags);
        }));
    }

    /** {@code Sequence<T>}. */
    public static <E> SettingType<List<E>> sequenceOf(SettingType<E> item) {
        return new SettingType<>(
                new Shape.Sequence(item.shape), new Codec.OfCollection(item.codec, List::copyOf), item.isMutable);
    }

    /** {@code Set<T>}. */
    public static <E> SettingType<Set<E>> setOf(SettingType<E> item) {
        return new SettingType<>(new Shape.SetOf(item.shape), Codec.setOf(item.codec), item.isMutable);
    }

    /** {@code Mapping<T>}, which iterates in the order of its keys. */
    public static <V> SettingType<Map<String, V>> mappingOf(SettingType<V> value) {
        return mappingOf(STR, value);
    }

    /**
     * {@code Mapping<T>(keys K)}: a map whose keys are of an enum, a whole number or a type that is stored as text.
     *
     * @throws PawlException for any other type of key
     * @since 1.1
     */
    public static <K, V> SettingType<Map<K, V>> mappingOf(SettingType<K> key, SettingType<V> value) {
        Shape mapping = new Shape.Mapping(value.shape);
        return new SettingType<>(
                key.shape == Scalar.STR
                        ? mapping
                        : Constraints.add(mapping, new Constraint(Constraint.Kind.KEYS, key.shape)),
                new Codec.OfMap(key.shape, key.codec, value.codec),
                value.isMutable);
    }

    /** {@code Optional<T>}. The text of the empty value is {@code null}. */
    public static <V> SettingType<Optional<V>> optionalOf(SettingType<V> value) {
        return new SettingType<>(new Shape.OptionalOf(value.shape), new Codec.OfOptional(value.codec), value.isMutable);
    }

    /** Starts a {@code Record{name:T}}. */
    public static <R> RecordTypeBuilder<R> recordOf() {
        return new RecordTypeBuilder<>();
    }

    /**
     * The values of this number type from {@code min} to {@code max}, both included.
     *
     * @throws PawlException if this is no number type, or no value is left
     */
    public SettingType<T> between(long min, long max) {
        if (shape.plain() instanceof Shape.IntRange range) {
            long lowest = Math.max(min, range.min());
            long highest = Math.min(max, range.max());
            return withBase(new Shape.IntRange(lowest, highest));
        }
        return between((double) min, (double) max);
    }

    /**
     * The values of this {@code float} type from {@code min} to {@code max}, both included. An infinite bound is none.
     *
     * @throws PawlException if this is no {@code float} type, or no value is left
     */
    public SettingType<T> between(double min, double max) {
        if (shape.plain() instanceof Shape.FloatRange range) {
            double lowest = Math.max(min, range.min());
            double highest = Math.min(max, range.max());
            return withBase(new Shape.FloatRange(lowest, highest));
        }
        throw new PawlException(this + " cannot have the bounds " + min + " and " + max
                + ". Give whole bounds to an integer type, or any to float.");
    }

    /**
     * The values of this number type from {@code min} up. Like each constraint, it applies inside an {@code Optional}.
     *
     * @throws PawlException as each constraint does, if it cannot apply to this type
     * @since 1.1
     */
    public SettingType<T> atLeast(BigDecimal min) {
        return with(new Constraint(Constraint.Kind.MIN, min));
    }

    /**
     * The values of this number type that are more than {@code limit}.
     *
     * @since 1.1
     */
    public SettingType<T> above(BigDecimal limit) {
        return with(new Constraint(Constraint.Kind.ABOVE, limit));
    }

    /**
     * The values of this number type up to {@code max}.
     *
     * @since 1.1
     */
    public SettingType<T> atMost(BigDecimal max) {
        return with(new Constraint(Constraint.Kind.MAX, max));
    }

    /**
     * The values of this number type that are less than {@code limit}.
     *
     * @since 1.1
     */
    public SettingType<T> below(BigDecimal limit) {
        return with(new Constraint(Constraint.Kind.BELOW, limit));
    }

    /**
     * Limits this duration, size or number type to values of at least this one, such as {@code "1s"}.
     *
     * @since 1.2
     */
    public SettingType<T> atLeast(String min) {
        return with(Constraint.bound(Constraint.Kind.MIN, shape, min));
    }

    /**
     * Limits this duration, size or number type to values of at most this one.
     *
     * @since 1.2
     */
    public SettingType<T> atMost(String max) {
        return with(Constraint.bound(Constraint.Kind.MAX, shape, max));
    }

    /**
     * Limits this duration, size or number type to values below this one.
     *
     * @since 1.2
     */
    public SettingType<T> below(String limit) {
        return with(Constraint.bound(Constraint.Kind.BELOW, shape, limit));
    }

    /**
     * The texts with at least so many characters, or the collections or maps with so many items.
     *
     * @since 1.1
     */
    public SettingType<T> minSize(int size) {
        return with(Constraint.of(Constraint.Kind.MIN_SIZE, size));
    }

    /**
     * The texts with at most so many characters, or the collections or maps with so many items.
     *
     * @since 1.1
     */
    public SettingType<T> maxSize(int size) {
        return with(Constraint.of(Constraint.Kind.MAX_SIZE, size));
    }

    /**
     * The texts that have more than blanks.
     *
     * @since 1.1
     */
    public SettingType<T> notBlank() {
        return with(Constraint.of(Constraint.Kind.NOT_BLANK));
    }

    /**
     * The texts that match a regular expression as a whole. One that takes millions of steps to match is refused.
     *
     * @since 1.1
     */
    public SettingType<T> matching(String regex) {
        return with(new Constraint(Constraint.Kind.PATTERN, regex));
    }

    /**
     * Returns this {@code Optional} type for a setting that may be empty by default, but that no rule or local value
     * can make empty.
     *
     * @since 1.1
     */
    public SettingType<T> required() {
        return with(Constraint.of(Constraint.Kind.REQUIRED));
    }

    /**
     * This duration, period or size type, in whose text a bare number has this unit, such as {@code "s"} or {@code "MB"}.
     *
     * @since 1.1
     */
    public SettingType<T> withUnit(String unit) {
        return with(new Constraint(Constraint.Kind.UNIT, unit));
    }

    /**
     * Returns this type for a record component that a value may leave out. The component then gets this default, which
     * is given as text.
     *
     * @since 1.1
     */
    public SettingType<T> withDefault(String text) {
        return with(new Constraint(Constraint.Kind.DEFAULT, TextForm.write(shape, TextForm.read(shape, text))));
    }

    private SettingType<T> with(Constraint constraint) {
        return new SettingType<>(Constraints.add(shape, constraint), codec, isMutable);
    }

    private SettingType<T> withBase(Shape base) {
        return new SettingType<>(
                shape.constraints().isEmpty() ? base : new Shape.Refined(base, shape.constraints()), codec, isMutable);
    }

    /**
     * This type, with values of another class. Its spelling, and what the registry stores, stay the same.
     *
     * @since 1.1
     */
    public <V> SettingType<V> adapt(TypeAdapter<T, V> adapter) {
        return mapped(adapter::decode, adapter::encode);
    }

    private <V> SettingType<V> mapped(UserCode.Conversion<T, V> out, UserCode.Conversion<V, T> in) {
        return converted(/* mutable= */ false, out, in);
    }

    @SuppressWarnings("unchecked") // The codec gives a T, and a SettingType<V> passes its own nothing but a V.
    <V> SettingType<V> converted(boolean mutable, UserCode.Conversion<T, V> out, UserCode.Conversion<V, T> in) {
        return new SettingType<>(
                shape,
                new Codec.Adapted(codec, stored -> out.apply((T) stored), value -> in.apply((V) value)),
                mutable || isMutable);
    }

    /**
     * Parses text as a value of this type. It accepts the usual spellings, and refuses one that is ambiguous.
     *
     * @throws PawlException with the cause, if it has none or two
     */
    public T read(String text) {
        return decode(TextForm.read(shape, text));
    }

    /**
     * The text that {@link #read} turns back into this value.
     *
     * @throws PawlException if the value is outside the type
     */
    public String write(T value) {
        return TextForm.write(shape, encode(value));
    }

    @SuppressWarnings("unchecked") // Each factory pairs T with a codec that gives a T.
    T decode(Json value) {
        return (T) codec.decode(Values.EXACT_IN_ORDER.canonical(shape, value));
    }

    /** Whether the type would refuse the value even without its bounds and constraints. */
    boolean hasNoFormFor(T value) {
        Shape widest = shape.mapLeaves(leaf -> leaf instanceof Shape.IntRange
                ? new Shape.IntRange(Long.MIN_VALUE, Long.MAX_VALUE)
                : leaf instanceof Shape.FloatRange ? new Shape.FloatRange(-Double.MAX_VALUE, Double.MAX_VALUE) : leaf);
        return Eras.attempt(() -> Values.EXACT.canonical(widest, codec.encode(value)))
                .isEmpty();
    }

    Json encode(T value) {
        return Values.EXACT.canonical(shape, codec.encode(value));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SettingType<?> type && shape.equals(type.shape);
    }

    @Override
    public int hashCode() {
        return shape.hashCode();
    }

    @Override
    public String toString() {
        return shape.toString();
    }
}
