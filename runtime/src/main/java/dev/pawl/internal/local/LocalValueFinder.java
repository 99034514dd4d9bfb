package dev.pawl.internal.local;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.pawl.error.PawlException;
import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.file.PropertiesFile;
import dev.pawl.internal.input.Characters;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.rules.FormerText;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Values;
import dev.pawl.internal.write.GroupPlan;
import dev.pawl.internal.write.SettingPlan;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Finds the local values of a group's settings, in the sources of one role. The caller guards it. */
public final class LocalValueFinder {
    /**
     * A checked value, and where it was found.
     *
     * @param inOrder the same, with its maps and sets as they were written
     */
    public record Found(Json value, Json inOrder, String origin) {}

    /** What the values are for, and how keys are matched. */
    public enum Role {
        /** A key is exactly a name, or else a key that was ignored so far could suddenly beat every rule. */
        EXACT_OVERRIDE("override"),
        RELAXED_OVERRIDE("override"),
        DEFAULT("local default");

        private final String noun;

        Role(String noun) {
            this.noun = noun;
        }
    }

    /** The entries of one source that spell one name of a setting. */
    private record Given(KeySource.Entry first, Parts parts) {}

    private final List<KeySource> sources;
    private final Role role;
    private final Log log;

    /** For each source, the setting that has used each key. Two names can share one environment variable. */
    private final Map<KeySource, Map<String, Definition>> users = new HashMap<>();

    /** Earlier sources win. */
    public LocalValueFinder(List<KeySource> sources, Role role, Log log) {
        this.sources = sources;
        this.role = role;
        this.log = log;
    }

    /**
     * The values by position in the group; throws with every bad one, even one that another source hides.
     *
     * @param beneath gives the value that a position has without these sources, to which the parts of a map are added
     */
    public Map<Integer, Found> find(GroupPlan plan, IntFunction<Json> beneath) {
        Map<Integer, Found> found = new HashMap<>();
        List<String> faults = new ArrayList<>();
        for (int i = sources.size() - 1; i >= 0; i--) {
            new Search(plan, sources.get(i), faults).addTo(found, beneath);
        }
        if (!faults.isEmpty()) {
            throw new PawlException("Cannot bind " + plan.group().title() + ", because of "
                    + Phrases.count(faults.size(), "bad " + role.noun) + ". Nothing was changed."
                    + Phrases.lines(faults));
        }
        return found;
    }

    /** The setting as far as its reader knows it. The registry remembers former names that the code has dropped. */
    private static Lineage namesOf(SettingPlan plan) {
        Proposal reader = plan.verdict().proposal();
        Lineage stored = plan.verdict().result();
        boolean known = stored.find(reader.version())
                .filter(same -> same.name().equals(reader.name()))
                .isPresent();
        // The code may have lifted a guard since the registry stored it.
        List<Version> lifted = reader.lineage().conversions().entrySet().stream()
                .filter(each -> !each.getValue().guarded())
                .map(Map.Entry::getKey)
                .toList();
        return known ? stored.until(reader.version()).unguarded(lifted) : reader.lineage();
    }

    private static PawlException refuse(KeySource.Entry entry, String cause) {
        return new PawlException(entry.origin() + ": " + cause);
    }

    /** One group in one source. */
    private final class Search {
        private final GroupProposal group;
        private final List<Lineage> lineages;
        private final KeySource source;
        private final Map<String, KeySource.Entry> entries;
        private final Map<String, Definition> used;
        private final List<String> faults;

        /** By position, and then by name. */
        private final Map<Integer, Map<String, Given>> given = new TreeMap<>();

        Search(GroupPlan plan, KeySource source, List<String> faults) {
            this.group = plan.group();
            this.lineages =
                    plan.settings().stream().map(LocalValueFinder::namesOf).toList();
            this.source = source;
            this.entries = source.entriesFor(
                    group.settings().stream().map(Proposal::name).toList());
            this.used = users.computeIfAbsent(source, unused -> new HashMap<>());
            this.faults = faults;
        }

        void addTo(Map<Integer, Found> found, IntFunction<Json> beneath) {
            if (role == Role.EXACT_OVERRIDE) {
                matchExactly();
            } else {
                matchRelaxed();
            }
            given.forEach((position, byName) -> attempt(() -> {
                Found weaker = found.get(position);
                found.put(
                        position,
                        agreed(position, byName, () -> weaker != null ? weaker.inOrder() : beneath.apply(position)));
            }));
            if (group.name() != null) {
                warnOfUnknown(source.keyOf(group.name() + "."));
            }
        }

