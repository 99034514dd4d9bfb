package dev.pawl.processor.check;

import dev.pawl.internal.message.Phrases;
import dev.pawl.locks.history.Amendment;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Tag;
import dev.pawl.version.Version;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Keeps the answers that a branch has recorded, when it starts again from its base. An annotation may be deleted once it is
 * recorded, and the branch's lock then has the only copy. Without it, a fix would guess anew, or nothing would convert.
 */
public final class AmendCheck {
    private final String base;
    private final LockIndex start;
    private final LockIndex branch;

    public AmendCheck(Amendment amendment, LockIndex start) {
        this.base = amendment.base().name();
        this.start = start;
        this.branch = new LockIndex(amendment.working());
    }

    /** Adds an error for each operation that only the branch's lock has, and leaves each question of meaning to the user. */
    public void revise(List<Finding> findings, List<GroupModel> groups) {
        findings.replaceAll(finding -> finding.tag() == Tag.MEANING ? finding.withoutFix() : finding);
        groups.forEach(group -> group.settings()
                .forEach(setting -> lostOperations(group, setting).ifPresent(findings::add)));
    }

    private Optional<Finding> lostOperations(GroupModel group, SettingModel setting) {
        List<String> names = setting.definition().names();
        Set<Version> known = new HashSet<>(setting.meaning().conversions().keySet());
        group.upgradesOf(setting).forEach(upgrade -> known.add(upgrade.to()));
        start.recorded(names, group.name())
                .ifPresent(lineage -> known.addAll(lineage.upgrades().keySet()));
        List<String> lost = branch.recorded(names, group.name()).stream()
                .flatMap(lineage -> lineage
                        .upgrades()
                        .headMap(setting.definition().version(), true)
                        .keySet()
                        .stream()
                        .filter(to -> !known.contains(to))
                        .map(to -> "to " + to + ": "
                                + Objects.toString(lineage.conversions().get(to), "an upgrade method")))
                .toList();
        return lost.isEmpty()
                ? Optional.empty()
                : Optional.of(Finding.error(
                                Tag.HISTORY_LOST,
                                setting.site(),
                                "Starting again from " + base + " would lose conversions of " + setting.name()
                                        + " that only the lock has."
                                        + Phrases.lines(lost)
                                        + "\n  Write them in the source again. If its values need no converting, restore the lock from "
                                        + base + ", and record.")
                        .concerning(setting.site()));
    }
}
