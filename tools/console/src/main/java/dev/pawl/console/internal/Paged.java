package dev.pawl.console.internal;

import dev.pawl.Page;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One page of a list, and the ways to its neighbours. */
record Paged<T>(
        List<T> items,
        long total,
        long skip,
        @Nullable String previous,
        @Nullable String next) {
    interface Source<T> {
        Page<T> read(long skip, int limit);
    }

    /** {@code field} is the one in the request that has the page's number. */
    static <T> Paged<T> of(Request request, String field, int size, Source<T> source) {
        long number = numberOf(request, field);
        Page<T> page = source.read((number - 1) * size, size);
        return of(request, field, size, page.items(), page.total());
    }

    static <T> Paged<T> of(Request request, String field, int size, List<T> all) {
        return of(
                request,
                field,
                size,
                all.stream()
                        .skip((numberOf(request, field) - 1) * size)
                        .limit(size)
                        .toList(),
                all.size());
    }

    private static <T> Paged<T> of(Request request, String field, int size, List<T> items, long total) {
        long number = numberOf(request, field);
        long last = (total + size - 1) / size;
        return new Paged<>(
                items,
                total,
                (number - 1) * size,
                number > 1 ? request.linkWith(field, Math.max(1, Math.min(last, number - 1))) : null,
                number < last ? request.linkWith(field, number + 1) : null);
    }

    private static long numberOf(Request request, String field) {
        return request.has(field) ? Math.max(1, Math.min(Integer.MAX_VALUE, request.number(field))) : 1;
    }

    <R> Paged<R> map(Function<T, R> view) {
        return new Paged<>(items.stream().map(view).toList(), total, skip, previous, next);
    }
}
