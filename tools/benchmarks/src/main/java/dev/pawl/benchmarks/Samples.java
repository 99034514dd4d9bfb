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

    double time(Work work) throws Exception {
        long start = System.nanoTime();
        work.run();
        double sample = (System.nanoTime() - start) / 1e6;
        add(sample);
        return sample;
    }

    int size() {
        return millis.size();
    }

    /** Half the width of the median's 95% confidence interval, which lies between two ranks whatever the distribution. */
    double spreadOfMedian() {
        List<Double> sorted = millis.stream().sorted().toList();
        int outside = Math.max(0, (int) (size() / 2.0 - 0.98 * Math.sqrt(size())));
        return (sorted.get(size() - 1 - outside) - sorted.get(outside)) / 2;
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
