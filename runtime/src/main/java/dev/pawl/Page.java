package dev.pawl;

import java.util.List;

/**
 * Some items of a longer list. Immutable.
 *
 * @param <T> the class of the items
 * @since 1.1
 */
public final class Page<T> {
    private final List<T> items;
    private final long total;

    Page(List<T> items, long total) {
        this.items = List.copyOf(items);
        this.total = total;
    }

    /** The items, in the list's order. There are none past its end. */
    public List<T> items() {
        return items;
    }

    /** How many items the whole list has. */
    public long total() {
        return total;
    }

    @Override
    public String toString() {
        return items + " of " + total;
    }
}
