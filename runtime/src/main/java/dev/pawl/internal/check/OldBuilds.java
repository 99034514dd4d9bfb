package dev.pawl.internal.check;

import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Relation;
import dev.pawl.internal.rules.Link;
import dev.pawl.internal.rules.Reader;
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
 * Works out which versions of two related settings an old build can have together. The registry does not record that, so
 * every pair counts that could have compiled. Where both settings have had the same conversions, it takes them to have come
 * in the same builds.
 */
final class OldBuilds {
    /** Versions that agree on these read the same values. */
    private record Reading(@Nullable Version operation, Shape type, Json fallback) {}

    private OldBuilds() {}

    /** The relation as each kind of old build has it. Of versions that read the same values, the first stands for all. */
    static Stream<Link> of(Relations.Pair pair) {
        Lineage holder = pair.holder().lineage();
        Lineage other = pair.other().lineage();
        if (holder.versions().size() == 1 && other.versions().size() == 1) {
            return Stream.empty();
        }
        int shared = sharedConversions(holder, other);
        Map<Integer, List<List<Definition>>> others = alikeByEra(other, shared, version -> true);
        return alikeByEra(holder, shared, version -> declares(version, pair.relation(), other.latest()))
                .entrySet()
                .stream()
                .flatMap(era -> era.getValue().stream()
                        .flatMap(holders -> others.getOrDefault(era.getKey(), List.of()).stream()
                                .filter(versions -> !(endsIn(holders, holder) && endsIn(versions, other))
                                        && mayBeOneBuild(holders, pair.relation(), versions))
                                .map(versions -> new Link(holders.get(0), pair.relation(), versions.get(0)))));
    }

    /** How many of the first operations are the same conversions on both sides. */
    private static int sharedConversions(Lineage one, Lineage other) {
        Iterator<Version> theirs = other.upgrades().keySet().iterator();
        int count = 0;
        for (Version operation : one.upgrades().keySet()) {
            Conversion conversion = one.conversions().get(operation);
            if (conversion == null
                    || !theirs.hasNext()
                    || !Conversion.sameSteps(conversion, other.conversions().get(theirs.next()))) {
                break;
            }
            count++;
        }
        return count;
    }

    /** Groups versions that read the same values, by how many of the shared conversions they have passed. */
    private static Map<Integer, List<List<Definition>>> alikeByEra(
            Lineage lineage, int shared, Predicate<Definition> wanted) {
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
                    byEra.computeIfAbsent(Math.min(passed, shared), era -> new ArrayList<>())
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

    private static boolean mayBeOneBuild(List<Definition> holders, Relation relation, List<Definition> others) {
        return holders.stream()
                .anyMatch(holder -> others.stream()
                        .anyMatch(other -> declares(holder, relation, other)
                                && Link.resolve(holder, relation, other.name(), other, List.of(), fault -> {})
                                        .filter(link -> !link.isBrokenByDefaults())
                                        .isPresent()));
    }
}
