package dev.pawl.internal.local;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.KeyFinding.Kind;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.LocalUse;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.model.MergeCode;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.rules.RuleMigration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes a merged setting's local values from the keys of its sources, so that a file from before the merge still counts. */
final class MergedValue {
    /**
     * What this instance has for one source.
     *
     * @param isFormer whether its key is one that the build no longer has
     * @param merged null unless it was itself made from others
     */
    private record Source(
            Proposal code,
            LocalValue values,
            boolean isFormer,
            @Nullable MergedValue merged) {
        @Nullable
        Found in(boolean overrides) {
            return overrides ? values.override() : values.localDefault();
        }

        /** The value for an override of the merged setting, or for its local default. */
        @Nullable
        Found upTo(boolean overrides) {
            return overrides && values.override() != null ? values.override() : values.localDefault();
        }
    }

    private final Proposal target;
    private final Merge merge;
    private final @Nullable Function<List<Json>, Json> method;
    private final GroupProposal group;
    private final LocalKeys local;
    private final List<Source> sources = new ArrayList<>();
    private final Set<String> takenNames = new HashSet<>();

    private MergedValue(
            Proposal target,
            Merge merge,
            MergeCode code,
            GroupProposal group,
            LocalKeys local,
            Consumer<KeyFinding> errors) {
        this.target = target;
        this.merge = merge;
        this.method = code.method();
        this.group = group;
        this.local = local;
        code.sources().forEach(source -> sources.add(find(source, errors)));
        sources.replaceAll(this::unlessInNewMeaning);
    }

    /** Empty for a setting that was not made from others, or whose sources a lock does not have. */
    static Optional<MergedValue> of(
            Proposal setting, GroupProposal group, LocalKeys local, Consumer<KeyFinding> errors) {
        return setting.mergeAfter(null)
                .filter(merge -> setting.merges().containsKey(merge.at()))
                .map(merge -> new MergedValue(
                        setting, merge, requireNonNull(setting.merges().get(merge.at())), group, local, errors));
    }

    private Source find(Proposal source, Consumer<KeyFinding> errors) {
        MergedValue merged = of(source, group, local, errors).orElse(null);
        // The key of a setting that is still declared is checked with that setting, and may have a later meaning.
        Consumer<KeyFinding> own = laterVersionOf(source).isPresent() ? error -> {} : errors;
        LocalValue values = read(source, merged == null ? Set.of() : merged.takenNames, own);
        return new Source(
                source,
                merged == null ? values : merged.beside(values, target.name(), finding -> passOnError(finding, own)),
                isTarget(source) || group.hasRetired(source.definition().names()),
                merged);
    }

    private static void passOnError(KeyFinding finding, Consumer<KeyFinding> errors) {
        if (finding.isError()) {
            errors.accept(finding);
        }
    }

    private LocalValue read(Proposal setting, Set<String> passedOver, Consumer<KeyFinding> errors) {
        Json declared = setting.definition().defaultValue();
        Found below = local.defaults()
                .findSource(setting, passedOver, declared, errors)
                .orElse(null);
        Found above = local.overrides()
                .findSource(setting, passedOver, below == null ? declared : below.inOrder(), errors)
                .orElse(null);
        return new LocalValue(above, below);
    }

    private boolean isTarget(Proposal source) {
        return target.definition().names().contains(source.name());
    }

    /** The declared setting that still has a source's name. */
    private Optional<Proposal> laterVersionOf(Proposal source) {
        return group.settings().stream()
                .filter(setting -> setting.name().equals(source.name()))
                .findFirst();
    }

    /**
     * Drops a value that is already in the new meaning. That is assumed for a key that has kept its name, unless the
     * new type refuses the value, or the file also has the key of a retired source.
     */
    private Source unlessInNewMeaning(Source source) {
        Proposal later = laterVersionOf(source.code).orElse(null);
        if (isTarget(source.code)) {
            source.code.definition().names().stream()
                    .filter(name -> !name.equals(target.name()))
                    .forEach(takenNames::add);
        }
        if (later == null
                || source.upTo(true) == null
                || later.lineage().conversions().keySet().containsAll(later.operationsAfter(source.code.version()))) {
            return source;
        }
        Set<String> formerNames = later.definition().aliases();
        LocalValue asNew = read(later, formerNames, error -> {});
        boolean isOldFile =
                sources.stream().anyMatch(other -> other.isFormer && !other.equals(source) && other.upTo(true) != null);
        if (isOldFile || asNew.strongest() == null) {
            if (isTarget(source.code)) {
                takenNames.add(target.name());
            }
            return source;
        }
        return new Source(source.code, LocalValue.NONE, source.isFormer, null);
    }

    /** The names of the merged setting whose keys are from before the merge, and so are read here. */
    Set<String> takenNames() {
        return takenNames;
    }

