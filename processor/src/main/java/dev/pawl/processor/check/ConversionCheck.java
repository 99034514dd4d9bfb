package dev.pawl.processor.check;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.conversion.Step;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.type.Shape;
import dev.pawl.locks.evidence.Conversions;
import dev.pawl.locks.evidence.NameWords;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.model.UpgradeModel;
import dev.pawl.processor.report.AnnotationCode;
import dev.pawl.processor.report.Fault;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Tag;
import dev.pawl.version.Version;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Holds the conversions in a setting's source against its recorded versions, types and names. */
final class ConversionCheck {
    private final SettingModel setting;
    private final NavigableMap<Version, Conversion> declared;
    private final NavigableMap<Version, UpgradeModel> methods = new TreeMap<>();

    ConversionCheck(GroupModel group, SettingModel setting) {
        this.setting = setting;
        this.declared = setting.meaning().conversions();
        group.upgradesOf(setting).forEach(upgrade -> methods.put(upgrade.to(), upgrade));
    }

    Optional<Finding> finding(@Nullable Lineage recorded) {
        try {
            declared.keySet().forEach(this::checkTarget);
            if (recorded != null) {
                checkNoneIsRewritten(recorded);
                checkTypes(recorded.latest());
                checkName(recorded);
                declared.tailMap(recorded.latest().version(), false).forEach(this::checkRenames);
            }
            return Optional.empty();
        } catch (Fault fault) {
            return Optional.of(fault.finding());
        }
    }

    private void checkTarget(Version to) {
        Version version = setting.definition().version();
        if (Versions.isBelow(version, to)) {
            throw bad(" has a conversion to " + to + ", but is at version " + version + ".\n  Set version = \"" + to
                    + "\", or correct the target.");
        } else if (methods.containsKey(to)) {
            throw bad(" has both a conversion and the method "
                    + requireNonNull(methods.get(to)).method() + " to " + to + ".\n  Keep one.");
        }
    }

    private void checkNoneIsRewritten(Lineage recorded) {
        Version last = recorded.latest().version();
        for (Version to : targets().headSet(last, true)) {
            Conversion run = recorded.conversions().get(to);
            if (!Conversion.sameSteps(run, declared.get(to))) {
                throw bad(" is recorded with " + (run != null ? "the conversion " + run : "no conversion") + " to " + to
                        + ", and a registry may have passed that step.\n  Remove the "
                        + (methods.containsKey(to) ? "@Upgrade" : "@Conversion")
                        + " to " + to + ", and add one to \"" + Versions.nextMajor(last)
                        + "\" that leads from the recorded " + recorded.latest().name()
                        + " to the field's meaning, unless they are the same.\n  If no registry has seen " + to
                        + ", restore the lock from before it, and record again.");
            }
        }
    }

    private void checkTypes(Definition before) {
        Shape values = before.type();
        Conversion last = null;
        for (Version to : targets().tailSet(before.version(), false)) {
            Shape input = values;
            Conversion conversion = declared.get(to);
            values = conversion == null
                    ? requireNonNull(methods.get(to)).into().shape()
                    : Fault.check(
                            Tag.BAD_UPGRADE,
                            setting.site(),
                            "The conversion of " + setting.name() + " to " + to,
                            () -> conversion
                                    .between(input, setting.definition().type())
                                    .checked()
                                    .result());
            last = conversion;
        }
        if (last != null && !Conversions.fits(values, setting.definition().type())) {
            throw bad(" has a type that the conversion " + last + " does not lead to.\n    before: " + before.type()
                    + "\n    now: " + setting.definition().type()
                    + "\n  Add the step that is missing, or replace the conversion with an @Upgrade method.");
        }
    }

    /** A renamed component keeps its value, as a renamed setting does. */
    private void checkRenames(Version to, Conversion conversion) {
        for (Step step : conversion.steps()) {
            if (step instanceof Step.Rename rename
                    && !setting.meaning().sameAt().contains(to)) {
                rename.names()
                        .forEach((old, next) -> new NameWords(old)
                                .signOfOtherMeaning(new NameWords(next))
                                .ifPresent(sign -> {
                                    throw new Fault(
                                            Tag.MEANING,
                                            setting.site(),
                                            setting.name() + " renames " + old + " to " + next + ", and " + sign
                                                    + ". Its values would be kept as they are.\n  If their meaning changes, replace the conversion with an @Upgrade method."
                                                    + "\n  If it does not, add:\n    "
                                                    + AnnotationCode.sameMeaning(to));
                                }));
            }
        }
    }

    /** A file that nobody has touched may hold a text under any name that the setting has had. */
    private void checkName(Lineage recorded) {
        NavigableMap<Version, Conversion> all = new TreeMap<>(recorded.conversions());
        all.putAll(declared);
        if (declared.higherKey(recorded.latest().version()) == null) {
            return;
        }
        for (Definition namesake : recorded.versions()) {
            if (!letters(namesake.name()).equals(letters(setting.name()))
                    || methods.higherKey(namesake.version()) != null) {
                continue;
            }
            Conversion since = all.tailMap(namesake.version(), false).values().stream()
                    .reduce(Conversion::followedBy)
                    .orElseThrow();
            if (Conversions.changesWhatTextMeans(
                            since, namesake.type(), setting.definition().type())
                    && !Conversions.undoesItself(since)) {
                throw new Fault(
                        Tag.MEANING,
                        setting.site(),
                        setting.name() + " has the name of version " + namesake.version()
                                + ", but not its meaning (" + since
                                + "). An old value in a file or a variable would be misread."
                                + "\n  Give the field a new name, with "
                                + Phrases.quote(setting.place()
                                        .shortName(recorded.latest().name())) + " among its aliases.");
            }
        }
    }

    /** Local keys match whatever their case and their hyphens. */
    private static String letters(String name) {
        return name.replaceAll("[-_]", "").toLowerCase(Locale.ROOT);
    }

    private NavigableSet<Version> targets() {
        NavigableSet<Version> targets = new TreeSet<>(declared.keySet());
        targets.addAll(methods.keySet());
        return targets;
    }

    private Fault bad(String message) {
        return new Fault(Tag.BAD_UPGRADE, setting.site(), setting.name() + message);
    }
}
