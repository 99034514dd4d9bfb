package dev.pawl.internal.local;

import static java.util.stream.Collectors.toSet;

import dev.pawl.internal.input.Names;
import dev.pawl.internal.local.LocalValueFinder.Role;
import dev.pawl.internal.message.Spelling;
import dev.pawl.internal.model.Lineage;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Tells which of the keys that name no setting were probably meant for a group. */
final class UnknownKeys {
    private final Role role;
    private final String prefix;
    private final Set<String> known;
    private final Set<String> lookalikes;

    UnknownKeys(String group, List<Lineage> settings, KeySource source, Role role) {
        this.role = role;
        this.prefix = source.keyOf(group + ".");
        this.known = settings.stream()
                .flatMap(lineage -> lineage.latest().names().stream())
                .map(source::keyOf)
                .collect(toSet());
        this.lookalikes = known.stream().map(Names::uniform).collect(toSet());
    }

    /** Empty if the key is for something else. */
    Optional<String> warningFor(String key, KeySource.Entry entry) {
        boolean isLookalike = lookalikes.contains(Names.uniform(key));
        if (!isLookalike && !isMeantForGroup(key)) {
            return Optional.empty();
        }
        String nearest = known.stream()
                .min(Spelling.byDistanceFrom(key))
                .map(name -> " The nearest name is " + name + ".")
                .orElse("");
        return Optional.of("No setting that is bound so far has the name of this " + role.noun
                + ", so for now it is ignored: " + entry.origin() + "." + nearest
                + (isLookalike && role == Role.EXACT_OVERRIDE
                        ? " To take any spelling of a name, call relaxedOverrides() on the builder."
                        : ""));
    }

    /** A key with further words may well be one of another group, such as app.pool beside app, which binds later. */
    private boolean isMeantForGroup(String key) {
        if (!key.regionMatches(true, 0, prefix, 0, prefix.length())) {
            return false;
        }
        int end = key.indexOf(prefix.charAt(prefix.length() - 1), prefix.length());
        return end < 0
                || known.stream()
                        .anyMatch(name -> name.regionMatches(true, 0, key, 0, end + 1)
                                || Names.uniform(name).equals(Names.uniform(key.substring(0, end))))
                || !Spelling.suggestion(key, known).isEmpty();
    }
}
