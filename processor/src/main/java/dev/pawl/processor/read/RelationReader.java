package dev.pawl.processor.read;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Relation;
import dev.pawl.internal.rules.BreachSearch;
import dev.pawl.internal.rules.Link;
import dev.pawl.processor.model.Naming;
import dev.pawl.processor.model.Place;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the settings that a group's relations name, and checks their types and defaults. */
final class RelationReader {
    private final Map<String, SettingModel> named = new HashMap<>();
    private final Function<List<String>, Optional<Lineage>> lock;
    private final Set<String> unreadNames;
    private final Consumer<Finding> findings;

    /** {@code lock} gives the recorded setting that has one of some names. */
    RelationReader(
            Function<List<String>, Optional<Lineage>> lock, Set<String> unreadNames, Consumer<Finding> findings) {
        this.lock = lock;
        this.unreadNames = unreadNames;
        this.findings = findings;
    }

    /** The settings with full names in their relations, in place of those that are written. */
    List<SettingModel> resolve(List<SettingModel> written) {
        if (written.stream().noneMatch(setting -> Relation.anyIn(setting.definition()))) {
            return written;
        }
        written.forEach(setting -> namesOf(setting).forEach(name -> named.put(name, setting)));
        List<SettingModel> resolved = written.stream().map(this::resolve).toList();
        List<Definition> definitions = resolved.stream()
                .map(setting -> setting.definition().plusAliases(namesOf(setting)))
                .toList();
        for (Link link : Link.among(definitions, fault -> report(fault.holder(), fault.relation(), fault.message()))) {
            BreachSearch search = new BreachSearch(link);
            for (Link.Side side : Link.Side.values()) {
                Definition setting = link.setting(side);
                boolean isKnown = requireNonNull(named.get(setting.name())).defaultIsKnown();
                search.addDefault(side, null, isKnown ? setting.sharedDefault() : null, null);
            }
            search.breach()
                    .ifPresent(breach ->
                            report(link.holder(), link.relation(), breach + "\n  Change one of the two defaults."));
        }
        return resolved;
    }

    /** A recorded alias holds whether or not the source still lists it. */
    private Set<String> namesOf(SettingModel setting) {
        Set<String> names = new HashSet<>(setting.definition().names());
        lock.apply(setting.definition().names())
                .ifPresent(recorded -> names.addAll(recorded.latest().names()));
        return names;
    }

    private SettingModel resolve(SettingModel setting) {
        Definition definition = setting.definition();
        for (Relation relation : Relation.values()) {
            List<String> recorded = lock.apply(definition.names())
                    .map(lineage -> relation.othersIn(lineage.latest()))
                    .orElse(List.of());
            definition = relation.to(
                    relation.othersIn(definition).stream()
                            .map(name -> fullName(name, setting.place(), recorded))
                            .toList(),
                    definition);
        }
        return setting.withDefinition(definition);
    }

    /** A recorded name stays, so that renaming the other setting needs no new version of this one. */
    private String fullName(String written, Place place, List<String> recorded) {
        String nearest = Naming.fullName(place.holder().name(), written);
        return Stream.of(nearest, place.holder().name() + "." + written, place.group() + "." + written)
                .map(named::get)
                .filter(Objects::nonNull)
                .findFirst()
                .map(other -> recorded.stream()
                        .filter(namesOf(other)::contains)
                        .findFirst()
                        .orElse(other.name()))
                .orElse(nearest);
    }

    private void report(Definition holder, Relation relation, String fault) {
        Site site = requireNonNull(named.get(holder.name())).site();
        if (Collections.disjoint(relation.othersIn(holder), unreadNames)) {
            findings.accept(Finding.error(Tag.RELATION, site.at(relation.attribute), fault)
                    .concerning(site));
        }
    }
}
