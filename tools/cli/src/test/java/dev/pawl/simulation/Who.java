package dev.pawl.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The context of a read in the model.
 *
 * @param buckets the bucket under each salt for an imagined tenant; empty for a real one
 */
record Who(String env, String tenant, Map<String, Integer> buckets) {
    static final List<Who> REAL = Stream.of("", "prod")
            .flatMap(env -> Stream.of("", "a", "b", "u1", "u2").map(tenant -> new Who(env, tenant, Map.of())))
            .toList();

    /** The real contexts, and a tenant for each way of being inside or outside the shares with these salts. */
    static List<Who> all(Set<String> salts) {
        List<Map<String, Integer>> combinations = List.of(Map.of());
        for (String salt : salts) {
            List<Map<String, Integer>> wider = new ArrayList<>();
            for (Map<String, Integer> known : combinations) {
                for (int bucket : List.of(30, 70, 100)) {
                    Map<String, Integer> next = new HashMap<>(known);
                    next.put(salt, bucket);
                    wider.add(next);
                }
            }
            combinations = wider;
        }
        List<Who> all = new ArrayList<>(REAL);
        for (Map<String, Integer> buckets : combinations) {
            all.add(new Who("", "imagined", buckets));
            all.add(new Who("prod", "imagined", buckets));
        }
        return all;
    }

    boolean meets(Key key, Value value) {
        return (key.env().isEmpty() || key.env().equals(env))
                && (key.tenant().isEmpty() || key.tenant().equals(tenant))
                && (!key.isShare() || (!tenant.isEmpty() && bucket(value.salt()) <= value.percent()));
    }

    private int bucket(String salt) {
        return buckets.containsKey(salt)
                ? buckets.get(salt)
                : Integer.remainderUnsigned(
                                Hashing.murmur3_32_fixed()
                                        .hashString(salt + ":" + tenant, UTF_8)
                                        .asInt(),
                                100)
                        + 1;
    }
}
