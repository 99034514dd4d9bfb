package dev.pawl.internal.jdbc;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.store.LogQuery;
import dev.pawl.internal.store.RuleQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** The condition of a paged query, with its parameters. */
final class Where {
    private final StringJoiner clauses = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
    private final List<Object> parameters = new ArrayList<>();

    static Where of(LogQuery query) {
        return new Where().equal("c.setting_id", query.settingId()).equal("c.revision", query.revision());
    }

    /** In JSON every quote inside a text is escaped, so the text of a pair is found only where it is that pair. */
    static Where of(RuleQuery query, Dialect dialect) {
        Where where = new Where().equal("setting_id", query.settingId());
        query.having()
                .toMap()
                .forEach((feature, value) -> where.add(hasText(dialect), Json.of(feature) + ":" + Json.of(value)));
        return where;
    }

    /** Whether a rule's conditions have the text of one parameter. */
    static String hasText(Dialect dialect) {
        return dialect.positionFunction() + "(conditions, ?) > 0";
    }

    private Where equal(String column, OptionalLong value) {
        value.ifPresent(number -> add(column + " = ?", number));
        return this;
    }

    private void add(String clause, Object parameter) {
        clauses.add(clause);
        parameters.add(parameter);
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
