package dev.pawl.processor.check;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import dev.pawl.locks.evidence.Pairing;
import dev.pawl.locks.evidence.SettingChange;
import dev.pawl.locks.evidence.Side;
import dev.pawl.processor.model.GroupHeader;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.report.Advice;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Fix;
import dev.pawl.processor.report.Inquiry;
import dev.pawl.processor.report.Succession;
import dev.pawl.processor.report.Tag;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** Words the findings for the recorded settings that are gone, with the new setting that each has become or may have. */
final class Removals {
    static final String WHICH = "Was it renamed? Pawl does not choose, because the names leave room for doubt.";
    static final String HOW_TO_RENAME = "\n  If it was renamed, list its name in the new field's aliases."
            + "\n  If it has moved to another module, first follow \"To another module\" in Pawl's docs/changes.md.";

    private static final int MOST_IN_AN_OFFER = 4;
    private static final int MOST_OTHER_FIELDS = 50;

    /** A recorded setting that nothing declares or retires. Two are equal only if they are one. */
    static final class Gone {
        private final GroupModel group;
        private final Recorded recorded;
        private final Side side;

        Gone(GroupModel group, Recorded recorded) {
            this.group = group;
            this.recorded = recorded;
            this.side = recorded.side();
        }

        GroupModel group() {
            return group;
        }

        String name() {
            return recorded.latest().name();
        }

        /** Whether a method of its group makes another setting from it. */
        boolean isSource() {
            return group.merges().stream()
                    .flatMap(merge -> merge.sources().stream())
                    .anyMatch(source -> source.names().contains(name()));
        }
    }

    private final List<Finding> findings = new ArrayList<>();

    /** The new settings that a finding has as a candidate, and that so have no finding of their own yet. */
    private final Set<SettingCheck> explained;

    private final List<SettingCheck> checks;
    private final List<Gone> singles;
    private final List<SettingCheck> newcomers;
    private final Pairing<Gone, SettingCheck> pairing;

    Removals(List<Gone> missed, List<SettingCheck> checks) {
        this.checks = checks;
        missed.stream()
                .filter(Gone::isSource)
                .collect(groupingBy(setting -> setting.group.name(), TreeMap::new, toList()))
                .values()
                .forEach(sources -> findings.add(findingForSources(sources)));
        List<Gone> gone = missed.stream().filter(setting -> !setting.isSource()).toList();
        RemovedSections sections = new RemovedSections(gone, checks);
        this.explained = new HashSet<>(sections.candidatesMembers());
        this.singles = gone.stream()
                .filter(setting -> RemovedSections.sectionOf(setting)
                        .filter(sections::hasCandidate)
                        .isEmpty())
                .toList();
        this.newcomers = checks.stream()
                .filter(check -> check.recorded == null
                        && !explained.contains(check)
                        && check.group.mergesOf(check.setting).isEmpty())
                .toList();
        this.pairing = new Pairing<>(pairsOf(singles, newcomers));

        // A single setting may have left its section, or have had a dot in its name.
        Set<String> dissolved = singles.stream()
                .filter(setting -> !candidatesFor(setting).isEmpty())
                .flatMap(setting -> RemovedSections.sectionOf(setting).stream())
                .collect(toSet());
        Set<String> reported = new HashSet<>();
        for (Gone setting : gone) {
            String section = RemovedSections.sectionOf(setting)
                    .filter(name -> !dissolved.contains(name))
                    .orElse(null);
            if (section == null) {
                findings.add(findingFor(setting).asking(() -> inquiryInto(setting)));
            } else if (reported.add(section)) {
                findings.add(sections.findingFor(setting.group, section));
            }
        }
    }

    List<Finding> findings() {
        return findings;
    }

    boolean explains(SettingCheck check) {
        return explained.contains(check);
    }

