package dev.pawl.internal.jdbc;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.ShareCondition;
import dev.pawl.internal.store.LogQuery;
import dev.pawl.internal.store.RuleQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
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
                                + (value.startsWith(ShareCondition.MARK) ? RuleScan.SHARE : Json.of(value))));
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
