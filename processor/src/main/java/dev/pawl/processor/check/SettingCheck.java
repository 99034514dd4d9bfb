package dev.pawl.processor.check;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.rules.Rulebook;
import dev.pawl.internal.rules.Verdict;
import dev.pawl.locks.evidence.Assessment;
import dev.pawl.locks.evidence.SettingChange;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.Place;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.model.UpgradeModel;
import dev.pawl.processor.report.Advice;
import dev.pawl.processor.report.AnnotationCode;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Fix;
import dev.pawl.processor.report.Tag;
import dev.pawl.version.Version;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Holds one setting against its record, and words the rulebook's verdict for somebody who is looking at the source. */
final class SettingCheck {
    final GroupModel group;
    final SettingModel setting;
    final @Nullable Recorded recorded;
    private final Operations operations;
    private final Verdict verdict;

    SettingCheck(GroupModel group, SettingModel setting, @Nullable Recorded recorded) {
        this.group = group;
        this.setting = setting;
        this.recorded = recorded;
        this.operations =
                Operations.of(group, setting, recorded == null ? null : recorded.setting(), /* hasLock= */ true);
        Verdict judged = Rulebook.judge(
                proposal(),
                recorded == null ? List.of() : List.of(recorded.setting().lineage()));
        // Only the recorded default, where it stands in for one that the compiler hides, can be outside the type.
        this.verdict = judged.finding() == Verdict.Finding.DEFAULT_DOES_NOT_FIT && !setting.defaultIsKnown()
                ? judged.overruled(Verdict.Finding.HIGHER, List.of())
                : judged;
    }

    /** The recorded operations are taken as declared here; {@link UpgradeCheck} has better words for those that are not. */
    private Proposal proposal() {
        Definition declared = setting.definition();
        SortedSet<Version> targets =
                group.upgradesOf(setting).stream().map(UpgradeModel::to).collect(toCollection(TreeSet::new));
        if (recorded != null) {
            targets.removeIf(to -> !Versions.isBelow(recorded.latest().version(), to));
            targets.addAll(recorded.setting().lineage().upgrades().keySet());
            declared = setting.defaultIsKnown()
                    ? declared
                    : declared.withDefault(recorded.latest().defaultValue());
        }
        targets.removeIf(to -> Versions.isBelow(setting.definition().version(), to));
        return Proposal.of(Lineage.of(List.of(declared), targets, operations.conversions()));
    }

    /** The setting as the lock should have it, if there is no finding. */
    LockedSetting toLock() {
        return new LockedSetting(
                KeyHistory.record(group, setting, verdict.result(), recorded)
                        .unguarded(setting.meaning().anyValueAt()),
                setting.description(),
                false,
                operations.fingerprints(),
                operations.unknownPast());
    }

    KeyCheck keyCheck() {
        return new KeyCheck(group, setting, verdict.result(), recorded);
    }

    /** {@code mayStartAnywhere} holds for a group that has no lock yet. */
    Optional<Finding> finding(boolean mayStartAnywhere) {
        Optional<Finding> finding = recorded == null ? asNew(mayStartAnywhere) : againstRecord(recorded);
        if (finding.isEmpty() && !group.unreadUpgrades().contains(setting.field())) {
            finding = new ConversionCheck(group, setting)
                    .finding(recorded == null ? null : recorded.setting().lineage())
                    .or(() -> new UpgradeCheck(
                                    group,
                                    setting,
                                    recorded,
                                    operations.conversions().keySet())
                            .finding())
                    .or(() -> recorded == null ? Optional.empty() : changeOfMeaning(recorded));
        }
        return finding.map(found -> found.concerning(setting.site()));
    }

    /** A warning for a conversion that is not recorded yet, and that has another unit than the two defaults show. */
    Optional<Finding> doubtOfConversion() {
        if (recorded == null) {
            return Optional.empty();
        }
        Version last = recorded.latest().version();
        NavigableMap<Version, Conversion> declared =
                setting.meaning().conversions().tailMap(last, false);
        if (declared.isEmpty()
                || group.upgradesOf(setting).stream().anyMatch(method -> Versions.isBelow(last, method.to()))) {
            return Optional.empty();
        }
        Conversion whole =
                declared.values().stream().reduce(Conversion::followedBy).orElseThrow();
        return new SettingChange(recorded.side(), Remedy.sideOf(group, setting))
                .evidentInPlaceOf(whole)
                .map(evident -> Finding.warning(
                        Tag.MEANING,
                        setting.site(),
                        setting.name() + " has the conversion " + whole + ", but its default goes from "
                                + recorded.latest().defaultText() + " to "
                                + setting.definition().defaultText() + ", as it would by:"
                                + Phrases.lines(AnnotationCode.conversion(declared.lastKey(), evident))
                                + "\n  Check which is right. The warning ends when this version is recorded."));
    }

    private Optional<Finding> asNew(boolean mayStartAnywhere) {
        // A class that serves several groups or sections has one version for all, and this use of it may be the latest.
        // A former name that no lock here has is from another module, or was deployed unrecorded. The registry judges
        // that step.
        if (mayStartAnywhere
                || !setting.place().isOwn()
                || !setting.definition().aliases().isEmpty()
                || setting.definition().version().equals(Versions.FIRST)) {
            return Optional.empty();
        }
        return error(
                Tag.FIRST_VERSION,
                "version",
                " is not in the lock, but is at version " + setting.definition().version()
                        + ".\n  Set version = \"1.0\" or, if it was renamed, list its former name in aliases."
                        + " If it comes from another group, give that name in full.");
    }

