package dev.pawl.internal.local;

import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.type.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Finds the setting that a key means, as Spring would: {@code max-retries}, {@code maxRetries}, {@code MAX_RETRIES} and
 * {@code MAXRETRIES} are one key, and {@code hosts[0]} or {@code headers.X-Id} is a part of a value.
 */
public final class KeyIndex {
    /** A setting's names with the current one first, and the type that it has under each. */
    public record Target(List<String> names, Function<String, Shape> typeUnder) {
        public Target(List<String> names, Shape type) {
            this(names, name -> type);
        }

        /** A former name may have had parts, such as a list's items, that the setting no longer has. */
        public static Target of(Lineage setting) {
            return new Target(
                    setting.latest().names(),
                    name -> setting.upgradeSince(name)
                            .flatMap(new Eras(setting)::before)
                            .filter(then -> then.type().present().member() != null
                                    || then.type().present().plain() instanceof Shape.RecordOf)
                            .orElse(setting.latest())
                            .type());
        }
    }

    /** The position of a target, the name of it that a key spells, and what the key says after that. */
    public record Match(int position, String name, Key rest) {
        static Match whole(int position, String name) {
            return new Match(position, name, new Key(List.of(), false));
        }

        /** Whether the key gives the whole value, and not a part. */
        public boolean isWhole() {
            return rest.isEmpty();
        }

        /** The indexes, keys and components that lead to the part. */
        public List<String> path() {
            return rest.words();
        }
    }

    private final List<Target> targets;
    private final Map<String, Match> exact = new HashMap<>();
    private final Map<String, List<Match>> byLetters = new HashMap<>();

    public KeyIndex(List<Target> targets) {
        this.targets = targets;
        for (int position = 0; position < targets.size(); position++) {
            for (String name : targets.get(position).names()) {
                byLetters
                        .computeIfAbsent(Names.uniform(name), letters -> new ArrayList<>())
                        .add(Match.whole(position, name));
                exact.put(name, Match.whole(position, name));
            }
        }
    }

    /** The setting that the key means, if there is one; throws if it fits two, unless it is exactly the name of one. */
    public Optional<Match> find(String text) {
        Key key = Key.parse(text);
        Map<Integer, Match> found = new TreeMap<>();
        StringBuilder letters = new StringBuilder();
        for (int length = 1; length <= key.words().size() && letters.length() <= Limits.NAME_LENGTH; length++) {
            letters.append(Names.uniform(key.words().get(length - 1)));
            for (Match candidate : byLetters.getOrDefault(letters.toString(), List.of())) {
                Key rest = key.after(length);
                if (key.lengthOf(candidate.name) == length
                        && Parts.canHave(
                                targets.get(candidate.position).typeUnder().apply(candidate.name), rest)) {
                    // Prefer the current name, and prefer a key for a whole value to one for a part of a former name's
                    // value.
                    found.merge(
                            candidate.position,
                            new Match(candidate.position, candidate.name, rest),
                            (first, later) -> later.rest.words().size()
                                            < first.rest.words().size()
                                    ? later
                                    : first);
                }
            }
        }
        Match named = exact.get(text);
        if (named != null) {
            return Optional.of(found.getOrDefault(named.position, named));
        } else if (found.size() > 1) {
            throw new PawlException("It could mean "
                    + found.values().stream().map(Match::name).collect(joining(" or ")) + ". Write the exact name.");
        }
        return found.values().stream().findFirst();
    }
}
