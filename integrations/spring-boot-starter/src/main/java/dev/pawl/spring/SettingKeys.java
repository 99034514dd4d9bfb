package dev.pawl.spring;

import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;

/**
 * The keys under which the configuration may have a setting.
 *
 * @param member null for a setting that has no field, because it is declared in code or in an interface
 * @param key the one key of such a setting
 */
record SettingKeys(
        String setting, Groups.@Nullable Member member, ConfigurationPropertyName key, Set<String> formerNames) {
    SettingKeys(Groups.Member member) {
        this(
                member.setting().name(),
                member,
                member.key(),
                member.setting().formerNames().keySet());
    }

    SettingKeys(String setting, ConfigurationPropertyName key) {
        this(setting, null, key, Set.of());
    }

    /** A key that may hold the value for one of a setting's names. */
    record Candidate(String name, ConfigurationPropertyName key) {}

    /** The current name under the key of the field first, and under a key of its own if that is another. */
    List<Candidate> candidates() {
        Groups.Member known = member;
        if (known == null) {
            return Stream.concat(
                            Stream.of(new Candidate(setting, key)),
                            formerNames.stream().map(name -> new Candidate(name, Keys.of(name))))
                    .toList();
        }
        return Stream.concat(
                        Stream.of(new Candidate(setting, known.key())),
                        Stream.concat(Stream.of(setting), formerNames.stream())
                                .map(name -> new Candidate(name, known.keyOf(name))))
                .toList();
    }

    /** The keys that are set. A key counts for the first name that has it: {@code max_tries} and {@code maxTries} are one key. */
    Map<Candidate, Keys.Hit> hitsIn(Keys keys, List<Candidate> candidates) {
        // Beneath the key of a plain value, another setting may have its own.
        boolean hasParts = member == null
                || !BeanUtils.isSimpleValueType(member.setting().field().type().toClass());
        Set<ConfigurationPropertyName> seen = new HashSet<>();
        Map<Candidate, Keys.Hit> hits = new LinkedHashMap<>();
        candidates.stream()
                .filter(each -> seen.add(each.key()))
                .forEach(each -> keys.find(each.key(), hasParts).ifPresent(hit -> hits.put(each, hit)));
        return hits;
    }

    /** Of a setting's names, only those in the strongest property source count. */
    Map<Candidate, Keys.Hit> strongestOf(Map<Candidate, Keys.Hit> hits) {
        int best = hits.values().stream().mapToInt(Keys.Hit::rank).min().orElse(0);
        Map<Candidate, Keys.Hit> strongest = new LinkedHashMap<>(hits);
        if (strongest.values().removeIf(hit -> hit.rank() > best)
                && member != null
                && Map.class.isAssignableFrom(member.setting().field().type().toClass())) {
            throw new PawlException(
                    "The map " + setting + " has entries under several keys, which Spring does not merge: "
                            + hits.values().stream().map(Keys.Hit::origin).collect(joining(", and ")) + ". Use "
                            + member.key() + " everywhere.");
        }
        return strongest;
    }
}
