package dev.pawl.internal.local;

import dev.pawl.internal.input.Names;
import dev.pawl.internal.local.KeyFinding.Kind;
import dev.pawl.internal.local.LocalValueFinder.Role;
import dev.pawl.internal.message.Spelling;
import dev.pawl.internal.model.Lineage;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Tells which of the keys that name no setting were probably meant for a group. */
final class UnknownKeys {
    /** So many keys of a source are compared with each name. That is slow, and nobody reads further. */
    private static final int MOST_COMPARED = 200;

    private final Role role;
    private final String group;
    private final List<String> retired;
    private final boolean hasVariables;

    /** The current name of each setting, by the key of each of its names. */
    private final Map<String, String> known = new HashMap<>();

    private final Set<String> lookalikes = new HashSet<>();

    /** The letters of each name, and of each section that has a setting. */
    private final Set<String> beginnings = new HashSet<>();

    private int compared;

    UnknownKeys(String group, List<Lineage> settings, List<String> retired, KeySource source, Role role) {
        this.role = role;
        this.group = group;
        this.retired = retired;
        this.hasVariables = !source.keyOf(".").equals(".");
        for (Lineage setting : settings) {
            for (String name : setting.latest().names()) {
                known.put(source.keyOf(name), setting.latest().name());
                lookalikes.add(Names.uniform(name));
                String beginning = "";
                for (String word : Key.parse(source.keyOf(name)).words()) {
                    beginning += Names.uniform(word);
                    beginnings.add(beginning);
                }
            }
        }
    }

    /** Empty if the key is for something else. */
    Optional<KeyFinding> findingFor(String text, String origin) {
        Key key = Key.parse(text);
        int length = key.isVariable() == hasVariables ? key.lengthOf(group) : -1;
        boolean isInGroup = length > 0 && length < key.words().size();
        Optional<String> gone =
                retired.stream().filter(name -> isInGroup && isOf(key, name)).findFirst();
        boolean isLookalike = lookalikes.contains(Names.uniform(text));
        if (gone.isPresent() && !isLookalike) {
            return Optional.of(new KeyFinding(
                    Kind.RETIRED_KEY,
                    role,
                    gone.get(),
                    List.of(text),
                    gone.get() + " is retired, so this " + role.noun + " is ignored: " + origin
                            + ". Remove it once you will no longer roll back."));
        } else if (!isLookalike && !(isInGroup && isMeantForGroup(text, key, length))) {
            return Optional.empty();
        }
        Optional<String> nearest = compared++ < MOST_COMPARED
                ? known.keySet().stream().min(Spelling.byDistanceFrom(text))
                : Optional.empty();
        return Optional.of(new KeyFinding(
                Kind.UNKNOWN_KEY,
                role,
                nearest.map(known::get).orElse(""),
                List.of(text),
                "No setting that is bound so far has the name of this " + role.noun + ", so for now it is ignored: "
                        + origin + "."
                        + nearest.map(name -> " The nearest name is " + name + ".")
                                .orElse("")
                        + (isLookalike && role == Role.EXACT_OVERRIDE
                                ? " To take any spelling of a name, call relaxedOverrides() on the builder."
                                : "")));
    }

    /**
     * Whether a key gives this setting or a part of it. An environment variable must match whole, because more words
     * could make another setting's name.
     */
    private static boolean isOf(Key key, String name) {
        int length = key.lengthOf(name);
        return length > 0 && (!key.isVariable() || length == key.words().size() || key.hasIndexAt(length));
    }

    /** A key with further words may well be one of another group, such as app.pool beside app, which binds later. */
    private boolean isMeantForGroup(String text, Key key, int groupLength) {
        return key.words().size() == groupLength + 1
                || key.hasIndexAt(groupLength + 1)
                || beginnings.contains(
                        Names.uniform(group) + Names.uniform(key.words().get(groupLength)))
                || (compared++ < MOST_COMPARED
                        && !Spelling.suggestion(text, known.keySet()).isEmpty());
    }
}
