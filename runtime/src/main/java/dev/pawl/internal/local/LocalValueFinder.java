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
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.write.GroupPlan;
import dev.pawl.internal.write.SettingPlan;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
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

        final String noun;

        Role(String noun) {
            this.noun = noun;
        }
    }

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
                LocalValueReader reader =
                        new LocalValueReader(group.settings().get(position), lineages.get(position), source, role, log);
                found.put(
                        position,
                        reader.agreed(byName, () -> weaker != null ? weaker.inOrder() : beneath.apply(position)));
            }));
            if (group.name() != null) {
                warnOfUnknown(new UnknownKeys(group.name(), lineages, source, role));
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
                throw entry.refusal("It could mean " + user.name() + " or " + names.name()
                        + ". Use a system property or a file, with the exact name.");
            }
            Characters.garbling(entry.text())
                    .filter(cause -> entry.fromSystem())
                    .ifPresent(cause -> {
                        throw entry.refusal("It " + cause);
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

        private void warnOfUnknown(UnknownKeys unknown) {
            entries.forEach((key, entry) -> {
                if (!used.containsKey(key)) {
                    unknown.warningFor(key, entry).ifPresent(log::warnOnce);
                }
            });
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
