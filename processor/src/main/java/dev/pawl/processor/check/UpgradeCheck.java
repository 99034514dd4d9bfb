package dev.pawl.processor.check;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Shapes;
import dev.pawl.internal.type.Subtyping;
import dev.pawl.locks.evidence.Conversions;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.MergeModel;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.model.SourceModel;
import dev.pawl.processor.model.UpgradeModel;
import dev.pawl.processor.report.Fault;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Fix;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import dev.pawl.version.Version;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Holds a setting's upgrade methods against its recorded versions and types. */
final class UpgradeCheck {
    private final GroupModel group;
    private final SettingModel setting;
    private final @Nullable Recorded record;
    private final @Nullable Lineage recorded;
    private final NavigableMap<Version, UpgradeModel> upgrades = new TreeMap<>();
    private final NavigableMap<Version, Shape> types = new TreeMap<>();

    /** The versions of the methods that take other settings. */
    private final Set<Version> merged;

    /** Of the methods and the conversions. */
    private final NavigableSet<Version> targets;

    UpgradeCheck(GroupModel group, SettingModel setting, @Nullable Recorded record, Set<Version> converted) {
        this.group = group;
        this.setting = setting;
        this.record = record;
        this.recorded = record == null ? null : record.setting().lineage();
        group.upgradesOf(setting).forEach(upgrade -> upgrades.put(upgrade.to(), upgrade));
        this.merged = group.mergesOf(setting).stream().map(MergeModel::at).collect(toSet());
        this.targets = new TreeSet<>(converted);
        targets.addAll(upgrades.keySet());
        if (recorded != null) {
            recorded.versions().forEach(version -> types.put(version.version(), version.type()));
        }
        types.put(setting.definition().version(), setting.definition().type());
    }

    Optional<Finding> finding() {
        try {
            upgrades.values().forEach(this::checkTarget);
            if (recorded != null) {
                checkNoneIsMissing(recorded);
            }
            for (UpgradeModel upgrade : upgrades.values()) {
                if (!merged.contains(upgrade.to())) {
                    checkParameter(upgrade);
                    checkResult(
                            upgrade.method(),
                            upgrade.site(),
                            upgrade.to(),
                            upgrade.into().shape());
                }
            }
            for (MergeModel merge : group.mergesOf(setting)) {
                checkSources(merge);
                checkResult(
                        merge.method(), merge.site(), merge.at(), merge.into().shape());
            }
            return Optional.empty();
        } catch (Fault fault) {
            return Optional.of(fault.finding());
        }
    }

    private void checkTarget(UpgradeModel upgrade) {
        Version declared = setting.definition().version();
        if (Versions.isBelow(declared, upgrade.to())) {
            throw new Fault(
                    Tag.BAD_UPGRADE,
                    upgrade.site().at("to"),
                    upgrade.method() + " leads to " + upgrade.to() + ", but " + setting.name() + " is at version "
                            + declared + ".\n  Set the setting's version = \"" + upgrade.to()
                            + "\", or correct the target.");
        } else if (recorded != null
                && !Versions.isBelow(recorded.latest().version(), upgrade.to())
                && !recorded.upgrades().containsKey(upgrade.to())) {
            Version next = Versions.nextMajor(recorded.latest().version());
            throw new Fault(
                    Tag.BAD_UPGRADE,
                    upgrade.site().at("to"),
                    upgrade.method() + " leads to " + upgrade.to() + ", but " + setting.name() + " is recorded at "
                            + recorded.latest().version()
                            + " without it, so a registry may have passed that step.\n  If none has, restore the lock from before "
                            + upgrade.to() + ", and record again.\n  Otherwise set version = \"" + next
                            + "\" on the setting, and replace the method with:"
                            + Phrases.lines(Snippets.upgradeMethod(
                                    group, setting, recorded.latest().type(), next)));
        }
    }

    private void checkNoneIsMissing(Lineage lineage) {
        Definition before = lineage.latest();
        for (Merge merge : Merge.allIn(before)) {
            if (!merged.contains(merge.at())) {
                throw new Fault(
                        Tag.BAD_UPGRADE,
                        setting.site(),
                        setting.name()
                                + " has lost its recorded method, which a registry that has only its sources still needs."
                                + "\n  Restore the method with @Upgrade(setting = \""
                                + setting.place().shortName(setting.name())
                                + (lineage.upgrades().containsKey(merge.at()) ? "\", to = \"" + merge.at() : "")
                                + "\", from = "
                                + Fix.strings(merge.names().stream()
                                        .map(setting.place()::shortName)
                                        .toList()) + ").");
            }
        }
        if (targets.higher(before.version()) == null
                && Conversions.needsOperation(
                        before.type(), setting.definition().type())) {
            Remedy remedy = new Remedy(group, setting, requireNonNull(record));
            throw new Fault(Finding.advised(
                            Tag.NEEDS_UPGRADE,
                            setting.site(),
                            setting.name() + " has a type that is unrelated to that of version " + before.version()
                                    + ", and no operation converts its stored values.\n    type: " + before.type()
                                    + " -> "
                                    + setting.definition().type(),
                            remedy.advice("", ""),
                            "")
                    .asking(remedy::inquiry));
        }
        for (Version to : lineage.upgrades().keySet()) {
            if (!targets.contains(to)) {
                throw new Fault(
                        Tag.BAD_UPGRADE,
                        setting.site(),
                        setting.name() + " has lost its recorded operation to " + to
                                + ", which a registry at an earlier version still needs.\n  Restore the method with @Upgrade(setting = \""
                                + setting.place().shortName(setting.name()) + "\", to = \"" + to + "\").");
            }
        }
    }