    void addUsesTo(Map<String, LocalUse> uses) {
        for (Source source : sources) {
            Found found = source.upTo(true);
            if (found != null) {
                uses.put(source.code.name(), new LocalUse(source.in(true) != null, found.value(), found.origin()));
            }
            if (source.merged != null) {
                source.merged.addUsesTo(uses);
            }
        }
    }

    /** The setting's local values, given those under its own key. */
    LocalValue beside(LocalValue own, Consumer<KeyFinding> findings) {
        return beside(own, target.name(), findings);
    }

    /** {@code declared} names the setting whose key a message asks for. It differs where this one is only a source. */
    private LocalValue beside(LocalValue own, String declared, Consumer<KeyFinding> findings) {
        Found override = choose(true, own.override(), own.localDefault() != null, declared, findings);
        return new LocalValue(
                override,
                override != null ? own.localDefault() : choose(false, own.localDefault(), false, declared, findings));
    }

    /**
     * Chooses between the setting's own key and the merged value. The own key beats sources that are still settings.
     * Against a former key, the stronger source of values wins.
     */
    private @Nullable Found choose(
            boolean overrides,
            @Nullable Found own,
            boolean hasOwnBeneath,
            String declared,
            Consumer<KeyFinding> findings) {
        boolean hasOwn = own != null || hasOwnBeneath;
        List<Found> given = sources.stream()
                .filter(source -> source.isFormer || !hasOwn)
                .map(source -> source.in(overrides))
                .filter(Objects::nonNull)
                .sorted(Comparator.comparing(Found::rank))
                .toList();
        if (given.isEmpty()) {
            return own;
        }
        Found strongest = given.get(0);
        String origins = Phrases.and(given.stream().map(Found::origin).toList());
        List<String> keys =
                given.stream().flatMap(found -> found.keys().stream()).toList();
        LocalValueFinder finder = overrides ? local.overrides() : local.defaults();
        String key = finder.keyBeside(strongest, declared);
        BiConsumer<Kind, String> report =
                (kind, message) -> findings.accept(new KeyFinding(kind, finder.role(), target.name(), keys, message));
        if (own != null && own.rank() <= strongest.rank()) {
            if (!Eras.attempt(() -> make(overrides)).equals(Optional.of(own.value()))) {
                report.accept(
                        Kind.OVERRULED_KEYS,
                        target.name() + " has its value from " + own.origin() + ". Only old builds read " + origins
                                + ", and they get another value.");
            }
            return own;
        }
        try {
            if (hasOwn && sources.stream().anyMatch(source -> source.upTo(overrides) == null)) {
                throw new PawlException("That is only a part of the value, and " + target.name() + " is given too.");
            }
            Json value = make(overrides);
            report.accept(
                    Kind.MERGED_KEYS,
                    target.name() + " has been made from " + Phrases.and(merge.names()) + ", so it takes its "
                            + finder.role().noun + " from " + origins + ". Give it under " + key
                            + removalFor(overrides) + ".");
            return new Found(value, value, keys, origins, strongest.rank());
        } catch (PawlException e) {
            report.accept(
                    Kind.BAD_VALUE,
                    "The value of " + target.name() + " cannot be made from " + origins + ". "
                            + (target.definition().is(Mark.SECRET)
                                    ? "The cause is not shown, because it is a secret."
                                    : e.getMessage())
                            + " Give the whole value there, under " + key + ".");
            return own;
        }
    }

    /**
     * Says which keys to remove. While the file has the key of a merged source, the setting's own key is read in its
     * old meaning.
     */
    private String removalFor(boolean overrides) {
        List<String> others = sources.stream()
                .filter(source -> source.isFormer && !isTarget(source.code))
                .map(source -> source.in(overrides))
                .filter(Objects::nonNull)
                .map(Found::origin)
                .toList();
        return others.isEmpty() || sources.stream().noneMatch(source -> isTarget(source.code))
                ? ""
                : ", and remove " + Phrases.and(others) + " in the same edit";
    }

    private Json make(boolean overrides) {
        List<Json> values = new ArrayList<>();
        for (Source source : sources) {
            Found found = source.upTo(overrides);
            Json value =
                    found != null ? found.value() : source.code.definition().sharedDefault();
            if (value == null) {
                throw new PawlException(source.code.name() + " has no value here.");
            }
            values.add(value);
        }
        if (method == null || values.contains(Found.UNKNOWN)) {
            return Found.UNKNOWN;
        }
        StoredRule made = new StoredRule(Conditions.NONE, method.apply(values), Map.of());
        return RuleMigration.convert(made, target, target.operationsAfter(merge.at()), new Eras(target.lineage()))
                .value();
    }
}
