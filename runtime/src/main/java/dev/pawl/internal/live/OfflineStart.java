package dev.pawl.internal.live;

import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.read.Binding;
import dev.pawl.internal.write.Deploy;
import dev.pawl.internal.write.GroupPlan;
import dev.pawl.internal.write.WritePath;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets a process start from its cache file while the database is down, and catch up later. The engine's lock guards it. */
final class OfflineStart {
    private final CacheFile cache;
    private final Replica replica;
    private final Health health;
    private final Log log;

    /** The groups that were bound from the file, and have yet to be reconciled. */
    private final List<GroupProposal> pending = new ArrayList<>();

    OfflineStart(Path file, Replica replica, Health health, Log log) {
        this.cache = new CacheFile(file, log);
        this.replica = replica;
        this.health = health;
        this.log = log;
    }

    void loadMatrix(UnavailableException outage) {
        cache.open(outage, replica)
                .read(reads -> replica.fetchCached(reads, null))
                .run();
        health.failed(outage);
    }

    /** Binds a group {@code online} or, if the database is down, from the file. */
    GroupPlan bind(GroupProposal group, Function<GroupPlan, @Nullable Binding> follower, Supplier<GroupPlan> online) {
        // In a known outage, each group would wait for the timeout anew.
        if (health.lastError().orElse(null) instanceof UnavailableException known && cache.knows(group)) {
            return bindFromFile(group, follower, known);
        }
        try {
            return online.get();
        } catch (UnavailableException outage) {
            if (!cache.knows(group)) {
                throw new UnavailableException(
                        outage.getMessage() + "\n  The cache file " + cache + " has no copy of " + group.title() + ".",
                        outage);
            }
            return bindFromFile(group, follower, outage);
        }
    }

    private GroupPlan bindFromFile(
            GroupProposal group, Function<GroupPlan, @Nullable Binding> follower, UnavailableException outage) {
        Done<GroupPlan> done = cache.open(outage, replica).read(reads -> {
            Deploy deploy = new Deploy(group);
            GroupPlan plan = deploy.planAfter(new WritePath().check(deploy, Attribution.ofCurrentUser(), reads));
            return new Done<>(plan, replica.fetchCached(reads, follower.apply(plan)));
        });
        done.publish().run();
        pending.add(group);
        health.failed(outage);
        Log.warn(group.title() + " starts from the cache file " + cache
                + ", and is reconciled when the database is back.");
        return done.result();
    }

    /** A refusal is final. Any other failure, such as a missing grant, is tried again at the next call. */
    void reconcilePending(Function<GroupProposal, GroupPlan> reconcile) {
        PawlException failure = null;
        for (GroupProposal group : List.copyOf(pending)) {
            try {
                GroupPlan plan = reconcile.apply(group);
                pending.remove(group);
                plan.refusal()
                        .ifPresentOrElse(health::refused, () -> plan.warnings().forEach(log::warnOnce));
            } catch (UnavailableException e) {
                throw e;
            } catch (PawlException e) {
                failure = e;
            }
        }
        health.postponed(failure);
    }

    /** Writes the file, if the replica has come from the database and has changed. */
    void save() {
        if (replica.isAt(replica.head()) && cache.isBehind(replica)) {
            cache.save(replica);
        }
    }
}
