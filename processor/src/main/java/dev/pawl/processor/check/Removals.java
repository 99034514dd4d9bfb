package dev.pawl.processor.check;

import static java.util.stream.Collectors.toCollection;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.rules.Rulebook;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.Naming;
import dev.pawl.processor.model.Place;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.read.CompiledGroups;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Tag;
import dev.pawl.version.Version;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Words the finding for a recorded setting that is gone, and points to the new setting that it has probably become. */
public final class Removals {
    private static final int SHARED_PREFIX = 4;

    /** The settings without a record, each of which can explain one removal. */
    private final List<SettingCheck> newcomers;

    /** The sections that hold a recorded setting, and so are no renames. */
    private final Set<String> recordedSections = new HashSet<>();

    /** By the name that is gone. */
    private final Map<String, Place.Section> renamedSections = new HashMap<>();

    Removals(List<SettingCheck> checks) {
        checks.stream()
                .filter(check -> check.recorded != null)
                .forEach(check -> check.setting
                        .place()
                        .sections()
                        .forEach(
                                section -> recordedSections.add(section.naming().name())));
        this.newcomers = checks.stream().filter(check -> check.recorded == null).collect(toCollection(ArrayList::new));
    }

    /** Whether no removal was taken for a rename to this setting. */
    boolean isUnexplained(SettingCheck check) {
        return newcomers.contains(check);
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

    /** It is the same finding for each setting in the section, and so is reported once. */
    private Optional<Finding> ofSection(GroupModel group, Definition gone) {
        List<String> sections = goneSectionsOf(group, gone.name());
        if (sections.isEmpty()) {
            return Optional.empty();
        }
        String name = sections.get(0);
        String rest = gone.name().substring(name.length());
        Optional<Place.Section> successor = Optional.ofNullable(renamedSections.get(name))
                .or(() -> newcomers.stream()
                        .flatMap(check -> check.setting.place().sections().stream()
                                .filter(section -> check.setting
                                                .name()
                                                .equals(section.naming().name() + rest)
                                        && isNew(section)))
                        .min(Comparator.comparing(section -> section.naming().name(), Spelling.byDistanceFrom(name))));
        String headline =
                "The section " + name + " is recorded, but is gone. The stored values of its settings would be lost.";
        String retire = "\n  If it was removed on purpose, add retired = \""
                + group.header().shortName(name) + "\" to @Settings.";
        if (successor.isEmpty()) {
            // A single setting may have left it, or have had a dot in its name.
            return successorOf(gone, group.name()).isPresent()
                    ? Optional.empty()
                    : Optional.of(Finding.error(
                            Tag.REMOVED,
                            group.site(),
                            headline + "\n  If it was renamed, list its name in the new field's aliases." + retire));
        }
        Place.Section section = successor.get();
        renamedSections.put(name, section);
        newcomers.removeIf(check -> check.setting.name().equals(section.naming().name() + rest));
        List<String> aliases = Stream.concat(
                        section.written().stream(), Stream.of(Naming.shortName(section.prefix(), name)))
                .toList();
        return Optional.of(Finding.error(
                Tag.REMOVED,
                section.site(),
                headline + "\n  If it is now " + section.naming().name() + ", set version = \"1."
                        + (section.minor() + 1) + "\", aliases = " + Fixes.strings(aliases) + " here." + retire));
    }

    private boolean isNew(Place.Section section) {
        return !renamedSections.containsValue(section)
                && !recordedSections.contains(section.naming().name());
    }

    Finding ofSetting(GroupModel group, Definition gone) {
        return ofSection(group, gone).orElseGet(() -> ofSingle(group, gone));
    }

    private Finding ofSingle(GroupModel group, Definition gone) {
        String headline = gone.name() + " is recorded at version " + gone.version()
                + ", but is gone. Its stored values would be lost.";
        String retire = "add retired = \"" + group.header().shortName(gone.name()) + "\" to @Settings.";
        if (!Spelling.suggestion(gone.name(), group.header().retired()).isEmpty()) {
            retire += " It now has retired = "
                    + Json.ofStrings(group.header().retired().stream()
                            .map(group.header()::shortName)
                            .toList()) + ".";
        }
        Optional<SettingCheck> successor = successorOf(gone, group.name());
        if (successor.isEmpty()) {
            return Finding.error(
                    Tag.REMOVED,
                    group.site(),
                    headline
                            + "\n  If it was renamed, list its name in the new field's aliases.\n  If it was removed on purpose, "
                            + retire);
        }
        SettingCheck check = successor.get();
        newcomers.remove(check);
        Definition renamed =
                check.setting.definition().plusAliases(List.of(gone.name())).withVersion(gone.version());
        Version needed = Rulebook.judge(
                        Proposal.of(renamed), List.of(Proposal.of(gone).lineage()))
                .versionNeeded();
        return Finding.error(
                Tag.REMOVED,
                check.setting.site(),
                headline + "\n  If it is now " + check.setting.name() + ", set version = \""
                        + check.setting.place().written(needed) + "\", aliases = \""
                        + check.setting.place().shortName(gone.name())
                        + "\" here." + Fixes.ifMeaningChanged(check.group, check.setting, gone)
                        + "\n  If it was removed on purpose, " + retire);
    }

    /** The message for a group whose class no compile has seen. */
    public static String ofGoneClass(GroupLock lock, Path file) {
        return ofGroup(lock, lock.active().stream().map(LockedSetting::latest).toList(), file, null)
                .message();
    }

    /** For a group whose class is gone, or has another group name. */
    static Finding ofGroup(GroupLock lock, List<Definition> gone, Path file, CompiledGroups.@Nullable Found successor) {
        String cause = "its class " + lock.className() + " is gone";
        String restore = "Restore the class";
        if (successor != null) {
            cause = lock.className()
                    + (successor.group().isEmpty() ? " has no @Settings" : " is now the group " + successor.group());
            restore = "Restore @Settings(name = \"" + lock.group() + "\")";
        }
        return Finding.error(
                Tag.REMOVED,
                successor == null ? null : successor.site().at("name"),
                "The group " + lock.group() + " is recorded, but " + cause
                        + ". The stored values of these settings would be lost:"
                        + Phrases.lines(gone.stream()
                                .map(setting -> setting.name() + " " + setting.version())
                                .toList())
                        + "\n  " + restore
                        + ", or move each setting with a higher version and its full name as an alias: aliases = \""
                        + gone.get(0).name()
                        + "\".\n  To drop the group on purpose, delete " + file + ".");
    }

    private Optional<SettingCheck> successorOf(Definition gone, String group) {
        String word = lastWord(gone.name());
        Predicate<SettingCheck> alike =
                check -> check.setting.definition().type().equals(gone.type());
        return newcomers.stream()
                .filter(check -> lastWord(check.setting.name()).equals(word)
                        || (check.group.name().equals(group)
                                && (alike.test(check) || resembles(word, lastWord(check.setting.name())))))
                .min(Comparator.<SettingCheck, Boolean>comparing(
                                check -> !resembles(word, lastWord(check.setting.name())))
                        .thenComparing(check -> !alike.test(check))
                        .thenComparing(check ->
                                !check.setting.definition().defaultValue().equals(gone.defaultValue()))
                        .thenComparing(check -> check.setting.name(), Spelling.byDistanceFrom(gone.name())));
    }

    private static boolean resembles(String a, String b) {
        return a.regionMatches(true, 0, b, 0, SHARED_PREFIX)
                || !Spelling.suggestion(a, List.of(b)).isEmpty();
    }

    private static String lastWord(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
