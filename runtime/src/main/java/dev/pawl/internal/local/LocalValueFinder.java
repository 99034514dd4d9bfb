package dev.pawl.internal.local;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.file.PropertiesFile;
import dev.pawl.internal.input.Characters;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.LocalValueReader.Given;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.write.SettingPlan;
import dev.pawl.version.Version;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the local values of a group's settings, in the sources of one role. */
public final class LocalValueFinder {
    /**
     * A checked value, and where it was found.
     *
     * @param inOrder the same, with its maps and sets as they were written
     * @param rank that of its source; the source with the lowest wins
     */
    public record Found(Json value, Json inOrder, String origin, int rank) {}

    /**
     * A setting to look for.
     *
     * @param lineage has its names, and the operations between them
     * @param passedOver the names whose keys are not read
     */
    record Wanted(Proposal code, Lineage lineage, Set<String> passedOver) {}

    /** What the values are for, and how keys are matched. */
    public enum Role {
        /** A key is exactly a name, or else a key that was ignored so far could suddenly beat every rule. */
        EXACT_OVERRIDE("override"),
        RELAXED_OVERRIDE("override"),
        DEFAULT("local default");

        final String noun;

        Role(String noun) {
            this.noun = noun;
        }
    }

    private final List<KeySource> sources;
    private final Role role;
    private final Log log;

    /** For each source, the setting that has used each key. Two names can share one environment variable. */
    private final Map<KeySource, Map<String, Definition>> users = new ConcurrentHashMap<>();

    /** Earlier sources win. */
    public LocalValueFinder(List<KeySource> sources, Role role, Log log) {
        this.sources = sources;
        this.role = role;
        this.log = log;
    }

    /**
     * The values by position; adds a fault for every bad one, even one that another source hides.
     *
     * @param group the name of the group whose unknown keys get a warning, if any
     * @param beneath gives the value that a position has without these sources, to which the parts of a map are added
     */
    Map<Integer, Found> find(
            List<Wanted> settings, @Nullable String group, IntFunction<Json> beneath, List<String> faults) {
        List<String> names =
                settings.stream().map(setting -> setting.code().name()).toList();
        Map<Integer, Found> found = new HashMap<>();
        for (int rank = sources.size() - 1; rank >= 0; rank--) {
            Search search = new Search(settings, rank, sources.get(rank).entriesFor(names), faults, log::warnOnce);
            search.addTo(found, beneath);
            if (group != null) {
                search.warnOfUnknown(group);
            }
        }
        return found;
    }

    /** As {@link #find}, for one source of a merge and with no warning. */
    Optional<Found> findSource(Proposal setting, Set<String> passedOver, Json beneath, List<String> faults) {
        List<Wanted> wanted = List.of(new Wanted(setting, setting.lineage(), passedOver));
        List<String> names = setting.definition().names();
        Map<Integer, Found> found = new HashMap<>();
        for (int rank = sources.size() - 1; rank >= 0; rank--) {
            new Search(wanted, rank, sources.get(rank).writtenEntriesFor(names), faults, warning -> {})
                    .addTo(found, position -> beneath);
        }
        return Optional.ofNullable(found.get(0));
    }

    void refuse(String title, List<String> faults) {
        if (!faults.isEmpty()) {
            throw new PawlException("Cannot bind " + title + ", because of "
                    + Phrases.count(faults.size(), "bad " + role.noun) + ". Nothing was changed."
                    + Phrases.lines(faults));
        }
    }

    /** The key to write for a setting, in the source that a value has come from. */
    String keyBeside(Found value, String setting) {
        return sources.get(value.rank()).keyToWrite(setting);
    }

    /** The setting as far as its reader knows it. The registry remembers former names that the code has dropped. */
    static Lineage namesOf(SettingPlan plan) {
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

    /** Some settings in one source. */
    private final class Search {
        private final List<Wanted> settings;
        private final List<Lineage> lineages;
        private final int rank;
        private final KeySource source;
        private final Map<String, KeySource.Entry> entries;
        private final Map<String, Definition> used;
        private final List<String> faults;
        private final Consumer<String> warn;

        /** By position, and then by name. */
        private final Map<Integer, Map<String, Given>> given = new TreeMap<>();

        Search(
                List<Wanted> settings,
                int rank,
                Map<String, KeySource.Entry> entries,
                List<String> faults,
                Consumer<String> warn) {
            this.settings = settings;
            this.lineages = settings.stream().map(Wanted::lineage).toList();
            this.rank = rank;
            this.source = sources.get(rank);
            this.entries = entries;
            this.used = users.computeIfAbsent(source, unused -> new ConcurrentHashMap<>());
            this.faults = faults;
            this.warn = warn;
        }

        void addTo(Map<Integer, Found> found, IntFunction<Json> beneath) {
            if (role == Role.EXACT_OVERRIDE) {
                matchExactly();
            } else {
                matchRelaxed();
            }
            given.forEach((position, byName) -> attempt(() -> {
                Found weaker = found.get(position);
                LocalValueReader reader = new LocalValueReader(settings.get(position), source, rank, role, warn);
                found.put(
                        position,
                        reader.agreed(byName, () -> weaker != null ? weaker.inOrder() : beneath.apply(position)));
            }));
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
                throw entry.refusal("It could mean " + user.name() + " or " + names.name()
                        + ". Use a system property or a file, with the exact name.");
            } else if (settings.get(match.position()).passedOver().contains(match.name())) {
                return;
            }
            Characters.garbling(entry.text())
                    .filter(cause -> entry.fromSystem())
                    .ifPresent(cause -> {
                        throw entry.refusal("It " + cause);
                    });
            PropertiesFile.placeholderWarning(entry.text(), entry.origin()).ifPresent(warn);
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

        void warnOfUnknown(String group) {
            UnknownKeys unknown = new UnknownKeys(group, lineages, source, role);
            entries.forEach((key, entry) -> {
                if (!used.containsKey(key)) {
                    unknown.warningFor(key, entry).ifPresent(warn);
                }
            });
        }

        private Definition settingAt(int position) {
            return settings.get(position).code().definition();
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
