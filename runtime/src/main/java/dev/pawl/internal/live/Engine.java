package dev.pawl.internal.live;

import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.internal.fleet.OriginCheck;
import dev.pawl.internal.fleet.Reporter;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.read.Binding;
import dev.pawl.internal.state.StoredState;
import dev.pawl.internal.store.Head;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.Report;
import dev.pawl.internal.store.Store;
import dev.pawl.internal.store.Writes;
import dev.pawl.internal.write.Committed;
import dev.pawl.internal.write.Deploy;
import dev.pawl.internal.write.GroupPlan;
import dev.pawl.internal.write.Proposer;
import dev.pawl.internal.write.Review;
import dev.pawl.internal.write.WritePath;
import dev.pawl.matrix.ClientRow;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Joins a store and this process's replica of it. One lock spans each transaction that moves the replica and the
 * publishing after it, so a write is visible when it returns and revisions appear in order. Reads of values take no
 * part in any of this.
 */
public final class Engine implements AutoCloseable {

    private static final Duration STANDBY_PAUSE = Duration.ofMillis(10);

    private final Store store;
    private final EngineOptions options;
    private final EngineLock lock;
    private final Log log = new Log();
    private final Health health = new Health();
    private final Replica replica;
    private final Watcher watcher;
    private final Timers timers;
    private final @Nullable OfflineStart offline;

    private final @Nullable Reporter reporter;
    private final WritePath writePath = new WritePath();
    private final ReportedInstances instances;
    private volatile boolean closed;

    private Engine(Store store, EngineOptions options) {
        this.store = store;
        this.options = options;
        this.lock = new EngineLock(store, options.timeout());
        this.timers = new Timers(this, options.pollInterval(), options.clock());
        this.replica = new Replica(log, options.cacheFile() != null, timers, writePath::forgetTables);
        this.reporter = options.identity() == null ? null : new Reporter(store, options.identity(), replica::head);
        this.instances = new ReportedInstances(this, store, replica, reporter);
        this.watcher = new Watcher(options.pollInterval(), this::tryRefresh, timers, options.clock());
        this.offline = options.cacheFile() == null ? null : new OfflineStart(options.cacheFile(), replica, health, log);
    }

    /** Loads the matrix from the store or, failing that, from the cache file. */
    public static Engine open(Store store, EngineOptions options) {
        Engine engine = new Engine(store, options);
        try {
            engine.load();
            return engine;
        } catch (RuntimeException e) {
            store.close();
            throw e;
        }
    }

    private void load() {
        try {
            store.read(reads -> replica.fetch(reads, null)).run();
            health.succeeded();
        } catch (UnavailableException outage) {
            if (offline == null) {
                throw outage;
            }
            offline.loadMatrix(outage);
            watch();
        }
    }

    public Attribution attribution() {
        return options.attribution();
    }

    public Instant now() {
        return options.clock().now();
    }

    public String place() {
        return store.place();
    }

    public Log log() {
        return log;
    }

    public ReportedInstances instances() {
        return instances;
    }

    public Health health() {
        return health;
    }

    public long revision() {
        return replica.head().revision();
    }

    public Map<String, ClientRow> clients() {
        return replica.clients();
    }

    public <T extends @Nullable Object> T read(Function<Reads, T> work) {
        checkOpen();
        return store.read(work);
    }

    /** What the bound settings say of themselves. */
    public List<Report.Group> boundGroups() {
        return replica.followers().stream().map(Binding::report).toList();
    }

    /** The stored state of a transaction that this engine has started. */
    public StoredState stateOf(Reads reads) {
        return writePath.stateOf(reads);
    }

    /** Tells what a write would do, within a transaction that this engine has started. */
    public Review check(Proposer proposer, Attribution by, Reads reads) {
        return writePath.check(proposer, by, reads);
    }

    /** Makes a write, unless its review refuses it. */
    public Committed commit(Proposer proposer, Attribution by) {
        Committed made = locked(() -> publish(store.write(writes -> {
            Review review = writePath.check(proposer, by, writes);
            OptionalLong revision =
                    writePath.commit(review, writes, options.clock().now());
            return new Done<>(new Committed(review, revision, writes.head().revision()), replica.fetch(writes, null));
        })));
        return new Committed(made.review().withInstances(instances::forCheck), made.revision(), made.head());
    }

