package dev.pawl.internal.check;

import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Relation;
import dev.pawl.internal.rules.Link;
import dev.pawl.internal.rules.Reader;
import dev.pawl.internal.state.State;
import dev.pawl.internal.type.Shape;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out which versions of two related settings an old build can have together. The registry does not record
 * builds, so every pair that could have compiled counts. A pair is ruled out if the history shows that one version was
 * converted away before the other existed. If the history has been pruned, equal conversions of both settings are
 * assumed to come from the same deploy.
 */
final class OldBuilds {
    /** What decides the values that a version reads. Versions with an equal {@code Reading} read the same. */
    private record Reading(@Nullable Version operation, Shape type, Json fallback) {}

    /** One of the two settings, with the revisions in which its operations ran. */
    private record Past(Lineage lineage, Map<Version, Long> run) {
        /** Whether this version had already been converted away when the other setting's version came into use. */
        boolean endedBefore(Definition own, Past other, Definition theirs) {
            Version end = lineage.upgrades().higherKey(own.version());
            Version start = other.lineage.upgrades().floorKey(theirs.version());
            return end != null
                    && start != null
                    && run.getOrDefault(end, Long.MAX_VALUE) <= other.run.getOrDefault(start, 0L);
        }
    }

    private OldBuilds() {}

    /** The relation as each kind of old build has it. Of versions that read the same values, the first stands for all. */
    static Stream<Link> of(Relations.Pair pair, State state) {
        if (pair.holder().lineage().versions().size() == 1
                && pair.other().lineage().versions().size() == 1) {
            return Stream.empty();
        }
        boolean bothMigrated = !pair.holder().lineage().upgrades().isEmpty()
                && !pair.other().lineage().upgrades().isEmpty();
        Past holder = new Past(
                pair.holder().lineage(),
                bothMigrated ? state.operationsRun(pair.holder().id()) : Map.of());
        Past other = new Past(
                pair.other().lineage(),
                bothMigrated ? state.operationsRun(pair.other().id()) : Map.of());
        int joint = jointOperations(holder, other);
        Map<Integer, List<List<Definition>>> others = alikeByEra(other.lineage, joint, version -> true);
        return alikeByEra(
                        holder.lineage,
                        joint,
                        version ->
                                declares(version, pair.relation(), pair.other().latest()))
                .entrySet()
                .stream()
                .flatMap(era -> era.getValue().stream()
                        .flatMap(holders -> others.getOrDefault(era.getKey(), List.of()).stream()
                                .filter(versions ->
                                        !(endsIn(holders, holder.lineage) && endsIn(versions, other.lineage)))
                                .filter(versions -> !holder.endedBefore(holders.get(0), other, versions.get(0))
                                        && !other.endedBefore(versions.get(0), holder, holders.get(0)))
                                .filter(versions -> couldCompile(holders, pair.relation(), versions))
                                .map(versions -> new Link(holders.get(0), pair.relation(), versions.get(0)))));
    }

    /** How many upgrade operations, counted from the first, ran on both settings in the same deploy. */
    private static int jointOperations(Past one, Past other) {
        Iterator<Version> theirs = other.lineage.upgrades().keySet().iterator();
        int count = 0;
        for (Version operation : one.lineage.upgrades().keySet()) {
            if (!theirs.hasNext() || !cameTogether(one, operation, other, theirs.next())) {
                break;
            }
            count++;
        }
        return count;
    }

    private static boolean cameTogether(Past one, Version operation, Past other, Version theirs) {
        Long revision = one.run.get(operation);
        Conversion conversion = one.lineage.conversions().get(operation);
        if (revision != null && other.run.containsKey(theirs)) {
            return revision.equals(other.run.get(theirs));
        }
        return conversion != null
                && Conversion.sameSteps(conversion, other.lineage.conversions().get(theirs));
    }

    /** Groups versions that read the same values, by how many of the joint operations they have passed. */
    private static Map<Integer, List<List<Definition>>> alikeByEra(
            Lineage lineage, int joint, Predicate<Definition> wanted) {
        Map<Integer, List<List<Definition>>> byEra = new TreeMap<>(Comparator.reverseOrder());
        Map<Reading, List<Definition>> alike = new HashMap<>();
        int passed = 0;
        for (Definition version : lineage.versions()) {
            passed += lineage.operationsOf(version).size();
            if (wanted.test(version)) {
                Reader reader = Reader.at(lineage, version.version());
                List<Definition> group = alike.computeIfAbsent(
                        new Reading(reader.operation(), version.type(), reader.fallback()),
                        reading -> new ArrayList<>());
                if (group.isEmpty()) {
                    byEra.computeIfAbsent(Math.min(passed, joint), era -> new ArrayList<>())
                            .add(group);
                }
                group.add(version);
            }
        }
        return byEra;
    }

    private static boolean endsIn(List<Definition> versions, Lineage lineage) {
        return versions.get(versions.size() - 1)
                .version()
                .equals(lineage.latest().version());
    }

    private static boolean declares(Definition holder, Relation relation, Definition other) {
        return !Collections.disjoint(relation.othersIn(holder), other.names());
    }

    private static boolean couldCompile(List<Definition> holders, Relation relation, List<Definition> others) {
        return holders.stream()
                .anyMatch(holder -> others.stream()
                        .anyMatch(other -> declares(holder, relation, other)
                                && Link.resolve(holder, relation, other.name(), other, List.of(), fault -> {})
                                        .filter(link -> !link.isBrokenByDefaults())
                                        .isPresent()));
    }
}
