package dev.pawl.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;

/** Timings in milliseconds. */
final class Samples {
    interface Work {
        void run() throws Exception;
    }

    private final List<Double> millis = new ArrayList<>();

    void add(double sample) {
        millis.add(sample);
    }

    void time(Work work) throws Exception {
        long start = System.nanoTime();
        work.run();
        add((System.nanoTime() - start) / 1e6);
    }

    /** Counts only this thread's time on a processor. A wait for the disk is the same at each size, and would hide growth. */
    void timeOnCpu(Work work) throws Exception {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long start = threads.getCurrentThreadCpuTime();
        work.run();
        add((threads.getCurrentThreadCpuTime() - start) / 1e6);
    }

    double median() {
        return percentile(50);
    }

    double percentile(int percent) {
        return millis.stream()
                .sorted()
                .skip(((long) millis.size() * percent + 99) / 100 - 1)
                .findFirst()
                .orElseThrow();
    }
}
