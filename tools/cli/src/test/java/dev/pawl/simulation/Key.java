package dev.pawl.simulation;

import dev.pawl.simulation.Action.Setting;
import java.util.Map;
import java.util.TreeMap;

/** Names a rule in the model. An empty {@code env} or {@code tenant} is no condition. */
record Key(Setting setting, String env, String tenant, boolean isShare) {
    static Key of(Setting setting, String where) {
        return new Key(
                setting,
                where.contains("env=prod") ? "prod" : "",
                where.contains("tenant=") ? where.substring(where.length() - 1) : "",
                where.contains("%"));
    }

    boolean fits(Code code) {
        return env.isEmpty() || code.features().contains("env");
    }

    int priority(Code code) {
        int ofEnv = env.isEmpty() ? 0 : 2 << code.features().indexOf("env");
        int ofTenant = tenant.isEmpty() && !isShare ? 0 : 2 << code.features().indexOf("tenant");
        return ofEnv + ofTenant - (isShare ? 1 : 0);
    }

    /** Whether one read can meet both rules. There is only one environment with rules. */
    boolean meets(Key other) {
        return tenant.isEmpty() || other.tenant.isEmpty() || tenant.equals(other.tenant);
    }

    Map<String, String> named() {
        Map<String, String> named = new TreeMap<>(Map.of("env", env, "tenant", tenant));
        named.values().removeIf(String::isEmpty);
        return named;
    }

    /** The conditions without the setting, as text. */
    String where() {
        return named() + (isShare ? " by tenant" : "");
    }
}
