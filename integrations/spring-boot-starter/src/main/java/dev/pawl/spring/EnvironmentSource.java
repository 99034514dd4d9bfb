package dev.pawl.spring;

import static java.util.stream.Collectors.joining;

import dev.pawl.LocalSource;
import dev.pawl.error.PawlException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;

/** Local values from the {@code Environment}. Of a setting's names, only those in the strongest property source count. */
abstract sealed class EnvironmentSource implements LocalSource permits EnvironmentDefaults, EnvironmentOverrides {
    /** A key that may hold the value for one of a setting's names. */
    record Candidate(String name, ConfigurationPropertyName key) {}

    final Groups groups;
    final Supplier<Keys> keys;
    private final Map<String, String> origins = new ConcurrentHashMap<>();

    EnvironmentSource(Groups groups, Supplier<Keys> keys) {
        this.groups = groups;
        this.keys = keys;
    }

    @Override
    public Map<String, String> entries() {
        return entriesFor(groups.all().stream()
                .flatMap(group -> group.settings().stream())
                .map(IndexedSetting::name)
                .toList());
    }

    @Override
    public String originOf(String key) {
        return origins.getOrDefault(key, key);
    }

    /** The current name under the key of the field first, and under a key of its own if that is another. */
    List<Candidate> candidatesFor(String setting) {
        Groups.Member member = groups.find(setting).orElse(null);
        if (member == null) {
            return List.of(new Candidate(setting, Keys.of(setting)));
        }
        return Stream.concat(
                        Stream.of(new Candidate(setting, member.key())),
                        Stream.concat(Stream.of(setting), member.setting().formerNames().keySet().stream())
                                .map(name -> new Candidate(name, member.keyOf(name))))
                .toList();
    }

    /** A key counts for the first name that has it: {@code max_tries} and {@code maxTries} are one key. */
    final Map<Candidate, Keys.Hit> strongestOf(String setting, List<Candidate> candidates) {
        // Beneath the key of a plain value, another setting may have its own.
        boolean hasParts = groups.find(setting)
                .map(member -> !BeanUtils.isSimpleValueType(
                        member.setting().field().type().toClass()))
                .orElse(true);
        Set<ConfigurationPropertyName> seen = new HashSet<>();
        Map<Candidate, Keys.Hit> hits = new LinkedHashMap<>();
        candidates.stream()
                .filter(each -> seen.add(each.key()))
                .forEach(each -> keys.get().find(each.key(), hasParts).ifPresent(hit -> hits.put(each, hit)));
        int best = hits.values().stream().mapToInt(Keys.Hit::rank).min().orElse(0);
        boolean isMap = groups.find(setting)
                .filter(member -> Map.class.isAssignableFrom(
                        member.setting().field().type().toClass()))
                .isPresent();
        if (isMap && hits.values().stream().anyMatch(hit -> hit.rank() > best)) {
            throw new PawlException(
                    "The map " + setting + " has entries under several keys, which Spring does not merge: "
                            + hits.values().stream().map(Keys.Hit::origin).collect(joining(", and ")) + ". Use "
                            + keyFor(setting) + " everywhere.");
        }
        hits.values().removeIf(hit -> hit.rank() > best);
        return hits;
    }

    final void putText(Map<String, String> entries, Candidate candidate, Keys.Hit hit) {
        keys.get()
                .textsAt(candidate.key(), hit)
                .forEach((part, text) -> put(entries, candidate.name() + part, text, hit.origin()));
    }

    final void put(Map<String, String> entries, String key, String text, String origin) {
        String other = entries.putIfAbsent(key, text);
        if (other == null) {
            origins.put(key, origin);
        } else if (!other.equals(text)) {
            throw new PawlException(origin + " contradicts " + originOf(key) + ". Keep one.");
        }
    }

    @Override
    public String keyFor(String setting) {
        return candidatesFor(setting).get(0).key().toString();
    }
}
