package dev.pawl.internal.type;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One part in which two values of a record or a map differ.
 *
 * @param path the components and keys that lead to it
 * @param before null where the part was absent
 * @param after null where it is absent
 */
public record PartChange(
        List<String> path, @Nullable Json before, @Nullable Json after) {
    /** Empty unless both values have parts. A list is one part. */
    public static List<PartChange> between(Json before, Json after) {
        List<PartChange> changes = new ArrayList<>();
        if (before instanceof Json.Obj && after instanceof Json.Obj) {
            collect(List.of(), before, after, changes);
        }
        return changes;
    }

    private static void collect(
            List<String> path, @Nullable Json before, @Nullable Json after, List<PartChange> changes) {
        if (before instanceof Json.Obj old && after instanceof Json.Obj now) {
            Set<String> keys = new TreeSet<>(old.members().keySet());
            keys.addAll(now.members().keySet());
            keys.forEach(key -> collect(
                    Stream.concat(path.stream(), Stream.of(key)).toList(),
                    old.members().get(key),
                    now.members().get(key),
                    changes));
        } else if (!Objects.equals(before, after)) {
            changes.add(new PartChange(path, before, after));
        }
    }

    /**
     * Makes some changes to another value, which keeps its other parts. A key that is renamed keeps what that value has under it. The result is
     * empty if that value lacks a part's holder.
     */
    public static Optional<Json> applyAll(List<PartChange> changes, Json value) {
        List<PartChange> removed = new ArrayList<>(
                changes.stream().filter(change -> change.after == null).toList());
        Optional<Json> result = Optional.of(value);
        for (PartChange change : changes) {
            Optional<PartChange> renamed =
                    removed.stream().filter(change::isRenamedFrom).findFirst();
            renamed.ifPresent(removed::remove);
            PartChange own = renamed.map(old -> new PartChange(
                            change.path,
                            null,
                            old.partOf(value).or(() -> change.partOf(value)).orElse(null)))
                    .orElse(change);
            result = result.flatMap(whole -> own.applyTo(whole, 0));
        }
        return result;
    }

    private boolean isRenamedFrom(PartChange removed) {
        return before == null
                && Objects.equals(after, removed.before)
                && path.subList(0, path.size() - 1).equals(removed.path.subList(0, removed.path.size() - 1));
    }

    private Optional<Json> partOf(Json value) {
        Optional<Json> part = Optional.of(value);
        for (String key : path) {
            part = part.map(holder ->
                    holder instanceof Json.Obj object ? object.members().get(key) : null);
        }
        return part;
    }

    private Optional<Json> applyTo(@Nullable Json value, int depth) {
        if (!(value instanceof Json.Obj object)) {
            return Optional.empty();
        }
        Map<String, Json> members = new TreeMap<>(object.members());
        String key = path.get(depth);
        if (depth + 1 == path.size()) {
            members.compute(key, (unused, old) -> after);
            return Optional.of(new Json.Obj(members));
        }
        return applyTo(members.get(key), depth + 1).map(inner -> {
            members.put(key, inner);
            return new Json.Obj(members);
        });
    }

    public String name() {
        return String.join(".", path);
    }

    @Override
    public String toString() {
        return Phrases.brief(name()) + " from " + (before == null ? "nothing" : Phrases.brief(before)) + " to "
                + (after == null ? "nothing" : Phrases.brief(after));
    }
}
