package dev.pawl.internal.jdbc;

import static java.util.stream.Collectors.joining;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.ShareCondition;
import dev.pawl.internal.store.LogQuery;
import dev.pawl.internal.store.LogSearch;
import dev.pawl.internal.store.RuleQuery;
import dev.pawl.internal.store.SettingRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The condition of a paged query, with its parameters. */
final class Where {
    private final StringJoiner clauses = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
    private final List<Object> parameters = new ArrayList<>();

    static Where of(LogQuery query) {
        return new Where()
                .add("c.setting_id = ?", query.settingId())
                .add("c.revision = ?", query.revision())
                .add("c.kind = ?", query.kind() == null ? null : query.kind().name())
                .add("c.subject = ?", query.subject());
    }

    /** For {@code pawl_change c} joined with {@code pawl_revision r}. {@code spellings} gives the stored forms of an author's name. */
    static Where of(LogSearch search, Dialect dialect, Function<String, List<String>> spellings) {
        LogSearch.Signature by = search.by();
        Where where = new Where()
                .add("c.revision > ?", search.after())
                .add("c.revision < ?", search.before())
                .add("r.epoch_millis >= ?", by.since() == 0 ? null : by.since())
                .add("r.epoch_millis <= ?", by.until() == Long.MAX_VALUE ? null : by.until())
                .add("(c.kind <> 'SETTING' OR c.subject <> ?)", SettingRow.RESERVED);
        String author = by.author();
        if (author != null) {
            where.addAny("1 = 0", "r.author = ?", spellings.apply(author));
        }
        String hasText = dialect.positionFunction() + "(c.detail, ?) > 0";
        LogSearch.Owners owners = search.owners();
        if (owners != null) {
            Set<Long> ids = new TreeSet<>(owners.settingIds());
            if (owners.scheduleId() != 0) {
                ids.add(owners.scheduleId());
                where.addAny("c.setting_id <> " + owners.scheduleId(), hasText, owners.scheduleTexts());
            }
            where.clauses.add(ids.stream().map(String::valueOf).collect(joining(", ", "c.setting_id IN (", ")")));
            where.add("c.kind = ?", owners.kind() == null ? null : owners.kind().name())
                    .add("c.subject = ?", owners.subject());
        }
        search.texts().forEach(any -> where.addAny("1 = 0", hasText, any));
        return where;
    }

    private void addAny(String first, String clause, List<String> each) {
        clauses.add("(" + first + (" OR " + clause).repeat(each.size()) + ")");
        parameters.addAll(each);
    }

    /** In JSON every quote inside a text is escaped, so the text of a pair is found only where it is that pair. */
    static Where of(RuleQuery query, @Nullable Long scheduleId, Dialect dialect) {
        Where where = query.settingId() != null
                ? new Where().add("setting_id = ?", query.settingId())
                : new Where().add("setting_id <> ?", scheduleId);
        query.having()
                .toMap()
                .forEach((feature, value) -> where.add(
                        hasText(dialect),
                        Json.of(feature) + ":"
                                + (value.startsWith(ShareCondition.MARK) ? ShareCondition.IN_JSON : Json.of(value))));
        return where;
    }

    /** Whether a rule's conditions have the text of one parameter. */
    static String hasText(Dialect dialect) {
        return dialect.positionFunction() + "(conditions, ?) > 0";
    }

    private Where add(String clause, @Nullable Object parameter) {
        if (parameter != null) {
            clauses.add(clause);
            parameters.add(parameter);
        }
        return this;
    }

    /** Its own, and then those of the rest of the query. */
    Object[] parameters(Object... more) {
        return Stream.concat(parameters.stream(), Stream.of(more)).toArray();
    }

    @Override
    public String toString() {
        return clauses.toString();
    }
}
