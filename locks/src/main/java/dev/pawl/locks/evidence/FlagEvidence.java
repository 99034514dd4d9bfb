package dev.pawl.locks.evidence;

import dev.pawl.internal.conversion.Step;
import java.util.ArrayList;
import java.util.List;

/** A boolean stays a boolean: has its sense flipped? Only its names can settle that, since a default flips for other reasons too. */
final class FlagEvidence {
    private static final Treatment NEGATE = Treatment.Steps.of(new Step.Negate());
    private static final List<Treatment> EITHER = List.of(Treatment.KEEP, NEGATE);

    private FlagEvidence() {}

    static Assessment of(SettingChange change) {
        NameWords old = change.before().words();
        NameWords next = change.now().words();
        NameMatch match = change.names();
        boolean flips = old.opposes(next) || old.isNegative() != next.isNegative();
        boolean isClear = old.hasClearSense() && next.hasClearSense() && !match.contrasts();
        boolean bothSet =
                change.before().sample().isPresent() && change.now().sample().isPresent();
        if (!change.isRenamed() || (!flips && match.isExact() && old.hasClearSense() == next.hasClearSense())) {
            return Assessment.SAME;
        } else if (flips
                && isClear
                && (old.opposes(next)
                        ? (match.contained() && old.isNegative() != next.isNegative()) || isBlocked(old, next)
                        : match.isExact())) {
            return Assessment.certain("the sense of its name flips", NEGATE);
        } else if (old.opposes(next)
                || (flips && (isClear ? match.shared() > 0 : hasSubjectOf(old, next) || hasSubjectOf(next, old)))
                || match.contrasts()) {
            return Assessment.insist("the sense of its name may have flipped", EITHER);
        } else if (bothSet && !change.before().sample().equals(change.now().sample())) {
            return Assessment.insist("its default flips, and its names do not say whether its sense does", EITHER);
        }
        boolean isReworded = !match.contained() && (!bothSet || match.shared() == 0);
        return flips || isReworded
                ? Assessment.ask("its names do not say whether its sense stays", EITHER)
                : Assessment.SAME;
    }

    private static boolean hasSubjectOf(NameWords name, NameWords other) {
        return name.subject().containsAll(other.subject());
    }

    /** "Block" is a noun too, so it denies only where it takes the place of a word that allows. */
    private static boolean isBlocked(NameWords old, NameWords next) {
        List<String> denying = new ArrayList<>((old.affirms() ? next : old).subject());
        return denying.remove("block") && denying.equals((old.affirms() ? old : next).subject());
    }
}
