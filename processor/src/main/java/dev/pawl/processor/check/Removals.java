package dev.pawl.processor.check;

import static java.util.stream.Collectors.toCollection;

import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.rules.Rulebook;
import dev.pawl.internal.text.Json;
import dev.pawl.internal.text.Spelling;
import dev.pawl.internal.text.Words;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.read.CompiledGroups;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Tag;
import dev.pawl.version.Version;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Words the finding for a recorded setting that is gone, and points to the new setting that it has probably become. */
final class Removals {
    private static final int SHARED_PREFIX = 4;

    /** The settings without a record, each of which can explain one removal. */
    private final List<SettingCheck> newcomers;

    Removals(List<SettingCheck> checks) {
        this.newcomers = checks.stream().filter(check -> check.recorded == null).collect(toCollection(ArrayList::new));
    }

    /** Whether no removal was taken for a rename to this setting. */
    boolean isUnexplained(SettingCheck check) {
        return newcomers.contains(check);
    }

    Finding ofSetting(GroupModel group, Definition gone) {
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
                headline + "\n  If it is now " + check.setting.name() + ", set version = \"" + needed
                        + "\", aliases = \"" + check.group.header().shortName(gone.name())
                        + "\" here." + Fixes.ifMeaningChanged(check.group, check.setting, gone)
                        + "\n  If it was removed on purpose, " + retire);
    }

    /** For a group whose class is gone, or has another group name. */
    Finding ofGroup(GroupLock lock, List<Definition> gone, Path file, CompiledGroups.@Nullable Found successor) {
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
                        + Words.lines(gone.stream()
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
