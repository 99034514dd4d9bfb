package dev.pawl.internal.local;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.KeyFinding.Kind;
import dev.pawl.internal.local.KeyFinding.Severity;
import dev.pawl.internal.local.LocalValueFinder.Role;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.rules.Link;
import dev.pawl.internal.type.TextForm;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@link LocalKeys#read} has made of the keys.
 *
 * @param values for each of the group's settings, in order
 * @param beneath gives the value that the setting at a position has without them
 */
public record LocalReading(
        GroupProposal group, List<LocalValue> values, List<KeyFinding> findings, IntFunction<Json> beneath) {
    /** One side of a relation. */
    private record Side(
            Definition setting, Json value, @Nullable Found found) {
        @Override
        public String toString() {
            return setting.name() + " is "
                    + (setting.is(Mark.SECRET) ? "a secret" : Phrases.brief(TextForm.write(setting.type(), value)))
                    + (found == null ? "" : " (" + found.origin() + ")");
        }
    }

    /** The relations that these values break where no rule applies. */
    public List<KeyFinding> brokenRelations() {
        List<Definition> settings =
                group.settings().stream().map(Proposal::definition).toList();
        Map<String, Integer> positions = new HashMap<>();
        settings.forEach(setting -> positions.put(setting.name(), positions.size()));
        Set<String> faulty = errors().stream().map(KeyFinding::setting).collect(toSet());
        List<KeyFinding> broken = new ArrayList<>();
        for (Link link : Link.among(settings, fault -> {})) {
            Side holder = sideAt(requireNonNull(positions.get(link.holder().name())));
            Side other = sideAt(requireNonNull(positions.get(link.other().name())));
            List<String> keys = Stream.of(holder.found, other.found)
                    .filter(Objects::nonNull)
                    .flatMap(found -> found.keys().stream())
                    .toList();
            boolean areKnown = Stream.of(holder, other)
                    .noneMatch(side -> side.value.equals(Found.UNKNOWN) || faulty.contains(side.setting.name()));
            if (!keys.isEmpty() && areKnown && link.isBrokenBy(holder.value, other.value)) {
                broken.add(new KeyFinding(
                        Kind.BROKEN_RELATION,
                        Role.DEFAULT,
                        link.holder().name(),
                        keys,
                        link + ", but " + holder + " and " + other + ". Change one of them."));
            }
        }
        return broken;
    }

    private Side sideAt(int position) {
        Found found = values.get(position).strongest();
        return new Side(
                group.settings().get(position).definition(),
                found != null ? found.value() : beneath.apply(position),
                found);
    }

    /**
     * Logs the warnings, and returns the values.
     *
     * @param isStrict whether a warning or a broken relation counts as an error
     * @throws PawlException with every error
     */
    public List<LocalValue> valuesOrFail(Log log, boolean isStrict) {
        if (findings.isEmpty() && !isStrict) {
            return values;
        }
        List<KeyFinding> warnings = new ArrayList<>(findings);
        warnings.removeIf(finding -> finding.kind().severity != Severity.WARNING);
        List<KeyFinding> errors = errors();
        if (isStrict && errors.isEmpty()) {
            warnings.addAll(brokenRelations());
            refuse(
                    warnings,
                    Phrases.count(warnings.size(), "warning") + " about local values, which are set to be strict");
        }
        warnings.forEach(warning -> log.warnOnce(warning.message()));
        Set<String> nouns = errors.stream().map(error -> error.role().noun).collect(toSet());
        refuse(
                errors,
                Phrases.count(
                        errors.size(),
                        "bad " + (nouns.size() == 1 ? nouns.iterator().next() : "local value")));
        return values;
    }

    private List<KeyFinding> errors() {
        return findings.stream().filter(KeyFinding::isError).distinct().toList();
    }

    private void refuse(List<KeyFinding> causes, String summary) {
        if (!causes.isEmpty()) {
            throw new PawlException("Cannot bind " + group.title() + ", because of " + summary
                    + ". Nothing was changed."
                    + Phrases.lines(causes.stream().map(KeyFinding::message).toList()));
        }
    }
}
