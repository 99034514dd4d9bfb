package dev.pawl;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.input.Names;
import dev.pawl.internal.store.HistorySearch;
import dev.pawl.internal.store.LogSearch;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.Revision;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Narrows {@linkplain Catalog#revisions the history} to the changes that meet all of its conditions. Immutable.
 *
 * <pre>{@code
 * HistoryFilter.all().since(anHourAgo).author("ann").when(Context.of("tenant", "acme"))
 * }</pre>
 *
 * @since 1.3
 */
public final class HistoryFilter {
    private static final HistoryFilter ALL = new HistoryFilter(LogSearch.ALL, null, Context.empty());

    private final LogSearch search;
    private final @Nullable String setting;
    private final Context having;

    private HistoryFilter(LogSearch search, @Nullable String setting, Context having) {
        this.search = search;
        this.setting = setting;
        this.having = having;
    }

    /** The filter that lets every change through. */
    public static HistoryFilter all() {
        return ALL;
    }

    /** Keeps the changes to one setting, its rules and their schedule. The name may be a former one, or that of a deleted setting. */
    public HistoryFilter setting(String name) {
        return new HistoryFilter(search, requireNonNull(name, "name"), having);
    }

    /** Keeps the changes to one row of the version matrix, in place of those to a setting. */
    public HistoryFilter client(String clientType) {
        return new HistoryFilter(
                search.of(LogSearch.Owners.ofClient(Names.checkLabel("client type", clientType))), null, having);
    }

    /** Keeps the changes to rules that have these conditions, perhaps among others, and to their schedule. */
    public HistoryFilter when(Context conditions) {
        return new HistoryFilter(search, setting, requireNonNull(conditions, "conditions"));
    }

    /** Keeps one author's revisions. Case is ignored. */
    public HistoryFilter author(String name) {
        return by(new LogSearch.Signature(
                Names.checkLabel("author", name),
                search.by().since(),
                search.by().until()));
    }

    /** Keeps the revisions from this time on. */
    public HistoryFilter since(Instant time) {
        return by(new LogSearch.Signature(
                search.by().author(), Revision.millisOf(time), search.by().until()));
    }

    /** Keeps the revisions up to this time. */
    public HistoryFilter until(Instant time) {
        return by(new LogSearch.Signature(search.by().author(), search.by().since(), Revision.millisOf(time)));
    }

    /** Keeps the revisions with a higher number than this. */
    public HistoryFilter after(long revision) {
        return new HistoryFilter(search.between(revision, search.before()), setting, having);
    }

    /** Keeps the revisions with a lower number than this. Give it the last number of one page to get the next. */
    public HistoryFilter before(long revision) {
        return new HistoryFilter(search.between(search.after(), revision), setting, having);
    }

    private HistoryFilter by(LogSearch.Signature signature) {
        return new HistoryFilter(
                new LogSearch(search.after(), search.before(), signature, search.owners(), search.texts()),
                setting,
                having);
    }

    HistorySearch searchIn(Reads reads) {
        return new HistorySearch(reads, search, setting, having.features);
    }
}
