package dev.pawl.simulation;

import static java.util.stream.Collectors.groupingBy;

import dev.pawl.simulation.Action.Via;
import dev.pawl.simulation.Action.Write;
import dev.pawl.simulation.Line.Window;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** What an operator's edit does in the model. */
record Edits(World world, int now, long revision) {
    /** The number that a write stands for, in the unit of some code. */
    static int numberOf(Write write, Code code) {
        return write.value().equals("big")
                ? Value.BIG
                : Integer.parseInt(write.value().replace("+", "")) * code.scale()
                        + (write.value().endsWith("+") ? 1 : 0);
    }

    static int percentOf(Write write) {
        return write.where().contains("%") ? Integer.parseInt(write.where().replaceAll("\\D", "")) : -1;
    }

    static String saltOf(Write write) {
        return write.where().endsWith("salt") ? "salt" : "";
    }

    /** Applies the writes to the world. {@code oldest} is the build that those through or for old code use. */
    void apply(List<Write> writes, Map<Action.Setting, Code> oldest) {
        Map<Key, List<Write>> byKey =
                writes.stream().collect(groupingBy(write -> Key.of(write.setting(), write.where())));
        byKey.forEach((key, own) -> {
            Refused.unless(!world.deleted.contains(key.setting()), "the setting is deleted");
            Refused.unless(key.fits(world.latest(key.setting())), "the feature is gone");
            Code old = oldest.get(key.setting());
            Write forOldCode = find(own, write -> write.via() == Via.FOR_OLD_CODE);
            Write plain = find(own, write -> write.in() == 0 && write.hours() == 0 && write.via() != Via.FOR_OLD_CODE);
            Write temporary = find(own, write -> write.in() == 0 && write.hours() > 0);
            if (temporary != null) {
                setUntil(
                        key,
                        valueOf(temporary, old),
                        now + temporary.hours(),
                        plain == null ? null : valueOf(plain, old));
            } else if (plain != null) {
                set(key, valueOf(plain, old));
            }
            if (forOldCode != null) {
                setForOldCode(key, old, numberOf(forOldCode, old));
            }
            own.stream()
                    .filter(write -> write.in() > 0)
                    .sorted(Comparator.comparing(Write::in))
                    .forEach(write -> {
                        int start = now + write.in();
                        plan(key, valueOf(write, old), start, write.hours() == 0 ? Line.NEVER : start + write.hours());
                    });
        });
    }

    void clear(Key having) {
        world.hasImmediateWrite = true;
        world.lines.replaceAll(
                (key, line) -> key.named().entrySet().containsAll(having.named().entrySet()) ? Line.EMPTY : line);
    }

    private static Write find(List<Write> writes, Predicate<Write> wanted) {
        return writes.stream().filter(wanted).findFirst().orElse(null);
    }

    private Value valueOf(Write write, Code old) {
        Versions versions = world.settings.get(write.setting());
        Code code = write.via() == Via.NAME ? versions.latest() : old;
        Refused.unless(versions.convertsFrom(code.era()), "an upgrade method lies in between");
        if (write.value().equals("none")) {
            return Value.NONE;
        }
        int number = numberOf(write, code);
        Refused.unless(
                number <= code.bound() && number <= versions.lastOf(code.era()).bound(), "the value does not fit");
        return versions.fromEra(code.era(), new Value(percentOf(write), saltOf(write), Map.of(code.era(), number)));
    }

    /** A new value drops all that is scheduled for its rule. */
    void set(Key key, Value given) {
        world.hasImmediateWrite = true;
        Line line = world.line(key);
        Refused.unless(given.exists() || line.inForce().exists(), "there is no rule to remove");
        Value value = world.replacer(key).apply(line.inForce(), given);
        world.lines.put(
                key, value.isLike(line.inForce()) ? line.withInForce(value) : new Line(value, List.of(), List.of()));
    }

    /** {@code stated} is what is to come back; null for the lasting value. */
    void setUntil(Key key, Value given, int until, Value stated) {
        world.hasImmediateWrite = true;
        Line line = world.line(key);
        Refused.unless(
                given.exists() || line.inForce().exists() || (stated != null && stated.exists()),
                "there is no rule to remove");
        Value value = world.replacer(key).apply(line.inForce(), given);
        Value replaced = line.lasting().exists()
                ? line.lasting()
                : new Value(-1, line.inForce().salt(), Map.of());
        Value lasting = stated == null ? line.lasting() : world.replacer(key).apply(replaced, stated);
        boolean isSame = value.isLike(line.inForce());
        int start = isSame && !line.open().isEmpty() ? line.top().start() : -1;
        List<Window> beneath = isSame && stated == null ? line.interrupted() : List.of();
        world.lines.put(
                key,
                (isSame ? line : Line.EMPTY).withTop(lasting, beneath, new Window(0, revision, start, until, value)));
    }

    void plan(Key key, Value value, int start, int until) {
        world.lines.put(key, world.line(key).plan(new Window(0, revision, start, until, value)));
    }

    static boolean hasRuleBefore(Line line, int time) {
        return line.lasting().exists()
                || line.windows().stream().anyMatch(each -> each.value().exists() && each.start() < time);
    }

    private void setForOldCode(Key key, Code old, int number) {
        Value before = world.line(key).inForce();
        Refused.unless(
                before.exists() && old.era() < world.latest(key.setting()).era() && number <= old.bound(),
                "it cannot have a value of its own");
        Value after = world.replacer(key).apply(before, before.with(old.era(), number));
        Refused.unless(after.byEra().get(old.era()) == number, "it follows a later value");
        world.lines.put(key, world.line(key).withInForce(after));
    }
}