    private List<Pairing.Pair<Gone, SettingCheck>> pairsOf(List<Gone> gone, List<SettingCheck> newcomers) {
        List<Pairing.Pair<Gone, SettingCheck>> pairs = new ArrayList<>();
        for (SettingCheck check : gone.isEmpty() ? List.<SettingCheck>of() : newcomers) {
            Side now = Remedy.sideOf(check.group, check.setting);
            List<Pairing.Pair<Gone, SettingCheck>> found = new ArrayList<>();
            // Renames that are not recorded yet are part of this edit, so that fixing them makes no other pair look
            // certain.
            boolean alone = gone.stream()
                                    .filter(old -> old.group.name().equals(check.group.name()))
                                    .count()
                            == 1
                    && checks.stream()
                                    .filter(other -> other.group.name().equals(check.group.name())
                                            && (other.recorded == null
                                                    || !other.recorded
                                                            .latest()
                                                            .name()
                                                            .equals(other.setting.name())))
                                    .count()
                            == 1;
            gone.stream()
                    .filter(old -> old.group.name().equals(check.group.name()))
                    .forEach(old -> Pairing.weigh(old, check, inOneSection(old, check, now), alone)
                            .ifPresent(found::add));
            if (found.stream().noneMatch(Pairing.Pair::convincing)) {
                gone.stream()
                        .filter(old -> !old.group.name().equals(check.group.name())
                                && lastWord(old.name()).equals(lastWord(check.setting.name())))
                        .forEach(old -> found.add(Pairing.weighMove(old, check, new SettingChange(old.side, now))));
            }
            // One with an alias that no lock here knows has come from another module. A method with an error may be a
            // merge, and a field with one may be a rival.
            boolean hasOtherPast = !check.setting.writtenAliases().isEmpty()
                    || check.group.unreadUpgrades().contains(check.setting.field());
            boolean seesAll = check.group.unreadNames().isEmpty();
            found.forEach(pair -> pairs.add(
                    hasOtherPast || !(seesAll || pair.score() == 1)
                            ? new Pairing.Pair<>(pair.gone(), check, pair.score(), false)
                            : pair));
        }
        return pairs;
    }

    /** Within a section, its own name tells nothing of which setting is which. */
    private static SettingChange inOneSection(Gone old, SettingCheck check, Side now) {
        String alias = check.setting.place().aliasFor(old.name());
        return alias.contains(".") || check.setting.place().sections().isEmpty()
                ? new SettingChange(old.side, now)
                : new SettingChange(old.side.named(alias), now.named(lastWord(now.name())));
    }