    private void checkSources(MergeModel merge) {
        List<Definition> sources =
                merge.sources().stream().map(SourceModel::definition).toList();
        boolean isNew = recorded == null || Versions.isBelow(recorded.latest().version(), merge.at());
        for (int i = 0; i < sources.size(); i++) {
            Definition source = sources.get(i);
            Shape parameter = merge.parameters().get(i).shape();
            String fault;
            if (!takes(parameter, source.type())) {
                fault = " cannot take every value that " + source.name() + " has in version " + source.version()
                        + ".\n    values: " + source.type() + "\n    parameter: " + parameter
                        + "\n  Change the parameter, as in:"
                        + Phrases.lines(Snippets.mergeMethod(
                                group, setting, sources, upgrades.containsKey(merge.at()) ? merge.at() : null));
            } else if (isNew && !setting.definition().features().containsAll(source.features())) {
                fault = " takes " + source.name() + ", whose rules can have the features " + source.features()
                        + ", but " + setting.name() + " has "
                        + setting.definition().features() + ".\n  Give it those features too.";
            } else if (source.is(Mark.SECRET) && !setting.definition().is(Mark.SECRET)) {
                fault = " takes the secret " + source.name() + ".\n  Make " + setting.name() + " a secret too.";
            } else {
                continue;
            }
            throw new Fault(Tag.BAD_UPGRADE, merge.site(), merge.method() + fault);
        }
    }

    private static boolean takes(Shape parameter, Shape values) {
        return Subtyping.isSubtype(values, parameter) || Subtyping.isSubtype(withoutEnums(values), parameter);
    }

    private void checkParameter(UpgradeModel upgrade) {
        Shape input = inputOf(upgrade);
        Shape parameter = upgrade.from().shape();
        if (input != null && !takes(parameter, input)) {
            throw new Fault(
                    Tag.BAD_UPGRADE,
                    upgrade.site(),
                    upgrade.method() + " cannot take every value that " + setting.name() + " has before " + upgrade.to()
                            + ".\n    values: " + input + "\n    parameter: " + parameter
                            + "\n  Change the parameter, as in:"
                            + Phrases.lines(Snippets.upgradeMethod(group, setting, input, upgrade.to())));
        }
    }

    /** The method keeps returning the field's class while minor versions change it, so any version up to the next operation will do. */
    private void checkResult(String method, Site site, Version to, Shape result) {
        Version next = targets.higher(to);
        Collection<Shape> outputs = (next == null ? types.tailMap(to, true) : types.subMap(to, next)).values();
        if (!outputs.isEmpty()
                && outputs.stream()
                        .map(UpgradeCheck::withoutBounds)
                        .noneMatch(output -> Subtyping.isSubtype(result, output)
                                || Subtyping.isSubtype(withEachComponentSet(result), output)
                                || (next != null && Subtyping.isSubtype(result, withoutEnums(output))))) {
            throw new Fault(
                    Tag.BAD_UPGRADE,
                    site,
                    "The result of " + method + " does not fit " + setting.name() + " from " + to
                            + " on.\n    values: " + outputs.iterator().next() + "\n    result: " + result
                            + "\n  Change the return type to "
                            + (next == null ? Snippets.simple(setting.type().name()) : "one for those values") + ".");
        }
    }

    /** The type of the last version since the operation before, or that operation's result; null if neither is known. */
    private @Nullable Shape inputOf(UpgradeModel upgrade) {
        Map.Entry<Version, Shape> version = types.lowerEntry(upgrade.to());
        Version before = targets.lower(upgrade.to());
        if (before != null && (version == null || Versions.isBelow(version.getKey(), before))) {
            UpgradeModel method = upgrades.get(before);
            return method == null ? null : method.into().shape();
        }
        return version == null ? null : version.getValue();
    }

    /** A version from release 1.2 takes no null for a component that is marked nullable. The registry checks each value. */
    private static Shape withEachComponentSet(Shape shape) {
        if (shape instanceof Shape.RecordOf record) {
            SortedMap<String, Shape> components = new TreeMap<>(record.components());
            components.replaceAll((name, component) -> withEachComponentSet(component.present()));
            return new Shape.RecordOf(components);
        } else if (shape instanceof Shape.Sequence list) {
            return new Shape.Sequence(withEachComponentSet(list.item()));
        } else if (shape instanceof Shape.SetOf set) {
            return new Shape.SetOf(withEachComponentSet(set.item()));
        } else if (shape instanceof Shape.Mapping map) {
            return new Shape.Mapping(withEachComponentSet(map.value()));
        }
        return shape instanceof Shape.OptionalOf maybe
                ? new Shape.OptionalOf(withEachComponentSet(maybe.value()))
                : shape;
    }

    /** A String can stand for an enum whose class is gone. */
    private static Shape withoutEnums(Shape shape) {
        return shape.mapLeaves(leaf -> leaf instanceof Shape.EnumOf ? Scalar.STR : leaf);
    }

    /** Bounds belong to the annotation, which a method's result cannot have. The registry checks each value. */
    private static Shape withoutBounds(Shape shape) {
        return shape.mapLeaves(leaf -> {
            if (leaf instanceof Shape.IntRange && !leaf.equals(Shapes.INT32)) {
                return Shapes.INT;
            }
            return leaf instanceof Shape.FloatRange ? Shapes.FLOAT : leaf;
        });
    }
}
