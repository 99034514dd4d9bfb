package dev.pawl.internal.model;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.json.Json;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Every known version of one setting, and the upgrade operations between them.
 *
 * @param versions ascending; each has the names of those before it among its aliases
 * @param upgrades for the version that each operation leads to, the version whose values it took
 * @param conversions those of the operations that are data, and no code
 */
public record Lineage(
        List<Definition> versions,
        NavigableMap<Version, Version> upgrades,
        NavigableMap<Version, Conversion> conversions) {
    public Lineage {
        if (versions.isEmpty()) {
            throw new PawlException("A setting needs at least one version.");
        }
        List<Definition> accumulated = new ArrayList<>();
        Definition before = null;
        for (Definition version : versions) {
            if (before != null && !Versions.isBelow(before.version(), version.version())) {
                throw new PawlException("Version " + version.version() + " of " + version.name() + " follows "
                        + before.version() + ". Each version must appear once, in ascending order.");
            }
            before = before == null
                    ? version
                    : withKeptDefault(version, before, upgrades).plusAliases(before.names());
            accumulated.add(before);
        }
        Merge.spreadOver(accumulated);
        versions = List.copyOf(accumulated);
    }

    /** Old readers serve the latest stored default, so a version that states none keeps the one before it, if that fits. */
    private static Definition withKeptDefault(
            Definition version, Definition before, NavigableMap<Version, Version> upgrades) {
        if (!version.hasLocalDefault()) {
            return version;
        }
        Definition kept = version.withDefault(before.defaultValue()).withType(version.type());
        boolean sameMeaning = upgrades.subMap(before.version(), false, version.version(), true)
                .isEmpty();
        return sameMeaning && kept.defaultMisfit().isEmpty() ? kept : version.withDefault(Json.Null.INSTANCE);
    }

    /** A lineage in which each operation takes the values of the last version before it. */
    public static Lineage of(List<Definition> versions, Collection<Version> operations) {
        return of(versions, operations, Map.of());
    }

    /** As {@link #of(List, Collection)}, with conversions beside the operations that are code. */
    public static Lineage of(
            List<Definition> versions, Collection<Version> operations, Map<Version, Conversion> conversions) {
        NavigableMap<Version, Version> upgrades = new TreeMap<>();
        List<Version> targets = new ArrayList<>(operations);
        targets.addAll(conversions.keySet());
        for (Version target : targets) {
            Version source = Versions.startOfMajor(target.major() - 1);
            for (Definition version : versions) {
                if (Versions.isBelow(version.version(), target)) {
                    source = version.version();
                }
            }
            upgrades.put(target, source);
        }
        return new Lineage(versions, upgrades, new TreeMap<>(conversions));
    }

    public Definition latest() {
        return versions.get(versions.size() - 1);
    }

    public Optional<Definition> find(Version version) {
        return firstFrom(version).filter(known -> known.version().equals(version));
    }

    /** The lowest known version that is not below this one. */
    public Optional<Definition> firstFrom(Version version) {
        int index = indexFrom(version);
        return index < versions.size() ? Optional.of(versions.get(index)) : Optional.empty();
    }

    private int indexFrom(Version version) {
        int low = 0;
        int high = versions.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (Versions.isBelow(versions.get(middle).version(), version)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** One of the versions; throws if there is no such version. */
    public Definition get(Version version) {
        return find(version)
                .orElseThrow(
                        () -> new PawlException(latest().name() + " has no version " + version + ". Its versions are "
                                + versions.stream().map(Definition::version).toList() + "."));
    }

    /**
     * Whether a rule still has the value that it had at some version. If an operation has run since, the rule's value
     * from before that operation is compared.
     */
    public boolean hasValue(@Nullable StoredRule now, @Nullable StoredRule then, Version version) {
        if (now == null || then == null) {
            return now == null && then == null;
        }
        Version operation = upgrades.higherKey(version);
        return then.value()
                .equals(operation == null ? now.value() : now.earlier().get(operation));
    }

    /** This lineage as it was at one of its versions. */
    public Lineage until(Version last) {
        if (last.equals(latest().version()) && upgrades.higherKey(last) == null) {
            return this;
        }
        return new Lineage(
                versions.stream()
                        .filter(known -> !Versions.isBelow(last, known.version()))
                        .toList(),
                upgrades.headMap(last, true),
                conversions.headMap(last, true));
    }

    /** This lineage, continued by the versions and operations of {@code other} that come after it. */
    public Lineage continuedBy(Lineage other) {
        Version end = latest().version();
        List<Definition> all = new ArrayList<>(versions);
        other.versions.stream()
                .filter(later -> Versions.isBelow(end, later.version()))
                .forEach(all::add);
        NavigableMap<Version, Version> added = new TreeMap<>(other.upgrades.tailMap(end, false));
        if (!added.isEmpty()) {
            // The first operation takes what is stored, whichever versions were skipped on the way to it.
            added.put(added.firstKey(), end);
        }
        added.putAll(upgrades);
        NavigableMap<Version, Conversion> data = new TreeMap<>(other.conversions.tailMap(end, false));
        data.putAll(conversions);
        return new Lineage(all, added, data);
    }

    /** This lineage with each version changed in a way that leaves its number alone. */
    public Lineage map(UnaryOperator<Definition> change) {
        return new Lineage(versions.stream().map(change).toList(), upgrades, conversions);
    }

    /** Returns this lineage without the guards of the conversions to these versions. */
    public Lineage unguarded(Collection<Version> operations) {
        if (operations.isEmpty()) {
            return this;
        }
        NavigableMap<Version, Conversion> lifted = new TreeMap<>(conversions);
        lifted.replaceAll((to, conversion) -> operations.contains(to) ? conversion.withGuard(false) : conversion);
        return new Lineage(versions, upgrades, lifted);
    }

    /** The first operation since {@code name} ceased to be the setting's name, which may have changed its meaning. */
    public Optional<Version> upgradeSince(String name) {
        Version first = null;
        for (Definition version : versions) {
            if (version.name().equals(name)) {
                first = null;
            } else if (first == null && version.aliases().contains(name)) {
                first = operationsOf(version).stream().findFirst().orElse(null);
            }
        }
        return Optional.ofNullable(first);
    }

    /** The operations that lie between {@code version} and the known version before it. */
    public List<Version> operationsOf(Definition version) {
        NavigableMap<Version, Version> passed = upgrades.headMap(version.version(), true);
        int index = indexFrom(version.version());
        return List.copyOf(
                (index == 0 ? passed : passed.tailMap(versions.get(index - 1).version(), false)).keySet());
    }

    /** One object a version, with the operations that lead to it. */
    public Json toJson() {
        List<Json> lines = new ArrayList<>();
        for (Definition version : versions) {
            Map<Version, Version> operations = new TreeMap<>();
            operationsOf(version).forEach(to -> operations.put(to, upgrades.get(to)));
            Map<String, String> metadata = new TreeMap<>(version.metadata());
            operations.keySet().stream()
                    .filter(conversions::containsKey)
                    .forEach(to -> StoredConversion.put(metadata, to, requireNonNull(conversions.get(to))));
            lines.add(version.withMetadata(metadata)
                    .toFields()
                    .putUnlessEmpty("upgrades", Json.ofStrings(operations))
                    .toJson());
        }
        return new Json.Arr(lines);
    }

    public static Lineage fromJson(Json json) {
        List<Definition> versions = new ArrayList<>();
        NavigableMap<Version, Version> upgrades = new TreeMap<>();
        NavigableMap<Version, Conversion> conversions = new TreeMap<>();
        for (Json line : json.asArray()) {
            Definition version = Definition.fromJson(line);
            if (version.metadata().isEmpty() && !line.asObject().containsKey("upgrades")) {
                versions.add(version);
                continue;
            }
            Map<String, String> metadata = new TreeMap<>(version.metadata());
            // Pawl 1.0 copies these keys to the next version, where they mean nothing.
            metadata.keySet().removeIf(StoredConversion::isKey);
            versions.add(metadata.size() == version.metadata().size() ? version : version.withMetadata(metadata));
            for (String to : line.stringMap("upgrades").keySet()) {
                StoredConversion.get(version.metadata(), to)
                        .ifPresent(conversion -> conversions.put(Versions.parseUpgradeTarget(to), conversion));
            }
            line.stringMap("upgrades")
                    .forEach((to, from) -> upgrades.put(Versions.parseUpgradeTarget(to), Version.parse(from)));
            if (upgrades.higherKey(version.version()) != null) {
                throw new PawlException(
                        "Version " + version.version() + " lists an upgrade to the later " + upgrades.lastKey() + ".");
            }
        }
        return new Lineage(versions, upgrades, conversions);
    }
}