    static String lastWord(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    private List<SettingCheck> candidatesFor(Gone gone) {
        return pairing.successorOf(gone).map(List::of).orElseGet(() -> pairing.candidatesFor(gone));
    }

    private Finding findingFor(Gone gone) {
        String headline = gone.name() + " is recorded at version "
                + gone.recorded.latest().version() + ", but is gone. Its stored values would be lost.";
        String retire = howToRetire(gone.group, gone.name()) + mergeOffer(gone);
        List<SettingCheck> candidates = candidatesFor(gone);
        if (candidates.isEmpty()) {
            return Finding.error(Tag.REMOVED, gone.group.site(), headline + HOW_TO_RENAME + retire);
        }
        explained.addAll(candidates);
        SettingCheck first = candidates.get(0);
        if (pairing.successorOf(gone).isPresent() && !wouldClaimNameTwice(first, gone)) {
            Advice advice = new Remedy(first.group, first.setting, gone.recorded)
                    .advice("it is now " + first.setting.name(), " here");
            return Finding.advised(
                    Tag.REMOVED,
                    first.setting.site(),
                    headline
                            + (advice instanceof Advice.Question
                                    ? "\n  It seems to be " + first.setting.name() + " now."
                                    : ""),
                    advice,
                    retire);
        }
        List<Advice.Choice> choices = candidates.stream()
                .flatMap(check -> new Remedy(check.group, check.setting, gone.recorded)
                                .choices(
                                        "it is now " + check.setting.name() + " and ",
                                        candidates.size() == 1 ? " here" : " on that field")
                                .stream())
                .toList();
        return Finding.advised(
                Tag.REMOVED,
                first.setting.site(),
                headline,
                new Advice.Question(WHICH, choices),
                (choices.stream().allMatch(choice -> choice.fix().additions().isEmpty())
                                ? "\n  If it was renamed and its values change, set the alias, the next major version, and a @Conversion or an @Upgrade method."
                                : "")
                        + retire);
    }

    private Inquiry inquiryInto(Gone gone) {
        Predicate<SettingCheck> isFree = check -> !wouldClaimNameTwice(check, gone);
        Function<SettingCheck, Succession> succession =
                check -> new Remedy(check.group, check.setting, gone.recorded).succession();
        List<SettingCheck> likely = candidatesFor(gone).stream().filter(isFree).toList();
        return new Inquiry(
                gone.name(),
                pairing.successorOf(gone).isPresent() && !likely.isEmpty(),
                likely.stream().map(succession).toList(),
                newcomers.stream()
                        .filter(check -> !likely.contains(check) && !pairing.isTaken(check))
                        .sorted(Comparator.comparing(
                                check -> check.setting.name(), Spelling.byDistanceFrom(gone.name())))
                        .limit(MOST_OTHER_FIELDS)
                        .filter(isFree)
                        .map(succession)
                        .toList(),
                List.of(choiceToRetire(gone.group, gone.name())),
                !mergeOffer(gone).isEmpty());
    }

    static Advice.Choice choiceToRetire(GroupModel group, String name) {
        return new Advice.Choice(
                "it was removed on purpose, and its values are no longer read", retirementOf(group, List.of(name)), "");
    }

    private static Finding findingForSources(List<Gone> sources) {
        GroupModel group = sources.get(0).group;
        List<String> names = sources.stream().map(Gone::name).toList();
        return Finding.advised(
                Tag.REMOVED,
                group.site(),
                "An upgrade method takes over the values of " + Phrases.and(names)
                        + ", but the group neither declares nor retires " + (names.size() == 1 ? "it." : "them."),
                new Advice.Certain(new Advice.Choice("", retirementOf(group, names), " on @Settings"), ""),
                "");
    }

    private static Fix retirementOf(GroupModel group, List<String> names) {
        GroupHeader header = group.header();
        return new Fix(
                group.site(),
                null,
                header.retired().stream().map(header::shortName).toList(),
                names.stream().map(header::shortName).toList(),
                List.of());
    }

    /**
     * Offers a method where several settings go and one comes, or the reverse. That holds for a group's whole edit if it is
     * small, for what is left of it beside the certain renames, or else for the settings whose names are alike.
     */
    private String mergeOffer(Gone gone) {
        List<Gone> old = singles.stream()
                .filter(other -> other.group.name().equals(gone.group.name()))
                .toList();
        List<SettingCheck> come = newcomers.stream()
                .filter(check -> check.group.name().equals(gone.group.name()))
                .toList();
        List<SettingCheck> alike =
                candidatesFor(gone).stream().filter(come::contains).toList();
        return mergeOffer(gone, old, come)
                .or(() -> mergeOffer(
                        gone,
                        old.stream()
                                .filter(other -> pairing.successorOf(other).isEmpty())
                                .toList(),
                        come.stream().filter(check -> !pairing.isTaken(check)).toList()))
                .or(() -> pairing.hasRival(gone) && !alike.isEmpty()
                        ? mergeOffer(
                                gone,
                                old.stream()
                                        .filter(other -> candidatesFor(other).contains(alike.get(0)))
                                        .toList(),
                                alike)
                        : Optional.empty())
                .orElse("");
    }

    private static Optional<String> mergeOffer(Gone gone, List<Gone> old, List<SettingCheck> come) {
        int many = Math.max(old.size(), come.size());
        return old.contains(gone) && Math.min(old.size(), come.size()) == 1 && many > 1 && many <= MOST_IN_AN_OFFER
                ? Optional.of(MergeOffer.of(
                        gone.group,
                        old.stream().map(each -> each.recorded.latest()).toList(),
                        come.stream().map(check -> check.setting).toList()))
                : Optional.empty();
    }

    /** A full name as an alias, on a field whose class serves several sections, would belong to each of them. */
    private boolean wouldClaimNameTwice(SettingCheck check, Gone gone) {
        return check.setting.place().aliasFor(gone.name()).contains(".")
                && checks.stream()
                                .filter(other -> other.setting.site().equals(check.setting.site()))
                                .count()
                        > 1;
    }

    static String howToRetire(GroupModel group, String name) {
        GroupHeader header = group.header();
        return "\n  If it was removed on purpose, add retired = \"" + header.shortName(name) + "\" to @Settings."
                + (Spelling.suggestion(name, header.retired()).isEmpty()
                        ? ""
                        : " It now has retired = "
                                + Json.ofStrings(header.retired().stream()
                                        .map(header::shortName)
                                        .toList()) + ".");
    }
}
