package dev.pawl;

import dev.pawl.internal.type.Scalar;
import org.jspecify.annotations.Nullable;

/**
 * A number of bytes, for a setting of the type {@code size}. A kilobyte is 1024 bytes, and so on up. Immutable.
 *
 * @since 1.1
 */
public final class ByteSize implements Comparable<ByteSize> {
    private final long bytes;

    private ByteSize(long bytes) {
        this.bytes = bytes;
    }

    /** That many bytes. The number may be negative, since -1 often stands for "no limit". */
    public static ByteSize ofBytes(long bytes) {
        return new ByteSize(bytes);
    }

    /** That many times 1024 bytes. */
    public static ByteSize ofKilobytes(long kilobytes) {
        return new ByteSize(Math.multiplyExact(kilobytes, 1L << 10));
    }

    /** That many times 1024² bytes. */
    public static ByteSize ofMegabytes(long megabytes) {
        return new ByteSize(Math.multiplyExact(megabytes, 1L << 20));
    }

    /** That many times 1024³ bytes. */
    public static ByteSize ofGigabytes(long gigabytes) {
        return new ByteSize(Math.multiplyExact(gigabytes, 1L << 30));
    }

    /**
     * Reads text such as {@code 512KB}, {@code 10MiB} or {@code 1.5GB}. A bare number counts bytes.
     *
     * @throws dev.pawl.error.PawlException if the text means no whole number of bytes
     */
    public static ByteSize parse(String text) {
        return new ByteSize((Long) Scalar.SIZE.parse(text));
    }

    /** The number of bytes. */
    public long toBytes() {
        return bytes;
    }

    @Override
    public int compareTo(ByteSize other) {
        return Long.compare(bytes, other.bytes);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ByteSize size && bytes == size.bytes;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(bytes);
    }

    /** Returns the size in the largest unit that needs no fraction, such as {@code 1536KB}. */
    @Override
    public String toString() {
        return Scalar.SIZE.format(bytes);
    }
}
