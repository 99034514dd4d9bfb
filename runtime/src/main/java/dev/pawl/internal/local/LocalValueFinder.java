package dev.pawl.internal.local;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.file.PropertiesFile;
import dev.pawl.internal.input.Characters;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.KeyFinding.Kind;
import dev.pawl.internal.local.LocalValueReader.Given;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Proposal;
import java.util.ArrayList;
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
import java.util.stream.Stream;

/** Finds the local values of a group's settings, in the sources of one role. */
public final class LocalValueFinder {
    /**
     * A setting to look for.
     *
     * @param lineage has its names, and the operations between them
     * @param passedOver the names whose keys are not read
     */
    record Wanted(Proposal code, Lineage lineage, Set<String> passedOver) {}

    /** What the values are for, and how keys are matched. */
    public enum Role {
        /** The key must be exactly a name, so that a stray variable cannot beat every rule. */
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

    /** For each source, the setting that has used each key. Two names can share one environment variable. */
    private final Map<KeySource, Map<String, Definition>> users = new ConcurrentHashMap<>();

    /** Earlier sources win. */
    public LocalValueFinder(List<KeySource> sources, Role role) {
        this.sources = sources;
        this.role = role;
    }

    /**
     * The values by position. Every bad one gets a finding, even one that another source hides.
     *
     * @param beneath gives the value that a position has without these sources, to which the parts of a map are added
     */
    Map<Integer, Found> find(
            List<Wanted> settings, GroupProposal group, IntFunction<Json> beneath, Consumer<KeyFinding> findings) {
        List<String> names =
                settings.stream().map(setting -> setting.code().name()).toList();
        Map<Integer, Found> found = new HashMap<>();
        for (int rank = sources.size() - 1; rank >= 0; rank--) {
            Search search = new Search(settings, rank, sources.get(rank).entriesFor(names), findings);
            search.addTo(found, beneath);
            if (group.name() != null) {
                search.reportUnused(group.name(), group.retired());
            }
        }
        return found;
    }

    /** As {@link #find}, for one source of a merge. It reports only errors. */
    Optional<Found> findSource(Proposal setting, Set<String> passedOver, Json beneath, Consumer<KeyFinding> errors) {
        List<Wanted> wanted = List.of(new Wanted(setting, setting.lineage(), passedOver));
        List<String> names = setting.definition().names();
        Map<Integer, Found> found = new HashMap<>();
        List<KeyFinding> findings = new ArrayList<>();
        for (int rank = sources.size() - 1; rank >= 0; rank--) {
            new Search(wanted, rank, sources.get(rank).writtenEntriesFor(names), findings::add)
                    .addTo(found, position -> beneath);
        }
        findings.stream().filter(KeyFinding::isError).forEach(errors);
        return Optional.ofNullable(found.get(0));
    }

    /** A finder with some stronger sources before these. */
    LocalValueFinder beneath(List<KeySource> stronger) {
        return new LocalValueFinder(
                Stream.concat(stronger.stream(), sources.stream()).toList(), role);
    }

    boolean hasNoSource() {
        return sources.isEmpty();
    }

    Role role() {
        return role;
    }

    /** The key to write for a setting, in the source that a value has come from. */
    String keyBeside(Found value, String setting) {
        return sources.get(value.rank()).keyToWrite(setting);
    }

    /** The search for some settings in one source. */
    private final class Search {
        private final List<Wanted> settings;
        private final List<Lineage> lineages;
        private final int rank;
        private final KeySource source;
        private final Map<String, KeySource.Entry> entries;
        private final Map<String, Definition> used;
        private final Consumer<KeyFinding> findings;

        /** By position, and then by name. */
        private final Map<Integer, Map<String, Given>> given = new TreeMap<>();

        Search(List<Wanted> settings, int rank, Map<String, KeySource.Entry> entries, Consumer<KeyFinding> findings) {
            this.settings = settings;
            this.lineages = settings.stream().map(Wanted::lineage).toList();
            this.rank = rank;
            this.source = sources.get(rank);
            this.entries = entries;
            this.used = users.computeIfAbsent(source, unused -> new ConcurrentHashMap<>());
            this.findings = findings;
        }

        void addTo(Map<Integer, Found> found, IntFunction<Json> beneath) {
            if (entries.isEmpty()) {
                return;
            } else if (role == Role.EXACT_OVERRIDE) {
                matchExactly();
            } else {
                matchRelaxed();
            }
            given.forEach((position, byName) -> {
                Found weaker = found.get(position);
                new LocalValueReader(settings.get(position), source, rank, role, findings)
                        .agreed(byName, () -> weaker != null ? weaker.inOrder() : beneath.apply(position))
                        .ifPresent(value -> found.put(position, value));
            });
        }

        private void matchExactly() {
            for (int position = 0; position < lineages.size(); position++) {
                Set<String> seen = new HashSet<>();
                for (String name : lineages.get(position).latest().names()) {
                    String key = source.keyOf(name);
                    KeyIndex.Match match = KeyIndex.Match.whole(position, name);
                    if (entries.containsKey(key) && seen.add(key)) {
                        take(key, match);
                    }
                }
            }
        }

        private void matchRelaxed() {
            KeyIndex index =
                    new KeyIndex(lineages.stream().map(KeyIndex.Target::of).toList());
            for (String key : entries.keySet()) {
                try {
                    index.find(key).ifPresent(match -> take(key, match));
                } catch (PawlException e) {
                    refuse(key, "", String.valueOf(e.getMessage()));
                }
            }
        }

        private void take(String key, KeyIndex.Match match) {
            KeySource.Entry entry = requireNonNull(entries.get(key));
            Definition names = lineages.get(match.position()).latest();
            Definition user = used.putIfAbsent(key, names);
            Optional<String> garbling = Characters.garbling(entry.text()).filter(cause -> entry.fromSystem());
            if (user != null && Collections.disjoint(user.names(), names.names())) {
                refuse(
                        key,
                        names.name(),
                        "It could mean " + user.name() + " or " + names.name()
                                + ". Use a system property or a file, with the exact name.");
                return;
            } else if (settings.get(match.position()).passedOver().contains(match.name())) {
                return;
            } else if (garbling.isPresent()) {
                refuse(key, names.name(), "It " + garbling.get());
                return;
            }
            PropertiesFile.placeholderWarning(entry.text(), entry.origin())
                    .ifPresent(warning -> findings.accept(
                            new KeyFinding(Kind.DOUBTFUL_VALUE, role, names.name(), List.of(key), warning)));
            given.computeIfAbsent(match.position(), position -> new TreeMap<>())
                    .computeIfAbsent(
                            match.name(),
                            name -> new Given(
                                    entry.origin(),
                                    new Parts(role == Role.DEFAULT
                                            || settingAt(match.position()).is(Mark.SECRET))))
                    .parts()
                    .add(match, key, entry.text(), entry.form());
        }

        private void refuse(String key, String setting, String cause) {
            String origin = requireNonNull(entries.get(key)).origin();
            findings.accept(new KeyFinding(Kind.BAD_VALUE, role, setting, List.of(key), origin + ": " + cause));
        }

        void reportUnused(String group, List<String> retired) {
            if (used.keySet().containsAll(entries.keySet())) {
                return;
            }
            UnknownKeys unknown = new UnknownKeys(group, lineages, retired, source, role);
            entries.forEach((key, entry) -> {
                if (!used.containsKey(key)) {
                    unknown.findingFor(key, entry.origin()).ifPresent(findings);
                }
            });
        }

        private Definition settingAt(int position) {
            return settings.get(position).code().definition();
        }
    }
}
