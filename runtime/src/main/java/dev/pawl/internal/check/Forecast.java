package dev.pawl.internal.check;

import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.state.State;
import dev.pawl.version.Version;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What will become of some scheduled steps if nobody writes again.
 *
 * @param refusals the steps that will not be made at their time
 * @param oldCodeBreaches where steps will break a relation for old code
 * @param isComplete false if it has stopped at the limit on its work
 */
record Forecast(
        Map<Playback.Event, Playback.Refusal> refusals,
        Map<Occasion, Breaches.Breach> oldCodeBreaches,
        boolean isComplete) {
    static final String PAST_THE_LIMIT =
            "Pawl cannot check all later scheduled changes against their relations, because that would compare more than a million rules.";

    private static final long MOST_REPEATED_READS = 1_000_000;

    /** A time at which a relation breaks for the code of two versions. */
    record Occasion(Instant time, Relations.PairKey pair, Version holder, Version other) {}

    static Forecast of(State start, Collection<RuleKey> keys, Breaches breaches, Instant now) {
        Playback playback = new Playback(start, breaches);
        Map<Occasion, Breaches.Breach> found = new LinkedHashMap<>();
        playback.catchUp(keys, now);
        Instant time = now;
        while (true) {
            for (Breaches.Breach breach :
                    breaches.forOldCode(playback.latestChange()).toList()) {
                found.put(
                        new Occasion(
                                time,
                                breach.pair().key(),
                                breach.link().holder().version(),
                                breach.link().other().version()),
                        breach);
            }
            Optional<Instant> next = playback.nextTime();
            if (next.isEmpty() || breaches.repeatedReads() > MOST_REPEATED_READS) {
                return new Forecast(playback.refusals(), found, next.isEmpty());
            }
            time = next.get();
            playback.advance();
        }
    }
}
