package dev.pawl.locks.moves;

import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.type.Shape;
import dev.pawl.locks.evidence.Assessment;
import dev.pawl.locks.evidence.SettingChange;
import dev.pawl.locks.evidence.Side;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A setting that has left one group for another. It shows only in an alias with another group's name.
 *
 * <p>The compiler sees one module, so it has just the two names to {@linkplain #assessNames judge}. With a registry, {@link
 * UnseenRename} can compare both sides, and {@link UnmatchedAlias} can tell that the former name is misspelt.
 */
public record Move(String from, String to) {
    /** The moves by which a setting may have come into its group. */
    public static List<Move> into(String group, Definition setting) {
        return setting.aliases().stream()
                .filter(alias -> !isIn(group, alias))
                .map(alias -> new Move(alias, setting.name()))
                .toList();
    }

    /** The moves by which a setting has entered or left a set of names. */
    public static List<Move> across(Predicate<String> border, String name, Collection<String> aliases) {
        return aliases.stream()
                .filter(alias -> border.test(alias) != border.test(name))
                .map(alias -> new Move(alias, name))
                .toList();
    }

    /** A setting as it was before it came to one of these groups, if a pull has brought that into its lock. */
    public static Optional<LockedSetting> pastElsewhere(LockedSetting setting, Collection<String> groups) {
        List<Definition> past = setting.lineage().versions().stream()
                .takeWhile(version -> groups.stream().noneMatch(group -> isIn(group, version.name())))
                .toList();
        // A setting may also have a full name of its own, outside its group, from the start.
        return past.isEmpty() || past.size() == setting.lineage().versions().size()
                ? Optional.empty()
                : Optional.of(setting.until(past.get(past.size() - 1).version(), setting.description()));
    }

    static boolean isIn(String group, String name) {
        return name.startsWith(group + ".");
    }

    /** What the last words of the two names say of the stored values. */
    public Assessment assessNames(Shape type) {
        return new SettingChange(nameAlone(from, type), nameAlone(to, type)).assess();
    }

    private static Side nameAlone(String name, Shape type) {
        return Side.of("", name.substring(name.lastIndexOf('.') + 1), type, null, "");
    }

    @Override
    public String toString() {
        return from + " is now " + to;
    }
}
