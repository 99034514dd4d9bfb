package dev.pawl.processor.check;

import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.GroupSchema;
import dev.pawl.internal.rules.ReleaseRules;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.report.Advice;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Fix;
import dev.pawl.processor.report.Tag;
import java.util.Optional;

/** Holds a group's release against the recorded one. */
final class ReleaseCheck {
    private ReleaseCheck() {}

    static Optional<Finding> of(GroupModel group, GroupLock recorded, GroupLock next) {
        GroupSchema before = recorded.toProposal().schema().orElse(null);
        GroupSchema after = next.toProposal().schema().orElse(null);
        if (before == null) {
            return Optional.empty();
        }
        Advice fix = new Advice.Certain(
                new Advice.Choice(
                        "", Fix.ofVersion(group.site(), ReleaseRules.next(before.release())), " on @Settings"),
                "");
        String message = after == null
                ? " has no release, but " + before.release()
                        + " is recorded. Registries would no longer tell old code from new."
                : switch (ReleaseRules.judge(after, before)) {
                    case LOWER ->
                        " is at release " + after.release() + ", but " + before.release()
                                + " is recorded. A lower release is never installed.";
                    case SCHEMA_CHANGED ->
                        " changed its schema, but release " + after.release() + " has the major.minor of the recorded "
                                + before.release() + "." + Phrases.lines(ReleaseRules.changes(before, after));
                    default -> "";
                };
        return message.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        Finding.advised(Tag.RELEASE, group.site().at("version"), group.name() + message, fix, ""));
    }
}