    /** Removes some of the oldest revisions below {@code end}, but never the latest. That is itself no revision. */
    public OptionalLong prune(long end, int most) {
        return locked(() -> publish(store.write(writes -> {
            OptionalLong removed =
                    writes.removeOldestRevisions(Math.min(end, writes.head().revision()), most);
            return new Done<>(removed, replica.fetch(writes, null));
        })));
    }

    /** Tells what a deploy would do, within a transaction that this engine has started. */
    public GroupPlan plan(GroupProposal group, Reads reads) {
        Deploy deploy = new Deploy(group);
        return deploy.planAfter(writePath.check(deploy, options.attribution(), reads));
    }

    /** A message if another service has lately bound a group of the same name. */
    public Optional<String> clashOf(GroupProposal group) {
        return OriginCheck.clashOf(group, store, false);
    }

    /** Fills an empty store from an export, which includes the history. */
    public void restore(Consumer<Writes> content) {
        locked(() -> publish(store.write(writes -> {
            content.accept(writes);
            return new Done<>(writes.head(), replica.fetch(writes, null));
        })));
    }

    public GroupPlan declare(GroupProposal group) {
        return locked(() -> reconcile(group, plan -> null));
    }

    /**
     * Reconciles a group and starts to feed it, or throws.
     *
     * @param follower makes the follower for an accepted plan, before anything is written; it may be asked twice
     */
    public void bind(GroupProposal group, Function<GroupPlan, Binding> follower) {
        Function<GroupPlan, @Nullable Binding> ifAccepted = plan -> {
            Binding binding = follower.apply(plan.orThrow());
            binding.expectMerges(plan);
            return binding;
        };
        Supplier<GroupPlan> online = () -> reconcileAndCheckOrigin(group, ifAccepted);
        GroupPlan plan = locked(() -> {
            GroupPlan made = offline == null ? online.get() : offline.bind(group, ifAccepted, online);
            saveCache();
            if (reporter != null) {
                replica.followers().forEach(reporter::add);
            }
            return made;
        });
        plan.warnings().forEach(log::warnOnce);
        // A value that ended while nothing ran must not be served.
        timers.run();
        for (Binding bound : replica.followers()) {
            bound.brokenRelations();
        }
        watch();
    }

    private GroupPlan reconcileAndCheckOrigin(GroupProposal group, Function<GroupPlan, @Nullable Binding> follower) {
        try {
            GroupPlan plan = reconcile(group, follower);
            OriginCheck.clashOf(group, store, reporter != null).ifPresent(log::warnOnce);
            return plan;
        } catch (UnavailableException outage) {
            throw outage;
        } catch (PawlException refused) {
            // If another service has a group of this name, its settings are the likely cause.
            clashOf(group).ifPresent(log::warnOnce);
            throw refused;
        }
    }

    /** Changes a bound group without touching the store, and publishes the result to its readers. */
    public void revise(Binding follower, Runnable change) {
        locked(() -> {
            change.run();
            follower.publish(revision());
            follower.announce();
            wakeReporter();
            return follower;
        });
    }

    /** Takes the write lock only if there is something to write, so that a user who may only read can bind. */
    private GroupPlan reconcile(GroupProposal group, Function<GroupPlan, @Nullable Binding> follower) {
        Done<GroupPlan> unchanged = this.<@Nullable Done<GroupPlan>>readCurrent(reads -> {
            GroupPlan plan = GroupPlan.of(group, reads);
            if (plan.writes()) {
                return null;
            }
            // A refusal lists everything that is wrong, the rules in the way of other settings too.
            GroupPlan whole = plan.againstRules(stateOf(reads));
            return new Done<>(whole, replica.fetch(reads, follower.apply(whole)));
        });
        return publish(
                unchanged != null
                        ? unchanged
                        : store.write(writes -> {
                            Deploy deploy = new Deploy(group);
                            Review review = writePath.check(deploy, options.attribution(), writes);
                            GroupPlan plan = deploy.planAfter(review);
                            Binding joining = follower.apply(plan);
                            writePath.commit(review, writes, options.clock().now());
                            return new Done<>(plan, replica.fetch(writes, joining));
                        }));
    }

