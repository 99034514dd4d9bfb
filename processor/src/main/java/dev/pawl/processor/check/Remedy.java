package dev.pawl.processor.check;

import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.rules.Rulebook;
import dev.pawl.locks.evidence.Assessment;
import dev.pawl.locks.evidence.Conversions;
import dev.pawl.locks.evidence.Effects;
import dev.pawl.locks.evidence.SettingChange;
import dev.pawl.locks.evidence.Side;
import dev.pawl.locks.evidence.Treatment;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.model.UpgradeModel;
import dev.pawl.processor.report.Advice;
import dev.pawl.processor.report.AnnotationCode;
import dev.pawl.processor.report.Fix;
import dev.pawl.processor.report.Inquiry;
import dev.pawl.processor.report.Succession;
import dev.pawl.version.Version;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The whole fix that makes a field the next version of a recorded setting: its version, its alias and its conversion. */
final class Remedy {
    private final GroupModel group;
    private final SettingModel setting;
    private final Lineage recorded;
    private final Definition before;
    private final SettingChange change;
    private final boolean isAnswered;
    private final Assessment assessment;

    Remedy(GroupModel group, SettingModel setting, Recorded record) {
        this.group = group;
        this.setting = setting;
        this.recorded = record.setting().lineage();
        this.before = record.latest();
        SettingChange whole = new SettingChange(record.side(), sideOf(group, setting));
        this.change = setting.meaning().conversions().tailMap(before.version(), false).values().stream()
                .reduce(Conversion::followedBy)
                .map(whole::after)
                .orElse(whole);
        this.isAnswered = Operations.leadPast(before.version(), group, setting)
                || (setting.meaning().sameAt().stream().anyMatch(version -> Versions.isBelow(before.version(), version))
                        && !Conversions.needsOperation(
                                change.before().type(), change.now().type()));
        this.assessment = isAnswered ? Assessment.SAME : change.assess();
    }

    static Side sideOf(GroupModel group, SettingModel setting) {
        return Side.of(group.name(), setting.definition(), setting.defaultIsKnown(), setting.description());
    }

    Assessment assessment() {
        return assessment;
    }

    /**
     * @param condition under which a fix that is certain applies, as a clause; empty if there is none
     * @param where follows the attributes in a message
     */
    Advice advice(String condition, String where) {
        if (assessment.treatments().equals(List.of(new Treatment.Method()))) {
            return new Advice.Question(
                    "Its stored values need a method of your own, because " + assessment.reason() + ".",
                    List.of(new Advice.Choice("", fixFor(new Treatment.Method()), where)));
        } else if (!assessment.isCertain()) {
            return new Advice.Question(
                    "What becomes of its stored values? Pawl does not choose, because " + assessment.reason() + ".",
                    choices("", where));
        }
        Treatment treatment = assessment.treatments().get(0);
        String effect = treatment.equals(Treatment.KEEP)
                ? ""
                : "Then " + Effects.of(change, assessment, treatment) + ". Pawl chooses this because "
                        + assessment.reason() + ".";
        return new Advice.Certain(new Advice.Choice(condition, fixFor(treatment), where), effect);
    }

    /** One for each effect, with {@code lead} before it. Under narrow bounds, several treatments may just refuse every sample. */
    List<Advice.Choice> choices(String lead, String where) {
        Map<String, Advice.Choice> byEffect = new LinkedHashMap<>();
        for (Treatment treatment : assessment.treatments()) {
            String effect = Effects.of(change, assessment, treatment)
                    + (change.needsNewName(treatment) ? " (give the field a new name too)" : "");
            byEffect.putIfAbsent(effect, new Advice.Choice(lead + effect, fixFor(treatment), where));
        }
        return List.copyOf(byEffect.values());
    }

    /** For a field that is known to be the setting. */
    Inquiry inquiry() {
        return Inquiry.ofValues(before.name(), succession());
    }

    /** Whether the values may stay as they are with no {@code @SameMeaning}. Under one name, only Javadoc speaks against that. */
    boolean mayStaySilently() {
        return assessment.allowsKeeping() || (before.name().equals(setting.name()) && !change.describesAnotherUnit());
    }

    Succession succession() {
        Definition now = setting.definition();
        Version major = Collections.max(List.of(
                Versions.nextMajor(before.version()),
                Versions.startOfMajor(now.version().major())));
        Version lowest = reachable(lowestVersion());
        return new Succession(
                now.name(),
                change,
                isAnswered,
                major,
                fixAt(lowest).adding(mayStaySilently() ? List.of() : List.of(AnnotationCode.sameMeaning(lowest))),
                fixAt(reachable(major)).adding(Snippets.upgradeMethod(group, setting, before.type(), major)),
                List.of(setting.place().aliasFor(before.name())));
    }

    /** The first version from this one on that the field can be given. */
    private Version reachable(Version needed) {
        Version atLeast = Collections.max(List.of(setting.definition().version(), needed));
        return setting.place().versionOf(setting.place().written(atLeast));
    }

    private Fix fixAt(Version version) {
        boolean hasAlias = setting.definition().names().contains(before.name());
        return new Fix(
                setting.site().at(""),
                hasAlias && version.equals(setting.definition().version())
                        ? null
                        : setting.place().written(version).toString(),
                setting.writtenAliases(),
                hasAlias ? List.of() : List.of(setting.place().aliasFor(before.name())),
                List.of());
    }

    private Fix fixFor(Treatment treatment) {
        return succession().fixFor(treatment);
    }

    /** The lowest that allows the differences, and the operations that the source already has. */
    private Version lowestVersion() {
        Definition same =
                setting.definition().plusAliases(List.of(before.name())).withVersion(before.version());
        return Stream.of(
                        Stream.of(Rulebook.judge(Proposal.of(same), List.of(recorded))
                                .versionNeeded()),
                        setting.meaning().conversions().keySet().stream(),
                        setting.meaning().sameAt().stream(),
                        group.upgradesOf(setting).stream().map(UpgradeModel::to))
                .flatMap(versions -> versions)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }
}
