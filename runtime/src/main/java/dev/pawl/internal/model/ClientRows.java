package dev.pawl.internal.model;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.matrix.ClientRow;

/** The JSON of a matrix row. */
public final class ClientRows {
    private ClientRows() {}

    public static Json toJson(ClientRow row) {
        return new JsonFields()
                .put("clientType", row.clientType())
                .put("currentRelease", row.currentRelease())
                .put("minimumPreferredRelease", row.minimumPreferredRelease())
                .put("earliestSupportedRelease", row.earliestSupportedRelease())
                .toJson();
    }

    public static ClientRow fromJson(Json json) {
        json.withKeysAmong("clientType", "currentRelease", "minimumPreferredRelease", "earliestSupportedRelease");
        return ClientRow.of(
                json.get("clientType", Json::asString),
                json.get("currentRelease", Json::asString),
                json.get("minimumPreferredRelease", Json::asString),
                json.get("earliestSupportedRelease", Json::asString));
    }

    /** The current, preferred and earliest release. */
    public static String releasesOf(ClientRow row) {
        return row.currentRelease() + " / " + row.minimumPreferredRelease() + " / " + row.earliestSupportedRelease();
    }
}