    /** Reads from a server that has all that the replica has. Another connection may lead to one, or the standby may catch up. */
    private <T extends @Nullable Object> T readCurrent(Function<Reads, T> work) {
        long deadline = System.nanoTime() + options.timeout().toNanos();
        while (true) {
            List<T> result = store.read(
                    reads -> replica.isAheadOf(reads) ? List.of() : Collections.singletonList(work.apply(reads)));
            if (!result.isEmpty()) {
                return result.get(0);
            } else if (System.nanoTime() - deadline >= 0
                    || Thread.currentThread().isInterrupted()) {
                throw new UnavailableException(standbyLags(), null);
            }
            LockSupport.parkNanos(STANDBY_PAUSE.toNanos());
        }
    }

    private String standbyLags() {
        return "A connection to the database " + store
                + " has led to a standby that lacks changes which this instance has seen, so Pawl does not read from it."
                + "\n  If the registry has been restored and this instance reaches only standbys, restart the instance.";
    }

    private <T> T publish(Done<T> done) {
        done.publish().run();
        wakeReporter();
        health.succeeded();
        if (offline != null || timers.nanosLeft() <= 0) {
            watcher.wake();
        }
        if (!store.isShared() && timers.nanosLeft() <= 0) {
            watcher.start();
        }
        return done.result();
    }

    /** Starts to follow other processes' changes, if there can be any, and tells whether this call started it. */
    public boolean watch() {
        boolean started = store.isShared() && watcher.start();
        if (started && options.notifications()) {
            store.listen(watcher::wake);
        }
        return started;
    }

    /** Catches up with the store. */
    public void refresh() {
        Head before = replica.head();
        // An outage shows here, before the lock is taken, so that it does not hold up other callers.
        Head head = this.<@Nullable Head>read(reads -> {
            if (replica.isAheadOf(reads)) {
                return null;
            }
            if (store.takeSignOfRestore()) {
                replica.expectRestore();
            }
            if (offline == null && !replica.isAt(reads.head())) {
                tryToFollow(reads, before);
            }
            return reads.head();
        });
        if (head == null) {
            // It is no failure, because the values are newer than that standby's. The status shows no refresh either.
            log.warnOnce(standbyLags());
            return;
        }
        if (replica.isBehind(head) || offline != null) {
            locked(() -> {
                if (offline != null) {
                    offline.reconcilePending(group -> reconcile(group, accepted -> null));
                }
                if (replica.isBehind(head)) {
                    readCurrent(reads -> replica.fetch(reads, null)).run();
                    wakeReporter();
                }
                saveCache();
                return head;
            });
        }
        health.succeeded();
    }

    /**
     * Catches up within the transaction that has read the head, to save a second one. It does nothing if another
     * thread is updating the replica, or has done so since.
     */
    private void tryToFollow(Reads reads, Head before) {
        lock.holdIfFree(() -> {
            if (!closed && replica.head().equals(before)) {
                replica.fetch(reads, null).run();
                wakeReporter();
            }
        });
    }

    /** As {@link #refresh}, with a failure left to the status. */
    public boolean tryRefresh() {
        try {
            refresh();
            return true;
        } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
            if (!closed) {
                health.failed(
                        e instanceof PawlException known ? known : new PawlException("The refresh failed: " + e, e));
            }
            return false;
        }
    }

    /** Does once what the refresh thread does: catches up, and makes the scheduled changes that are due. */
    public void poll() {
        watcher.poll();
    }

    /** Waits for a refresh that is under way, which shows its values to readers before it starts their listeners. */
    public void awaitPublished() {
        locked(() -> replica);
    }

    /** Something that the instance reports may have changed. */
    public void wakeReporter() {
        if (reporter != null) {
            reporter.wake();
        }
    }

    private void saveCache() {
        if (offline != null) {
            offline.save();
        }
    }

    private <T> T locked(Supplier<T> work) {
        checkOpen();
        return lock.hold(() -> {
            checkOpen();
            return work.get();
        });
    }

    public boolean isClosed() {
        return closed;
    }

    private void checkOpen() {
        if (closed) {
            throw new PawlException("The registry is closed. Open another; bound settings keep their last values.");
        }
    }

    @Override
    public void close() {
        closed = true;
        watcher.stop();
        if (reporter != null) {
            reporter.close();
        }
        lock.holdIfFree(this::saveCache);
        store.close();
    }
}
