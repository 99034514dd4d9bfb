package dev.pawl.internal.read;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable hash table from a feature's value to anything. Its buckets lie in pages, so that a change copies one page
 * and the list of pages, and shares the rest with the table that readers are still using.
 */
final class Buckets {
    private static final int PAGE_BITS = 8;
    private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

    private record Entry(
            int hash, String key, Object value, @Nullable Entry next) {}

    private final @Nullable Entry[][] pages;
    private final int mask;
    private final int size;

    private Buckets(@Nullable Entry[][] pages, int mask, int size) {
        this.pages = pages;
        this.mask = mask;
        this.size = size;
    }

    static Buckets empty() {
        return new Buckets(new Entry[1][1], 0, 0);
    }

    boolean isEmpty() {
        return size == 0;
    }

    @Nullable
    Object get(String key) {
        int hash = hash(key);
        int index = hash & mask;
        for (Entry entry = pages[index >>> PAGE_BITS][index & PAGE_MASK]; entry != null; entry = entry.next) {
            if (entry.hash == hash && key.equals(entry.key)) {
                return entry.value;
            }
        }
        return null;
    }

    void forEach(BiConsumer<String, Object> action) {
        for (@Nullable Entry[] page : pages) {
            for (Entry chain : page) {
                for (Entry entry = chain; entry != null; entry = entry.next) {
                    action.accept(entry.key, entry.value);
                }
            }
        }
    }

    /** This table with each key set to its value, or removed where that is null. */
    Buckets with(Map<String, @Nullable Object> changes) {
        Buckets base = size + changes.size() > mask + 1 ? resized(size + changes.size()) : this;
        @Nullable Entry[][] copy = base.pages.clone();
        int count = size;
        for (Map.Entry<String, @Nullable Object> change : changes.entrySet()) {
            int hash = hash(change.getKey());
            int page = (hash & base.mask) >>> PAGE_BITS;
            int slot = hash & base.mask & PAGE_MASK;
            if (copy[page] == base.pages[page]) {
                copy[page] = copy[page].clone();
            }
            Entry chain = copy[page][slot];
            for (Entry entry = chain; entry != null; entry = entry.next) {
                if (entry.hash == hash && entry.key.equals(change.getKey())) {
                    chain = without(requireNonNull(chain), entry);
                    count--;
                    break;
                }
            }
            Object value = change.getValue();
            copy[page][slot] = value == null ? chain : new Entry(hash, change.getKey(), value, chain);
            count += value == null ? 0 : 1;
        }
        return new Buckets(copy, base.mask, count);
    }

    @SuppressWarnings("ReferenceEquality") // It is that very entry.
    private static @Nullable Entry without(Entry chain, Entry unwanted) {
        Entry kept = unwanted.next;
        for (Entry entry = chain; entry != unwanted; entry = requireNonNull(entry.next)) {
            kept = new Entry(entry.hash, entry.key, entry.value, kept);
        }
        return kept;
    }

    private Buckets resized(int entries) {
        int capacity = Integer.highestOneBit(2 * entries - 1) * (entries == 1 ? 1 : 2);
        @Nullable Entry[][] grown = new Entry[Math.max(1, capacity >>> PAGE_BITS)][Math.min(capacity, PAGE_MASK + 1)];
        forEach((key, value) -> {
            int index = hash(key) & (capacity - 1);
            @Nullable Entry[] page = grown[index >>> PAGE_BITS];
            page[index & PAGE_MASK] = new Entry(hash(key), key, value, page[index & PAGE_MASK]);
        });
        return new Buckets(grown, capacity - 1, size);
    }

    private static int hash(String key) {
        int hash = key.hashCode();
        return hash ^ (hash >>> 16);
    }
}
