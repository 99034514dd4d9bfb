package dev.pawl.processor.check;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.pawl.locks.evidence.NameMatch;
import dev.pawl.locks.evidence.NameWords;
import dev.pawl.locks.evidence.Pairing;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.Naming;
import dev.pawl.processor.model.Place;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.report.Advice;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Fix;
import dev.pawl.processor.report.Inquiry;
import dev.pawl.processor.report.Tag;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Finds the recorded sections that are gone as a whole, and the new section that each has become. */
final class RemovedSections {
    private static final double FAR_CLOSER = 0.25;

    /** By full name, with what follows that name in each of its settings. */
    private final Map<String, Set<String>> gone = new LinkedHashMap<>();

    private final Map<Place.Section, List<SettingCheck>> come = new LinkedHashMap<>();
    private final Pairing<String, Place.Section> pairing;

    RemovedSections(List<Removals.Gone> settings, List<SettingCheck> checks) {
        for (Removals.Gone setting : settings) {
            sectionOf(setting)
                    .ifPresent(name -> gone.computeIfAbsent(name, key -> new HashSet<>())
                            .add(setting.name().substring(name.length())));
        }
        checks.forEach(check -> check.setting
                .place()
                .sections()
                .forEach(section ->
                        come.computeIfAbsent(section, key -> new ArrayList<>()).add(check)));
        come.values().removeIf(members -> members.stream().anyMatch(check -> check.recorded != null));

        List<Pairing.Pair<String, Place.Section>> pairs = new ArrayList<>();
        gone.forEach((name, old) -> come.forEach(
                (section, members) -> weigh(name, old, section, members).ifPresent(pairs::add)));
        // Sections of one class have the same settings, so one whose own name is far closer leaves the others no claim.
        this.pairing = new Pairing<>(pairs.stream()
                .filter(pair -> pairs.stream()
                        .noneMatch(
                                other -> other.gone().equals(pair.gone()) && other.score() > pair.score() + FAR_CLOSER))
                .toList());
    }

    /** The settings in a section speak for it more than its own name does. */
    private static Optional<Pairing.Pair<String, Place.Section>> weigh(
            String name, Set<String> old, Place.Section section, List<SettingCheck> members) {
        String next = section.naming().name();
        long shared = members.stream()
                .filter(check ->
                        old.stream().anyMatch(rest -> check.setting.name().equals(next + rest)))
                .count();
        if (shared == 0) {
            return Optional.empty();
        }
        String group = members.get(0).group.name();
        NameWords before = new NameWords(name.substring(name.lastIndexOf('.') + 1));
        NameWords now = new NameWords(next.substring(next.lastIndexOf('.') + 1));
        double ofMembers = 2.0 * shared / (old.size() + members.size());
        double ofName = NameMatch.of(before, now).score();
        boolean convincing = ofMembers >= 0.5
                && !NameMatch.areOpposites(before, now)
                && (name.startsWith(group + ".") || ofName == 1);
        return Optional.of(new Pairing.Pair<>(name, section, (ofMembers + ofName) / 2, convincing));
    }

    /** The outermost section around a setting that is gone with it. */
    static Optional<String> sectionOf(Removals.Gone setting) {
        return goneSectionsOf(setting.group(), setting.name()).stream().findFirst();
    }

    /** The sections around a full name, the outermost first, in which the group has no setting any more. */
    static List<String> goneSectionsOf(GroupModel group, String name) {
        List<String> gone = new ArrayList<>();
        int end = name.startsWith(group.name() + ".")
                ? name.indexOf('.', group.name().length() + 1)
                : -1;
        for (; end >= 0; end = name.indexOf('.', end + 1)) {
            String prefix = name.substring(0, end + 1);
            if (Stream.concat(group.settings().stream().map(SettingModel::name), group.unreadNames().stream())
                    .noneMatch(other -> other.startsWith(prefix))) {
                gone.add(name.substring(0, end));
            }
        }
        return gone;
    }

    boolean hasCandidate(String name) {
        return !candidatesFor(name).isEmpty();
    }

    private List<Place.Section> candidatesFor(String name) {
        return pairing.successorOf(name).map(List::of).orElseGet(() -> pairing.candidatesFor(name));
    }

    /** The new settings that are judged once it is settled what a section has become. */
    Set<SettingCheck> candidatesMembers() {
        return gone.keySet().stream()
                .flatMap(name -> candidatesFor(name).stream())
                .flatMap(section -> requireNonNull(come.get(section)).stream())
                .collect(toSet());
    }

    Finding findingFor(GroupModel group, String name) {
        String headline =
                "The section " + name + " is recorded, but is gone. The stored values of its settings would be lost.";
        String retire = Removals.howToRetire(group, name);
        List<Place.Section> candidates = candidatesFor(name);
        List<Advice.Choice> choices = candidates.stream()
                .map(section -> new Advice.Choice(
                        "it is now " + section.naming().name(),
                        new Fix(
                                section.site(),
                                "1." + (section.minor() + 1),
                                section.written(),
                                List.of(Naming.shortName(section.prefix(), name)),
                                List.of()),
                        candidates.size() == 1 ? " here" : " on that field"))
                .toList();
        Supplier<Inquiry> inquiry = () -> new Inquiry(
                name,
                false,
                List.of(),
                List.of(),
                Stream.concat(choices.stream(), Stream.of(Removals.choiceToRetire(group, name)))
                        .toList(),
                false);
        if (candidates.isEmpty()) {
            return Finding.error(Tag.REMOVED, group.site(), headline + Removals.HOW_TO_RENAME + retire)
                    .asking(inquiry);
        }
        Advice advice = pairing.successorOf(name).isPresent()
                ? new Advice.Certain(choices.get(0), "")
                : new Advice.Question(Removals.WHICH, choices);
        return Finding.advised(Tag.REMOVED, candidates.get(0).site(), headline, advice, retire)
                .asking(inquiry);
    }
}
