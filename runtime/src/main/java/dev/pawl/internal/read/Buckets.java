package dev.pawl.internal.read;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable hash table from a feature's value to anything. Its buckets lie in pages, so that a change copies one page
 * and the list of pages, and shares the rest with the table that readers are still using.
 * A branch of the index extends its table, which spares each lookup one object.
 */
sealed class Buckets permits RuleIndex {
    private static final int PAGE_BITS = 12;
    private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

    private record Entry(
            int hash, String key, Object value, @Nullable Entry next) {
        boolean isFor(int otherHash, String otherKey) {
            return hash == otherHash && otherKey.equals(key);
        }
    }

    static final Buckets EMPTY = new Buckets(new Entry[1][1], 0, 0);

    private final @Nullable Entry[][] pages;

    /** The one page of a small table, or else null. */
    private final @Nullable Entry @Nullable [] onlyPage;

    private final int mask;
    private final int size;

    private Buckets(@Nullable Entry[][] pages, int mask, int size) {
        this.pages = pages;
        this.onlyPage = pages.length == 1 ? pages[0] : null;
        this.mask = mask;
        this.size = size;
    }

    Buckets(Buckets table) {
        this(table.pages, table.mask, table.size);
    }

    boolean isEmpty() {
        return size == 0;
    }

    @Nullable
    Object get(String key) {
        int hash = hash(key);
        @Nullable Entry[] page = onlyPage != null ? onlyPage : pages[(hash >>> PAGE_BITS) & (pages.length - 1)];
        Entry entry = page[hash & (page.length - 1)];
        // Most lookups end at the first entry, and are faster if they enter no loop.
        if (entry == null || entry.isFor(hash, key)) {
            return entry == null ? null : entry.value;
        }
        do {
            entry = entry.next;
        } while (entry != null && !entry.isFor(hash, key));
        return entry == null ? null : entry.value;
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

    /** Starts a copy of this table, for at most so many changes. */
    Editor edit(int changes) {
        return new Editor(changes);
    }

    /** It copies each page at the first change to it. */
    final class Editor {
        private final int changes;
        private Buckets copy = Buckets.this;
        private int count = size;

        private Editor(int changes) {
            this.changes = changes;
        }

        @Nullable
        Object get(String key) {
            return copy.get(key);
        }

        @SuppressWarnings("ReferenceEquality") // The copy is another object from the first change on.
        boolean hasChanged() {
            return copy != Buckets.this;
        }

        /** Null removes the key. */
        @SuppressWarnings("ReferenceEquality") // Values are told apart by identity.
        void put(String key, @Nullable Object value) {
            Object before = copy.get(key);
            if (before == value) {
                return;
            } else if (!hasChanged()) {
                copy = size + changes > mask + 1
                        ? resized(size + changes)
                        : new Buckets(onlyPage != null ? new Entry[][] {onlyPage.clone()} : pages.clone(), mask, size);
            }
            int hash = hash(key);
            int page = (hash & copy.mask) >>> PAGE_BITS;
            int slot = hash & copy.mask & PAGE_MASK;
            if (copy.mask == mask && copy.pages[page] == pages[page]) {
                copy.pages[page] = pages[page].clone();
            }
            Entry chain = copy.pages[page][slot];
            if (before != null) {
                chain = without(chain, key);
                count--;
            }
            // A copy of the key lies next to its entry in memory, so a lookup in a large table misses the cache less.
            copy.pages[page][slot] =
                    value == null ? chain : new Entry(hash, String.valueOf(key.toCharArray()), value, chain);
            count += value == null ? 0 : 1;
        }

        /** Many changes may have gone to few keys, and then the table is made to fit those. */
        Buckets finish() {
            Buckets done = new Buckets(copy.pages, copy.mask, count);
            return count > 0 && count < copy.mask / 16 ? done.resized(count) : done;
        }
    }

    private static @Nullable Entry without(@Nullable Entry chain, String key) {
        Entry kept = null;
        for (Entry entry = chain; entry != null; entry = entry.next) {
            kept = entry.key.equals(key) ? kept : new Entry(entry.hash, entry.key, entry.value, kept);
        }
        return kept;
    }

    private Buckets resized(int entries) {
        int capacity = Integer.highestOneBit(2 * entries - 1) * (entries == 1 ? 1 : 2);
        @Nullable Entry[][] grown = new Entry[Math.max(1, capacity >>> PAGE_BITS)][Math.min(capacity, PAGE_MASK + 1)];
        if (size == 0) {
            return new Buckets(grown, capacity - 1, 0);
        }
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
