package dev.pawl.internal.store;

import dev.pawl.error.PawlException;
import java.util.List;
import java.util.stream.Stream;

/** The part of a list that a page has. */
public record Window(long skip, int limit) {
    public static final Window ALL = new Window(0, Integer.MAX_VALUE);

    public Window {
        if (skip < 0 || limit < 0) {
            throw new PawlException(
                    "A page cannot skip " + skip + " items and have " + limit + ". Give numbers from 0 up.");
        }
    }

    public <T> List<T> of(Stream<T> items) {
        return items.skip(skip).limit(limit).toList();
    }
}
