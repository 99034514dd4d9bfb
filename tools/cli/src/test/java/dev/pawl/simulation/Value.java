package dev.pawl.simulation;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/**
 * What a rule says in the model.
 *
 * @param percent that of its share of the tenants; -1 if it has none
 * @param salt empty until the share is made, if none was given
 * @param byEra the number that the code of each era gets; empty if there is no rule
 */
record Value(int percent, String salt, Map<Integer, Integer> byEra) {
    static final Value NONE = new Value(-1, "", Map.of());

    /** Stands for a note so large that two of them are past the limit on a scheduled change. */
    static final int BIG = 19;

    boolean exists() {
        return !byEra.isEmpty();
    }

    /** The number in the latest era. */
    int present() {
        return byEra.get(Collections.max(byEra.keySet()));
    }

    Value with(int era, int number) {
        Map<Integer, Integer> all = new HashMap<>(byEra);
        all.put(era, number);
        return new Value(percent, salt, all);
    }

    /** Whether new code cannot tell the two apart. */
    boolean isLike(Value other) {
        return toString().equals(other.toString());
    }

    @Override
    public String toString() {
        return exists() ? present() + (percent < 0 ? "" : " for " + percent + "% " + salt) : "none";
    }
}