    private Optional<Finding> againstRecord(Recorded record) {
        Definition before = record.latest();
        Version declared = setting.definition().version();
        if (record.setting().retired() && !Versions.isBelow(before.version(), declared)) {
            return error(
                    Tag.NAME_TAKEN,
                    "",
                    " has the name of " + before.name() + ", which was retired at version " + before.version()
                            + " and keeps its rules.\n  Choose another name or, to bring it back, set version = \""
                            + written(verdict.versionNeeded()) + "\".");
        }
        if (!setting.definition().names().contains(before.name())
                && !before.names().contains(setting.name())) {
            return advised(
                    Versions.isBelow(before.version(), declared) ? Tag.NAME_TAKEN : Tag.UNVERSIONED_CHANGE,
                    "aliases",
                    " has a former name of " + before.name() + " as an alias, but not that name itself.",
                    remedy(record).advice("it is that setting", ""),
                    "");
        }
        return switch (verdict.finding()) {
            case FORMER_NAME ->
                error(
                        Tag.NAME_TAKEN,
                        "name",
                        " is a former name of " + before.name()
                                + ".\n  Choose another name or, to rename it back, add aliases = \""
                                + setting.place().shortName(before.name()) + "\".");
            case LOWER, LOWER_AND_ALTERED ->
                error(
                        Tag.VERSION_DECREASED,
                        "version",
                        " is at version " + declared + ", but " + before.version() + " is recorded.\n  Set version = \""
                                + written(before.version())
                                + "\" or, to undo a change, make that a change of its own at \""
                                + written(versionToUndo(record)) + "\""
                                + (setting.definition().names().contains(before.name())
                                        ? ""
                                        : ", with aliases = \""
                                                + setting.place().shortName(before.name()) + "\"")
                                + ".");
            case UNVERSIONED_CHANGE ->
                renamedSection(before)
                        .or(() -> changed(
                                Tag.UNVERSIONED_CHANGE,
                                "",
                                " changed, but is still at version " + declared + ".",
                                record));
            case DEFAULT_DOES_NOT_FIT ->
                error(
                        Tag.BAD_DEFAULT,
                        "",
                        " has a type that does not accept the recorded default." + Phrases.lines(verdict.details())
                                + "\n  Change the default in one version, and the type in the next.");
            case NEEDS_MAJOR ->
                changed(
                        Tag.NEEDS_MAJOR,
                        "version",
                        " has a major change, but " + before.version() + " to " + declared + " is a minor step.",
                        record);
            default -> Optional.empty();
        };
    }

    /** A version that is not recorded yet, that no operation covers, and that looks like a change of unit or sense. */
    private Optional<Finding> changeOfMeaning(Recorded record) {
        boolean isRenamed = !record.latest().name().equals(setting.name());
        if (!isRenamed && record.latest().version().equals(setting.definition().version())) {
            return Optional.empty();
        }
        Remedy remedy = remedy(record);
        Assessment assessment = remedy.assessment();
        if (remedy.mayStaySilently()) {
            return Optional.empty();
        }
        return advised(
                Tag.MEANING,
                "",
                (isRenamed ? " was " + record.latest().name() : " has another unit in its Javadoc")
                        + ", and its stored values would be kept as they are.",
                remedy.advice("their meaning changes", ""),
                assessment.isCertain()
                        ? "\n  If their meaning stays, add:\n    "
                                + AnnotationCode.sameMeaning(
                                        setting.definition().version())
                        : "");
    }

    /** One step of a section's version serves all the settings in it, so they have one finding. */
    private Optional<Finding> renamedSection(Definition before) {
        for (Place.Section section : setting.place().sections()) {
            for (String former : section.naming().aliases()) {
                // A setting that is renamed inside it has a step of its own.
                if (before.name()
                        .equals(former
                                + setting.name()
                                        .substring(Math.min(
                                                section.naming().name().length(),
                                                setting.name().length())))) {
                    return Optional.of(Finding.advised(
                            Tag.UNVERSIONED_CHANGE,
                            section.site(),
                            "The section " + former + " is now "
                                    + section.naming().name() + ", but is still at version 1." + section.minor() + ".",
                            new Advice.Certain(
                                    new Advice.Choice(
                                            "", Fix.ofVersion(section.site(), "1." + (section.minor() + 1)), " here"),
                                    ""),
                            ""));
                }
            }
        }
        return Optional.empty();
    }

    private Version written(Version version) {
        return setting.place().written(version);
    }

    private Version versionToUndo(Recorded record) {
        if (record.setting().lineage().upgrades().higherKey(setting.definition().version()) != null) {
            return Versions.nextMajor(record.latest().version());
        }
        Definition same = setting.definition().withVersion(record.latest().version());
        return Rulebook.judge(Proposal.of(same), List.of(record.setting().lineage()))
                .versionNeeded();
    }

    private Remedy remedy(Recorded record) {
        return new Remedy(group, setting, record);
    }

    private Optional<Finding> changed(Tag tag, String attribute, String headline, Recorded record) {
        return advised(
                tag,
                attribute,
                headline + Phrases.lines(verdict.differences()),
                remedy(record).advice("", ""),
                "");
    }

    private Optional<Finding> advised(Tag tag, String attribute, String headline, Advice advice, String further) {
        return Optional.of(
                Finding.advised(tag, setting.site().at(attribute), setting.name() + headline, advice, further)
                        .asking(() -> remedy(requireNonNull(recorded)).inquiry()));
    }

    private Optional<Finding> error(Tag tag, String attribute, String message) {
        return Optional.of(Finding.error(tag, setting.site().at(attribute), setting.name() + message));
    }
}
