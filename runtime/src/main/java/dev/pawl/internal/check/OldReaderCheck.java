package dev.pawl.internal.check;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.rules.Reader;
import dev.pawl.internal.state.Draft;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.Remedy;
import dev.pawl.internal.state.RuleUpdate;
import dev.pawl.version.Version;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells which old code does not get a value that a proposal sets, now or at the value's time, and why. */
public final class OldReaderCheck {
    /** Rules with the same cause get one warning, which names the first of them. */
    private record Cause(long settingId, List<Version> readers, String fate, boolean isNow) {}

    private final Draft draft;
    private final Map<Long, List<Reader>> oldReaders = new HashMap<>();
    private final Set<Cause> told = new HashSet<>();
    private final List<Finding> findings = new ArrayList<>();
    private boolean hasToldOfShares;

    public OldReaderCheck(Draft draft) {
        this.draft = draft;
    }

    public List<Finding> findings() {
        for (RuleUpdate update : draft.rules()) {
            if (update.intent() == RuleUpdate.Intent.SETS_VALUE) {
                check(update, null, update.before().inForce(), update.after().inForce());
            }
            update.changesLater()
                    .forEach(later -> check(
                            update,
                            later.time(),
                            later.before().inForce(),
                            later.after().inForce()));
        }
        return findings;
    }

    private void check(
            RuleUpdate update, @Nullable Instant time, @Nullable StoredRule before, @Nullable StoredRule after) {
        if (after == null) {
            return;
        }
        Finding.Subject subject =
                time == null ? update.subject() : update.subject().at(time);
        if (after.conditions().share() != null) {
            checkShare(subject, before, after);
        }
        Lineage lineage = update.row().lineage();
        List<Reader> readers = oldReaders.computeIfAbsent(
                update.row().id(),
                id -> lineage.versions().subList(0, lineage.versions().size() - 1).stream()
                        .map(old -> Reader.at(lineage, old.version()))
                        .toList());
        if (readers.isEmpty()) {
            return;
        }
        Eras.Trace trace = new Eras(lineage).trace(after);
        Map<Version, Json> had = before == null ? Map.of() : new Eras(lineage).earlierValuesOf(before);
        List<Version> frozen = new ArrayList<>();
        List<Version> skipping = new ArrayList<>();
        String why = null;
        boolean goesBack = false;
        for (Reader reader : readers) {
            Reader.Take take = reader.take(trace);
            if (take.barrier() != null) {
                Version era = requireNonNull(reader.operation());
                boolean changes = !Objects.equals(had.get(era), trace.earlier().get(era));
                if (time == null && draft.givesValueBefore(update.key(), era)) {
                    continue;
                } else if (changes && draft.purpose() == Draft.Purpose.TIMER) {
                    // The step has its own value for this code, for example because it was scheduled before an
                    // upgrade.
                    continue;
                }
                goesBack |= changes;
                frozen.add(reader.own().version());
                why = take.obstacle();
            } else if (take.value() == null) {
                skipping.add(reader.own().version());
            }
        }
        if (why != null) {
            boolean isOtherShare = before != null && !before.conditions().equals(after.conditions());
            String fate = isOtherShare ? "keep the value that they had, for the new share" : "keep what they had";
            add(
                    update,
                    subject,
                    after,
                    frozen,
                    (goesBack ? "go back to what they had then" : fate) + ", because " + why + ".",
                    new Remedy.ValueForOldCode(Collections.max(frozen), time != null));
        }
        add(update, subject, after, skipping, "skip it, because their type or their features do not allow it.", null);
    }

    private void checkShare(Finding.Subject subject, @Nullable StoredRule before, StoredRule after) {
        if (!hasToldOfShares) {
            hasToldOfShares = true;
            findings.add(
                    new Finding(
                            Finding.Kind.NEEDS_NEWER_PAWL,
                            subject,
                            "Instances on Pawl 1.0 or 1.1 ignore a share, and read the next rule that applies, or the default."));
        }
        String salt = after.conditions().salt();
        if (before != null && !before.conditions().salt().equals(salt)) {
            findings.add(new Finding(
                    Finding.Kind.CHANGES_SALT,
                    subject,
                    "The share " + after.conditions() + " of " + subject.setting() + " gets the salt " + salt
                            + " in place of " + before.conditions().salt()
                            + ", so some that were inside it may now be outside."));
        }
    }

    private void add(
            RuleUpdate update,
            Finding.Subject subject,
            StoredRule rule,
            List<Version> readers,
            String fate,
            @Nullable Remedy remedy) {
        if (!readers.isEmpty() && told.add(new Cause(update.row().id(), readers, fate, subject.time() == null))) {
            findings.add(new Finding(
                    Finding.Kind.MISSES_OLD_CODE,
                    subject,
                    "The rule " + rule + " of " + subject.setting() + " does not reach readers at "
                            + readers.stream().map(Version::toString).collect(joining(", ")) + ". They " + fate,
                    remedy,
                    subject.time() == null ? readers : List.of(),
                    null));
        }
    }
}
