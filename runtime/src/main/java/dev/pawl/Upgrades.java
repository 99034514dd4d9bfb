package dev.pawl;

import static java.util.Objects.requireNonNullElse;

import dev.pawl.error.PawlException;
import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.model.MergeCode;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.type.UserCode;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The upgrade methods, conversions and merges of a declaration. Each method that adds one returns a copy. */
record Upgrades(
        Map<Version, UnaryOperator<Json>> methods,
        Map<Version, Conversion> conversions,
        Map<Version, MergeCode> merges,
        Map<Version, String> fingerprints,
        boolean unknownPast) {
    static final Upgrades NONE = new Upgrades(Map.of(), Map.of(), Map.of(), Map.of(), false);

    boolean hasCodeFor(Version to) {
        return methods.containsKey(to) || merges.containsKey(to);
    }

    <A, B> Upgrades withMethod(Version to, SettingType<A> from, SettingType<B> into, UpgradeOperation<A, B> method) {
        return new Upgrades(
                plus(methods, to, value -> run(to, from.decode(value), into, method)),
                conversions,
                merges,
                fingerprints,
                unknownPast);
    }

    <B> Upgrades withMerge(
            Version at, List<Proposal> sources, SettingType<B> into, UpgradeOperation<SourceValues, B> method) {
        List<String> names = sources.stream().map(Proposal::name).toList();
        if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
            throw new PawlException(
                    "The sources of an upgrade operation are " + names + ". Give at least one, and each once.");
        }
        MergeCode code = new MergeCode(sources, values -> run(at, new SourceValues(names, values), into, method));
        return new Upgrades(methods, conversions, plus(merges, at, code), fingerprints, unknownPast);
    }

    Upgrades withConversion(Version to, Conversion steps) {
        Conversion first = conversions.get(to);
        return new Upgrades(
                methods,
                plus(conversions, to, first == null ? steps : first.followedBy(steps)),
                merges,
                fingerprints,
                unknownPast);
    }

    Upgrades withFingerprint(Version to, String fingerprint) {
        return new Upgrades(methods, conversions, merges, plus(fingerprints, to, fingerprint), unknownPast);
    }

    Upgrades withUnknownPast() {
        return new Upgrades(methods, conversions, merges, fingerprints, true);
    }

    private static <V> Map<Version, V> plus(Map<Version, V> map, Version key, V value) {
        Map<Version, V> all = new TreeMap<>(map);
        all.put(key, value);
        return all;
    }

    private static <A, B> Json run(Version to, A old, SettingType<B> into, UpgradeOperation<A, B> method) {
        B result = UserCode.call("The upgrade operation to " + to, () -> method.apply(old));
        try {
            return into.encode(result);
        } catch (PawlException e) {
            throw new PawlException(
                    "The result of the upgrade operation to " + to + " does not fit. " + e.getMessage(), e);
        }
    }

    /**
     * Builds the proposal. The history and the operations are checked only now, because they may be given in any
     * order.
     */
    Proposal toProposal(@Nullable List<Definition> history, Definition declared) {
        List<Definition> versions = new ArrayList<>(requireNonNullElse(history, List.of()));
        versions.add(declared);
        Lineage lineage = Lineage.of(versions, methods.keySet(), conversions);
        if (!merges.isEmpty()) {
            lineage = withMerges(lineage);
        }
        for (Version target : lineage.upgrades().keySet()) {
            if (Versions.isBelow(declared.version(), target)) {
                throw new PawlException(declared.name() + " is at version " + declared.version()
                        + ", but has an upgrade operation to " + target + ". Raise its version.");
            }
        }
        new Eras(lineage).checkLastConversion();
        return new Proposal(lineage, history != null, methods, fingerprints, unknownPast, merges);
    }

    /** A merge with the setting among its sources is an operation too, since old code must keep its values. */
    private Lineage withMerges(Lineage plain) {
        List<Definition> versions = new ArrayList<>(plain.versions());
        NavigableSet<Version> operations = new TreeSet<>(plain.upgrades().keySet());
        Definition latest = plain.latest();
        for (Map.Entry<Version, MergeCode> merge : merges.entrySet()) {
            Version at = merge.getKey();
            List<Proposal> sources = merge.getValue().sources();
            Proposal own = sources.stream()
                    .filter(source -> plain.latest().names().contains(source.name()))
                    .findFirst()
                    .orElse(null);
            String lead = latest.name() + " has an upgrade operation to " + at + " from other settings. ";
            if (own == null && Versions.isBelow(versions.get(0).version(), at)) {
                throw new PawlException(
                        lead + "It exists before that version, so list its earlier declaration among the sources.");
            } else if (own != null
                    && !(Versions.isBelow(own.version(), at)
                            && own.lineage().upgrades().keySet().equals(operations.headSet(at, false)))) {
                throw new PawlException(
                        lead
                                + "Among its sources, give its last declaration before that version, with the operations up to there.");
            } else if (own != null) {
                operations.add(Versions.parseUpgradeTarget(at.toString()));
            }
            latest = new Merge(
                            at,
                            sources.stream()
                                    .map(source -> new Merge.Source(source.name(), source.version()))
                                    .toList())
                    .addTo(latest);
        }
        versions.set(versions.size() - 1, latest);
        return Lineage.of(versions, operations, conversions);
    }
}