        private void matchExactly() {
            for (int position = 0; position < lineages.size(); position++) {
                Set<String> seen = new HashSet<>();
                for (String name : lineages.get(position).latest().names()) {
                    String key = source.keyOf(name);
                    KeyIndex.Match match = KeyIndex.Match.whole(position, name);
                    if (entries.containsKey(key) && seen.add(key)) {
                        attempt(() -> take(key, match));
                    }
                }
            }
        }

        private void matchRelaxed() {
            KeyIndex index = new KeyIndex(IntStream.range(0, lineages.size())
                    .mapToObj(position -> new KeyIndex.Target(
                            lineages.get(position).latest().names(),
                            name -> lineages.get(position)
                                    .upgradeSince(name)
                                    .flatMap(new Eras(lineages.get(position))::before)
                                    .filter(then -> then.type().present().member() != null
                                            || then.type().present().plain() instanceof Shape.RecordOf)
                                    .orElse(settingAt(position))
                                    .type()))
                    .toList());
            entries.forEach((key, entry) -> {
                try {
                    index.find(key).ifPresent(match -> attempt(() -> take(key, match)));
                } catch (PawlException e) {
                    faults.add(entry.origin() + ": " + e.getMessage());
                }
            });
        }

        private void take(String key, KeyIndex.Match match) {
            KeySource.Entry entry = requireNonNull(entries.get(key));
            Definition names = lineages.get(match.position()).latest();
            Definition user = used.putIfAbsent(key, names);
            if (user != null && Collections.disjoint(user.names(), names.names())) {
                throw refuse(
                        entry,
                        "It could mean " + user.name() + " or " + names.name()
                                + ". Use a system property or a file, with the exact name.");
            }
            Characters.garbling(entry.text())
                    .filter(cause -> entry.fromSystem())
                    .ifPresent(cause -> {
                        throw refuse(entry, "It " + cause);
                    });
            PropertiesFile.placeholderWarning(entry.text(), entry.origin()).ifPresent(log::warnOnce);
            given.computeIfAbsent(match.position(), position -> new TreeMap<>())
                    .computeIfAbsent(
                            match.name(),
                            name -> new Given(
                                    entry,
                                    new Parts(role == Role.DEFAULT
                                            || settingAt(match.position()).is(Mark.SECRET))))
                    .parts()
                    .add(match, key, entry.text());
        }

        /** The value under the setting's names, which must all give the same. */
        private Found agreed(int position, Map<String, Given> byName, Supplier<Json> beneath) {
            Definition setting = settingAt(position);
            String currentKey = source.keyToWrite(setting.name());
            Found found = null;
            for (String name : lineages.get(position).latest().names()) {
                Given each = byName.get(name);
                if (each == null) {
                    continue;
                } else if (!name.equals(setting.name())) {
                    checkFormerName(position, name, each.first());
                }
                Found value = read(position, name, each, beneath);
                if (found != null && !found.value().equals(value.value())) {
                    throw refuse(each.first(), "It contradicts " + found.origin() + ". Keep only " + currentKey + ".");
                }
                found = requireNonNullElse(found, value);
            }
            return requireNonNull(found);
        }

        private void checkFormerName(int position, String name, KeySource.Entry entry) {
            Definition setting = settingAt(position);
            String currentKey = source.keyToWrite(setting.name());
            Optional<Version> since = lineages.get(position).upgradeSince(name);
            since.filter(operation -> !FormerText.canUpgrade(
                            lineages.get(position),
                            group.settings().get(position).operations(),
                            name,
                            operation))
                    .ifPresent(operation -> {
                        throw refuse(
                                entry,
                                "That is a former name of " + setting.name()
                                        + ", whose values changed their meaning in version " + operation + ". Use "
                                        + currentKey
                                        + ", with a value of type " + setting.type() + ".");
                    });
            log.warnOnce((role == Role.DEFAULT ? "A " : "An ") + role.noun + " uses a former name: " + entry.origin()
                    + ". Rename it to " + currentKey
                    + (since.isEmpty() ? "." : ", and convert its value as version " + since.get() + " does."));
        }

