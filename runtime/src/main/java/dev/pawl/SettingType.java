package dev.pawl;

import static java.util.stream.Collectors.toCollection;

import dev.pawl.error.PawlException;
import dev.pawl.internal.text.Json;
import dev.pawl.internal.type.Codec;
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
 * A setting's type, and the Java class of its values. Immutable. {@code toString()} is its spelling, and two types are
 * equal if they are spelt alike. Collections come out unmodifiable, and null is a value of no type.
 *
 * @param <T> the class of the values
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

    /** {@code char}. */
    public static final SettingType<Character> CHAR = scalar(Scalar.CHAR);

    /** {@code bigint}: a whole number of any size. */
    public static final SettingType<BigInteger> BIGINT = scalar(Scalar.BIGINT);

    /** {@code path}, as a {@code File}. */
    public static final SettingType<File> FILE = PATH.mapped(Path::toFile, File::toPath);

    /** {@code url}: an absolute URI with a protocol that Java knows. */
    public static final SettingType<java.net.URL> URL = scalar(Scalar.URL);

    /** {@code charset}, such as {@code UTF-8}. */
    public static final SettingType<Charset> CHARSET = scalar(Scalar.CHARSET);

    /** {@code locale}, such as {@code en-GB} or {@code en_GB}. */
    public static final SettingType<Locale> LOCALE = scalar(Scalar.LOCALE);

    /** {@code zone}, such as {@code Europe/Paris} or {@code +02:00}. */
    public static final SettingType<ZoneId> ZONE = scalar(Scalar.ZONE);

    /** {@code zone}, as a {@code TimeZone}. A reader skips a zone that this class cannot hold. */
    public static final SettingType<TimeZone> TIME_ZONE = ZONE.mapped(SettingType::timeZoneOf, TimeZone::toZoneId);

    /** {@code period}, such as {@code 1y6m} or {@code P10D}. */
    public static final SettingType<Period> PERIOD = scalar(Scalar.PERIOD);

    /** {@code uuid}. */
    public static final SettingType<java.util.UUID> UUID = scalar(Scalar.UUID);

    /** {@code regex}. Flags belong in its text, as in {@code (?i)a+}. */
    public static final SettingType<Pattern> REGEX = scalar(Scalar.REGEX);

    /** {@code ip}: an IPv4 or IPv6 address in digits. A host's name is refused, since nothing is looked up. */
    public static final SettingType<InetAddress> IP = scalar(Scalar.IP);

    /** {@code size}, such as {@code 512KB}. {@code MB} and {@code MiB} both mean 1024². */
    public static final SettingType<ByteSize> SIZE =
            SettingType.<Long>scalar(Scalar.SIZE).mapped(ByteSize::ofBytes, ByteSize::toBytes);

    final Shape shape;
    final Codec codec;

    SettingType(Shape shape, Codec codec) {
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
        return new SettingType<>(new Shape.Choice(options), new Codec.OfEnum(name -> Enum.valueOf(type, name)));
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
        return new SettingType<>(new Shape.Sequence(item.shape), new Codec.OfCollection(item.codec, List::copyOf));
    }

    /** {@code Set<T>}. */
    public static <E> SettingType<Set<E>> setOf(SettingType<E> item) {
        return new SettingType<>(new Shape.SetOf(item.shape), Codec.setOf(item.codec));
    }

    /** {@code Mapping<T>}, which iterates in the order of its keys. */
    public static <V> SettingType<Map<String, V>> mappingOf(SettingType<V> value) {
        return new SettingType<>(new Shape.Mapping(value.shape), new Codec.OfMap(value.codec));
    }

    /** {@code Optional<T>}. The text of the empty value is {@code null}. */
    public static <V> SettingType<Optional<V>> optionalOf(SettingType<V> value) {
        return new SettingType<>(new Shape.Maybe(value.shape), new Codec.OfOptional(value.codec));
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
        if (shape instanceof Shape.Int range) {
            long lowest = Math.max(min, range.min());
            long highest = Math.min(max, range.max());
            return new SettingType<>(new Shape.Int(lowest, highest), codec);
        }
        return between((double) min, (double) max);
    }

    /**
     * The values of this {@code float} type from {@code min} to {@code max}, both included. An infinite bound is none.
     *
     * @throws PawlException if this is no {@code float} type, or no value is left
     */
    public SettingType<T> between(double min, double max) {
        if (shape instanceof Shape.Real range) {
            double lowest = Math.max(min, range.min());
            double highest = Math.min(max, range.max());
            return new SettingType<>(new Shape.Real(lowest, highest), codec);
        }
        throw new PawlException(this + " cannot have the bounds " + min + " and " + max
                + ". Give whole bounds to an integer type, or any to float.");
    }

    /** This type, with values of another class. Its spelling, and what the registry stores, stay the same. */
    public <V> SettingType<V> adapt(TypeAdapter<T, V> adapter) {
        return mapped(adapter::decode, adapter::encode);
    }

    @SuppressWarnings("unchecked") // The codec gives a T, and a SettingType<V> passes its own nothing but a V.
    <V> SettingType<V> mapped(UserCode.Conversion<T, V> out, UserCode.Conversion<V, T> in) {
        return new SettingType<>(
                shape, new Codec.Adapted(codec, stored -> out.apply((T) stored), value -> in.apply((V) value)));
    }

    /**
     * The value that some text means. Text is read generously where it has one meaning.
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
        return (T) codec.decode(Values.EXACT.canonical(shape, value));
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
