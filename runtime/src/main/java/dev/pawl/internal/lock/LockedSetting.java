package dev.pawl.internal.lock;

import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.MergeCode;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.Versions;
import dev.pawl.version.Version;
import java.util.Map;
import java.util.TreeMap;

/**
 * Every recorded version of a setting. The description is its Javadoc, and is not versioned.
 *
 * @param fingerprints of the bodies of its upgrade methods, where they are known
 * @param unknownPast whether the lock started it above major 1
 */
public record LockedSetting(
        Lineage lineage, String description, boolean retired, Map<Version, String> fingerprints, boolean unknownPast) {
    /** What a build of this lock would declare, with nothing known of the sources of its merges. */
    public Proposal toProposal() {
        return toProposal(Map.of());
    }

    Proposal toProposal(Map<Version, MergeCode> merges) {
        return new Proposal(lineage, true, Map.of(), fingerprints, unknownPast, merges);
    }

    /** The setting as it was at one of its versions, when it had this description. */
    public LockedSetting until(Version last, String descriptionThen) {
        Map<Version, String> kept = new TreeMap<>(fingerprints);
        kept.keySet().removeIf(to -> Versions.isBelow(last, to));
        return new LockedSetting(lineage.until(last), descriptionThen, /* retired= */ false, kept, unknownPast);
    }

    /** The first name, which keeps the setting in its place in the file through every rename. */
    public String key() {
        return lineage.versions().get(0).name();
    }

    public Definition latest() {
        return lineage.latest();
    }
}