        private Found read(int position, String name, Given each, Supplier<Json> beneath) {
            Definition setting = settingAt(position);
            Lineage lineage = lineages.get(position);
            Function<Definition, Json> reader = version -> version.version()
                            .equals(lineage.latest().version())
                    ? setting.checkValue(
                            type -> withUnits(each.parts(), lineage).build(type, beneath))
                    : version.checkValue(type -> each.parts().build(type, () -> asAt(version, lineage, beneath.get())));
            try {
                Json value = FormerText.readLocal(
                        lineage, group.settings().get(position).operations(), name, reader);
                if (name.equals(setting.name())
                        && each.parts().isWhole()
                        && !each.first().text().startsWith("[")
                        && FormerText.readAsBefore(lineage, reader)
                                .filter(old -> !old.equals(value))
                                .isPresent()) {
                    log.warnOnce(
                            each.first().origin() + " is read as a value of type " + Phrases.brief(setting.type())
                                    + ", and meant another before a conversion. To leave no doubt, write it as JSON in brackets.");
                }
                Json inOrder = Eras.attempt(() -> each.parts().build(setting.type(), beneath))
                        .filter(written ->
                                Values.EXACT.canonical(setting.type(), written).equals(value))
                        .orElse(value);
                return new Found(value, inOrder, each.first().origin());
            } catch (PawlException e) {
                throw refuse(
                        each.first(),
                        setting.is(Mark.SECRET)
                                ? setting.name() + " takes values of type " + Phrases.brief(setting.type())
                                        + ". The value does not fit that type. It is not shown, because it is a secret."
                                : String.valueOf(e.getMessage()));
            }
        }

        /** The value that parts from an earlier version are laid over, in that version's meaning. */
        private static Json asAt(Definition version, Lineage lineage, Json value) {
            Json earlier = new Eras(lineage)
                    .earlierValuesOf(new StoredRule(Conditions.NONE, value, Map.of()))
                    .get(lineage.upgrades().higherKey(version.version()));
            // No method runs backwards, but a list replaces what lies beneath it, and the default is known for each
            // version.
            if (earlier == null
                    && !lineage.conversions()
                            .keySet()
                            .containsAll(lineage.upgrades()
                                    .tailMap(version.version(), false)
                                    .keySet())
                    && (version.defaultValue() instanceof Json.Arr
                            || value.equals(lineage.latest().defaultValue()))) {
                return version.defaultValue();
            } else if (earlier == null) {
                throw new PawlException("It is part of a value that has no exact form in version " + version.version()
                        + ". Write it as a part of " + lineage.latest().name() + ", in the present meaning.");
            }
            return earlier;
        }

        /** A size takes a bare number for bytes, which it is not if it is from before the setting had a unit. */
        private static Parts withUnits(Parts parts, Lineage lineage) {
            if (lineage.conversions().values().stream().anyMatch(Conversion::givesUnit)
                    && hasSize(lineage.latest().type())
                    && parts.hasBareNumber()) {
                throw new PawlException("A number has no unit, and "
                        + lineage.latest().name() + " has not always counted bytes. Write the unit, as in 5MB or 5B.");
            }
            return parts;
        }

        private static boolean hasSize(Shape type) {
            return !type.mapLeaves(leaf -> leaf == Scalar.SIZE ? Scalar.STR : leaf)
                    .equals(type.mapLeaves(leaf -> leaf));
        }

        private void warnOfUnknown(String prefix) {
            Set<String> known = lineages.stream()
                    .flatMap(lineage -> lineage.latest().names().stream())
                    .map(source::keyOf)
                    .collect(toSet());
            Set<String> lookalikes = known.stream().map(Names::uniform).collect(toSet());
            entries.forEach((key, entry) -> {
                boolean isLookalike = lookalikes.contains(Names.uniform(key));
                if (!used.containsKey(key) && (isLookalike || isMeantForGroup(key, prefix, known))) {
                    String nearest = known.stream()
                            .min(Spelling.byDistanceFrom(key))
                            .map(name -> " The nearest name is " + name + ".")
                            .orElse("");
                    log.warnOnce("No setting that is bound so far has the name of this " + role.noun
                            + ", so for now it is ignored: "
                            + entry.origin() + "." + nearest
                            + (isLookalike && role == Role.EXACT_OVERRIDE
                                    ? " To take any spelling of a name, call relaxedOverrides() on the builder."
                                    : ""));
                }
            });
        }

        /** A key with further words may well be one of another group, such as app.pool beside app, which binds later. */
        private static boolean isMeantForGroup(String key, String prefix, Set<String> known) {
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

        private Definition settingAt(int position) {
            return group.settings().get(position).definition();
        }

        private void attempt(Runnable step) {
            try {
                step.run();
            } catch (PawlException e) {
                faults.add(String.valueOf(e.getMessage()));
            }
        }
    }
}
