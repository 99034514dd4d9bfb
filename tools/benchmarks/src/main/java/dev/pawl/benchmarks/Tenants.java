package dev.pawl.benchmarks;

import dev.pawl.Context;
import dev.pawl.Edit;
import dev.pawl.Registry;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The data of the reads by tenant: numbered tenants with ten distinct values, and a fixed random sequence of requests. */
final class Tenants {
    static final int REQUESTS = 1024;
    static final int VALUES = 10;

    final int count;
    /** Equal to the stored names but other objects, as names that come from requests are. */
    final String[] requested = new String[REQUESTS];

    private final int[] numbers;

    Tenants(int count) {
        this.count = count;
        this.numbers = new Random(1).ints(REQUESTS, 0, count).toArray();
        Arrays.setAll(requested, request -> name(numbers[request]));
    }

    static String name(int number) {
        return "tenant-" + number;
    }

    Map<String, Integer> toMap() {
        Map<String, Integer> values = new HashMap<>();
        IntStream.range(0, count).forEach(number -> values.put(name(number), number % VALUES));
        return values;
    }

    void setRules(Registry registry, String setting) {
        Edit edit = registry.admin().edit();
        IntStream.range(0, count)
                .forEach(number ->
                        edit.setRule(setting, Context.of("tenant", name(number)), Integer.toString(number % VALUES)));
        edit.commit();
    }

    Context[] contexts() {
        return Arrays.stream(requested).map(name -> Context.of("tenant", name)).toArray(Context[]::new);
    }

    /** Checks a contender's answer to each request. */
    void check(IntUnaryOperator answer) {
        IntStream.range(0, REQUESTS)
                .forEach(request -> Report.check(answer.applyAsInt(request), numbers[request] % VALUES));
    }
}
