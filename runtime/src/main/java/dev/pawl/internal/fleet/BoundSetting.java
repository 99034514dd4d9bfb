package dev.pawl.internal.fleet;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.rules.Reader;
import dev.pawl.internal.store.Report;
import dev.pawl.version.Version;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One setting as an instance has bound it. {@link #read} is the one answer to what it reads, and why.
 *
 * @param instance null for code that runs on none
 * @param readOnceAt the revision at which it copied the value for good; 0 if it follows changes
 */
public record BoundSetting(Reader reader, Report.Setting report, Census.@Nullable Member instance, long readOnceAt) {
    private static final String UNREPORTED = " Local values are never reported.";

    /**
     * What an instance reads.
     *
     * @param value null if it is not known
     * @param winner the conditions of the best rule that its code takes, if there is any
     * @param reason whole sentences
     */
    public record Answer(@Nullable Json value, @Nullable Conditions winner, String reason) {}

    /** Code at a stored version, on no instance. */
    public static BoundSetting at(Lineage stored, Definition own) {
        Report.Setting plain =
                new Report.Setting(own.name(), own.name(), own.version(), null, null, false, false, 0, Map.of());
        return new BoundSetting(Reader.at(stored, own.version()), plain, null, 0);
    }

    public Census.Member member() {
        return requireNonNull(instance);
    }

    public Conditions process() {
        return instance == null ? Conditions.NONE : instance.report().context();
    }

    /** The rule that wins over one with these conditions, for a read that gives just these. */
    public Optional<Conditions> ruleAbove(Conditions rule, KnownRules rules) {
        List<Conditions> ranked = candidates(rule, rules);
        return Optional.ofNullable(read(rule, rules).winner())
                .filter(winner -> ranked.indexOf(winner) < ranked.indexOf(rule));
    }

    /**
     * The reader for the instance's version. If the registry never stored that version, it uses the last stored one
     * with the same meaning.
     */
    public static Reader readerOf(Lineage stored, Version version, String pawl) {
        Version operation = stored.upgrades().higherKey(version);
        Definition own = stored.find(version)
                .or(() -> Optional.ofNullable(operation).flatMap(new Eras(stored)::before))
                .orElse(stored.latest());
        NavigableMap<Version, Conversion> known = new TreeMap<>(stored.conversions());
        known.values().removeIf(conversion -> pawl.equals(Report.FIRST_RELEASE) && !conversion.isKnownToRelease11());
        return Reader.of(own.withVersion(version), stored, new Lineage(stored.versions(), stored.upgrades(), known));
    }

    /**
     * Whether a rule can apply on this instance, assuming that its reads do not override the features of the process.
     */
    public boolean mayMeet(Conditions conditions) {
        return readOnceAt > 0 ? conditions.areMetBy(process()) : !conditions.contradict(process());
    }

    /** The conditions of every rule that a read could meet, the best first. Features that its code lacks come before the others. */
    private List<Conditions> candidates(Conditions context, KnownRules rules) {
        Set<String> features = new LinkedHashSet<>(reader.basis().features());
        features.addAll(reader.stored().latest().features());
        Conditions whole = process().plus(context);
        List<Conditions> all = whole.subsets(List.copyOf(features));
        if (all.addAll(
                rules.shares.stream().filter(share -> share.areMetBy(whole)).toList())) {
            all.sort(Conditions.byPriority(List.copyOf(features)));
        }
        return all;
    }

    /** What a read with this context gives. */
    public Answer read(Conditions context, KnownRules rules) {
        StringBuilder reason = new StringBuilder();
        Conditions winner = null;
        Json value = null;
        for (Conditions conditions : candidates(context, rules)) {
            StoredRule rule = rules.get(conditions);
            if (rule != null) {
                Reader.Take take = take(rule, rules);
                // The instance's value may be the one from before, or one that an operator has set for its version.
                String obstacle = take.obstacle() == null
                        ? ""
                        : (take.barrier() != null && take.value() != null)
                                ? "It keeps a value of its own for " + code() + ", because " + take.obstacle() + ". "
                                : sentence(words(conditions, take)) + " ";
                reason.append(reason.indexOf(obstacle) < 0 ? obstacle : "");
                if (take.value() != null) {
                    winner = conditions;
                    value = take.value();
                    String kept = take.barrier() == null ? "" : ", with a value that is kept for that version";
                    Instant end = rules.nextChanges.get(Slot.of(conditions));
                    reason.append("The rule " + conditions + " applies" + kept
                            + (end == null ? "." : ". It is due to change at " + end + "."));
                    break;
                }
            }
        }
        for (Conditions share : rules.shares) {
            String by = requireNonNull(share.shareFeature());
            Conditions whole = process().plus(context);
            if (winner == null
                    && rules.get(share) != null
                    && share.withoutShare().areMetBy(whole)
                    && !share.areMetBy(whole)) {
                reason.append((whole.valueOf(by) == null ? "A read with no " : "Its ") + by + " is outside the share "
                        + share + ". ");
            }
        }
        Report.Local local = report.ownDefault();
        if (report.override() != null || reader.isSecret()) {
            String source = report.override() == null ? "It is a secret." : sentence(words(report.override()));
            return new Answer(null, null, source + UNREPORTED);
        }
        String doubt = doubt(context, winner, rules);
        if (doubt != null) {
            return new Answer(null, winner, sentence(doubt));
        } else if (winner != null) {
            return new Answer(value, winner, reason.toString());
        } else if (local != null) {
            value = isStored() && local.is(reader.own().defaultValue())
                    ? reader.own().defaultValue()
                    : null;
            return new Answer(value, null, reason + sentence(words(local)) + (value == null ? UNREPORTED : ""));
        } else if (reader.own().hasLocalDefault()) {
            return new Answer(null, null, reason + "It computes its own default.");
        }
        return new Answer(reader.fallback(), null, reason + "No rule applies, so it has the default.");
    }

    /** The instance's own code may refuse what the type allows, which only its report tells. */
    public Reader.Take take(StoredRule rule, KnownRules rules) {
        if (rule.conditions().share() != null
                && instance != null
                && instance.report().pawl().equals(Report.FIRST_RELEASE)) {
            return new Reader.Take(null, null, "It runs Pawl 1.1, which ignores a share.");
        }
        Reader.Take take = reader.take(rule);
        String refusal =
                rules.isProposed(rule.conditions()) ? null : report.skipped().get(rule.conditions());
        return refusal == null
                ? take
                : new Reader.Take(null, take.barrier(), take.barrier() == null ? refusal : take.obstacle());
    }

    /** Why the registry and the report together do not tell what it reads; null if they do. */
    private @Nullable String doubt(Conditions context, @Nullable Conditions winner, KnownRules rules) {
        boolean isProposal = !rules.proposed.isEmpty();
        if (report.detached()) {
            return detachment();
        } else if (readOnceAt > 0 && (isProposal || readOnceAt < rules.revision)) {
            return restart();
        } else if (readOnceAt > 0 && !context.areMetBy(process())) {
            return "took " + report.name() + " once, at start-up, with its own context alone";
        } else if (!isProposal && instance != null && instance.applied() < rules.revision) {
            return "has not yet applied revision " + rules.revision + ", which changed the setting";
        } else if (!isStored() && (isProposal || isAhead())) {
            return "has " + code() + ", a version that the registry does not know";
        }
        return winner == null || rules.isProposed(winner) ? null : unlistedSkips();
    }

    /** Whether the instance's version is newer than every stored version with the same meaning. */
    private boolean isAhead() {
        Map.Entry<Version, Version> next = reader.stored().upgrades().higherEntry(report.version());
        return Versions.isBelow(next == null ? reader.stored().latest().version() : next.getValue(), report.version());
    }

    public boolean isStored() {
        return reader.stored().find(report.version()).isPresent();
    }

    // Each of these is the rest of a sentence that starts with the instance's name.

    public String words(Conditions rule, Reader.Take take) {
        return take.barrier() == null
                ? "skips the rule " + rule + " of " + code() + ": " + take.obstacle()
                : "keeps what it had for " + code() + ", because " + take.obstacle();
    }

    public String words(Report.Local local) {
        return (report.override() != null
                        ? "overrides " + report.name() + " with "
                        : "takes the default of " + report.name() + " from ")
                + local.origin();
    }

    public String detachment() {
        return "takes no rule of " + code() + ", whose upgrade operations are not those that the registry ran";
    }

    public String restart() {
        return "took " + report.name() + " once, at start-up, and needs a restart to get a later change";
    }

    public @Nullable String unlistedSkips() {
        return report.skippedCount() == report.skipped().size()
                ? null
                : "skips " + report.skippedCount() + " rules of " + code() + ", too many to tell whether this is one";
    }

    private String code() {
        return report.name() + " " + report.version();
    }

    private static String sentence(String rest) {
        return "It " + rest + (rest.endsWith(".") ? "" : ".");
    }
}
