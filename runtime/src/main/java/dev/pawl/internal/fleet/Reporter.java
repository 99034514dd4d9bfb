package dev.pawl.internal.fleet;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.store.FleetTables;
import dev.pawl.internal.store.Head;
import dev.pawl.internal.store.Report;
import dev.pawl.internal.store.Store;
import dev.pawl.internal.thread.Daemons;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps this instance's report in the store. It works on a thread of its own, and no failure of it reaches a caller. */
public final class Reporter {
    /** A bound group. */
    public interface Source {
        /** As of the last revision that was published to it. */
        Report.Group report();

        GroupProposal group();

        /** By the names of its settings. */
        Map<String, String> descriptions();
    }

    /** Who an instance says it is. A name of null stands for its host and process. */
    public record Identity(@Nullable String name, Conditions context) {}

    private static final Duration PERIOD = Duration.ofSeconds(30);
    private static final Duration AFTER_REFUSAL = Duration.ofMinutes(5);
    private static final long FAREWELL_MILLIS = 2_000;

    /** Instances that start together can fail each other's first try to create the tables. */
    private static final int QUICK_TRIES = 3;

    private final Store store;
    private final Identity identity;
    private final Supplier<Head> applied;
    private final Set<Source> sources = new CopyOnWriteArraySet<>();
    private final Semaphore wakeUps = new Semaphore(0);
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile @Nullable Thread thread;

    private final Object reporting = new Object();
    private @Nullable String id;
    private @Nullable Report last;
    private long edition;
    private boolean hasTables;

    /** The groups whose use has been noted, and the day of that. */
    private List<Source> noted = List.of();

    private @Nullable LocalDate notedOn;

    /** {@code applied} gives the revision that all sources have reached. */
    public Reporter(Store store, Identity identity, Supplier<Head> applied) {
        this.store = store;
        this.identity = identity;
        this.applied = applied;
    }

    public synchronized void add(Source source) {
        sources.add(source);
        if (thread == null && store.isShared() && closed.getCount() > 0) {
            thread = Daemons.start("report", this::run);
        }
        wake();
    }

    /** Something that the report says may have changed. */
    public void wake() {
        if (thread != null) {
            wakeUps.release();
        }
    }

    /** A store in memory has no thread, so its one report is made when somebody asks for it. */
    public void reportIfUnshared() {
        if (!store.isShared() && !sources.isEmpty()) {
            report();
        }
    }

    /** Withdraws the report. If the database does not answer soon, it is left to lapse. */
    public synchronized void close() {
        closed.countDown();
        wakeUps.release();
        try {
            if (thread != null) {
                thread.join(FAREWELL_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        Daemons.stop(thread);
    }

    private void run() {
        int failures = 0;
        boolean isAway = false;
        try {
            // The pause gathers a burst of binds or changes into one report, and spreads the fleet's reports.
            while (!closed.await(ThreadLocalRandom.current().nextLong(50, 250), TimeUnit.MILLISECONDS)) {
                wakeUps.drainPermits();
                try {
                    report();
                    failures = 0;
                    isAway = false;
                    if (closed.getCount() > 0) {
                        boolean unused = wakeUps.tryAcquire(PERIOD.toMillis(), TimeUnit.MILLISECONDS);
                    }
                } catch (RuntimeException | OutOfMemoryError e) {
                    isAway = e instanceof UnavailableException;
                    boolean unused = closed.await(waitAfter(e, ++failures), TimeUnit.MILLISECONDS);
                }
            }
            if (!isAway || failures < QUICK_TRIES) {
                withdraw();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private long waitAfter(Throwable failure, int failures) {
        if (failure instanceof UnavailableException || failures < QUICK_TRIES) {
            return Daemons.backOffMillis(failures);
        } else if (failures == QUICK_TRIES) {
            Log.info(
                    "This instance works, but cannot report itself, so pawl instances does not list it. Call reporting(false) if that is meant. "
                            + failure.getMessage());
        }
        return (notedOn == null ? AFTER_REFUSAL : PERIOD).toMillis();
    }

    private void report() {
        synchronized (reporting) {
            // The head is read first, so that the rest is at least as new as the report claims.
            Head head = applied.get();
            Report report = new Report(
                    last == null ? requireNonNullElseGet(identity.name(), Reporter::hostAndProcess) : last.name(),
                    Report.THIS_RELEASE,
                    identity.context(),
                    sources.stream().map(Source::report).toList());
            edition += report.equals(last) ? 0 : 1;
            last = report;
            id = id != null
                    ? id
                    : new UUID(
                                    ThreadLocalRandom.current().nextLong(),
                                    System.nanoTime() ^ ProcessHandle.current().pid() << 40)
                            .toString();
            FleetTables.Beat beat = new FleetTables.Beat(id, edition, head.revision(), head.stamp());
            store.report(tables -> {
                // Create the tables only once. If they vanish later, a restore is under way, and new tables would make
                // it fail.
                if (!hasTables) {
                    tables.create();
                }
                if (!tables.renew(beat)) {
                    tables.put(beat, report);
                }
            });
            boolean isFirst = !hasTables;
            hasTables = true;
            if (isFirst) {
                indexRules();
            }
            noteUses();
        }
    }

    /** Adds the index if it is missing. That blocks writes, so it is not tried again after a timeout. */
    private void indexRules() {
        try {
            store.report(FleetTables::indexRules);
        } catch (PawlException e) {
            Log.info(
                    "The index pawl_rule_by_key was not added, so the check of a relation is slower. To add it, start one instance with a longer timeout. "
                            + e.getMessage());
        }
    }

    /** It may ask a name server, so only the reporting thread calls it. */
    private static String hostAndProcess() {
        String process = ":" + ProcessHandle.current().pid();
        try {
            return InetAddress.getLocalHost().getHostName() + process;
        } catch (UnknownHostException e) {
            return requireNonNullElse(System.getenv("HOSTNAME"), "unknown") + process;
        }
    }

    /**
     * Records which settings are in use, once a day and after a bind. All instances share these rows, so it has its
     * own transaction.
     */
    private void noteUses() {
        List<Source> bound = List.copyOf(sources);
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        if (!today.equals(notedOn) || !bound.equals(noted)) {
            store.report(tables -> Uses.note(bound, tables));
            noted = bound;
            notedOn = today;
        }
    }

    private void withdraw() {
        synchronized (reporting) {
            try {
                String reported = id;
                if (reported != null) {
                    store.report(tables -> tables.remove(reported));
                }
                noteUses();
            } catch (RuntimeException e) {
                // Nothing more can be done. The report expires by itself.
            }
        }
    }
}
