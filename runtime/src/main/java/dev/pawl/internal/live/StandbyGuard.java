package dev.pawl.internal.live;

import dev.pawl.internal.store.Head;
import dev.pawl.internal.store.Reads;
import org.jspecify.annotations.Nullable;

/**
 * Tells a standby that lags from a restored backup. Both show an earlier history than the replica has. Suppose a pool leads to
 * the primary and to a standby in turn: if the replica followed both, a value would flip between old and new.
 */
final class StandbyGuard {
    /** Identifies the transaction that wrote the replica's head. See {@code Reads.markOfHead}. */
    private volatile long mark;

    /** The head that the last restore or promotion took away. A standby may still be on its way to it. */
    private volatile @Nullable Head abandoned;

    /** Whether this transaction shows a state from before the head that is held. */
    boolean lags(Reads reads, Head held) {
        return !reads.head().equals(held) && mayBeEarlier(reads, held) && reads.mayLack(mark);
    }

    private boolean mayBeEarlier(Reads reads, Head held) {
        Head lost = abandoned;
        return reads.head().revision() < held.revision()
                || (lost != null && (reads.head().revision() <= lost.revision() || reads.has(lost)));
    }

    /** Returns what to run once the replica has moved from {@code held} to this transaction's head. */
    Runnable follow(Reads reads, Head held, boolean continues) {
        long next = reads.markOfHead();
        return () -> {
            mark = next;
            abandoned = continues || held.revision() == 0 ? abandoned : held;
        };
    }
}
