package dev.pawl.internal.jdbc;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.ShareCondition;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the rules that can hold beside some conditions, without reading the others. A rule's key is the JSON of its
 * conditions, so the rules for other tenants stand together in the index, and the scan leaps over them.
 */
final class RuleScan {
    /** How a share starts in a key. */
    private static final String SHARE = ShareCondition.IN_JSON;

    private static final int FIRST_PAGE = 16;
    private static final int LARGEST_PAGE = 16_384;

    private final Sql sql;
    private final String query;
    private final long settingId;
    private final Conditions given;
    private final Set<Conditions> found = new HashSet<>();
    private Conditions last = Conditions.NONE;

    RuleScan(Sql sql, long settingId, Conditions given) {
        this.sql = sql;
        this.settingId = settingId;
        this.given = given;
        this.query = "SELECT rule_key, conditions FROM pawl_rule WHERE "
                + sql.dialect().rulesBetween(sql) + " LIMIT ?";
    }

    /** Scans the keys between two texts, in the order of their bytes. */
    Set<Conditions> from(String start, String end) {
        String after = start;
        for (int size = FIRST_PAGE; ; size = Math.min(2 * size, LARGEST_PAGE)) {
            List<String> keys = sql.list(query, this::take, settingId, after, settingId, end, size);
            if (keys.size() < size) {
                return found;
            }
            after = keys.get(size - 1);
            String feature = last.featureAgainst(given);
            int at = feature == null ? -1 : after.indexOf(Json.of(feature) + ":");
            if (feature != null && at >= 0 && !after.startsWith(SHARE, at + feature.length() + 3)) {
                String prefix = after.substring(0, at) + Json.of(feature) + ":";
                String value = requireNonNull(given.valueOf(feature));
                if (!value.equals(ShareCondition.ANY) && value.length() <= Limits.NAME_LENGTH) {
                    from(prefix + Json.of(value), prefix + Json.of(value) + "~");
                }
                from(prefix + SHARE, prefix + SHARE + "~");
                // Every value starts with a quote, and this is the character after that.
                after = prefix + "#";
            }
        }
    }

    private String take(ResultSet row) throws SQLException {
        try {
            last = Conditions.parse(row.getString(2), last);
            if (last.featureAgainst(given) == null) {
                found.add(last);
            }
        } catch (PawlException damaged) {
            // Readers skip it, and say so.
            last = Conditions.NONE;
        }
        return row.getString(1);
    }
}
