package dev.pawl.spring;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;

/** The keys under {@code pawl.override}, as text that the setting's type reads. */
final class EnvironmentOverrides extends EntrySource {
    private static final ConfigurationPropertyName PREFIX = ConfigurationPropertyName.of("pawl.override");

    private final Groups groups;
    private final Supplier<Keys> configuration;
    private final Set<String> asked = ConcurrentHashMap.newKeySet();

    EnvironmentOverrides(Groups groups, Supplier<Keys> configuration) {
        this.groups = groups;
        this.configuration = configuration;
    }

    @Override
    Entries lookUp(List<String> settings) {
        Entries entries = new Entries();
        Keys keys = configuration.get();
        asked.addAll(settings);
        if (keys.find(PREFIX, true).isPresent()) {
            for (String setting : settings) {
                SettingKeys own = groups.keysOf(setting);
                own.strongestOf(own.hitsIn(keys, candidatesFor(setting)))
                        .forEach((candidate, hit) -> entries.putText(keys, candidate, hit));
            }
        }
        return entries;
    }

    @Override
    public String keyFor(String setting) {
        return candidatesFor(setting).get(0).key().toString();
    }

    /** An operator may know the setting by its name as well as by its key. */
    private List<SettingKeys.Candidate> candidatesFor(String setting) {
        return groups.keysOf(setting).candidates().stream()
                .flatMap(each -> Stream.of(each.key(), Keys.of(each.name()))
                        .map(key -> new SettingKeys.Candidate(each.name(), PREFIX.append(key))))
                .toList();
    }

    /** The keys that belong to no setting of a config class, nor to any other that has been bound. */
    List<ConfigurationPropertyName> unknownKeys() {
        List<ConfigurationPropertyName> unknown =
                new ArrayList<>(configuration.get().namesUnder(PREFIX).toList());
        if (!unknown.isEmpty()) {
            Stream.concat(asked.stream(), groups.all().stream().flatMap(group -> group.formerNames().keySet().stream()))
                    .flatMap(setting -> candidatesFor(setting).stream())
                    .forEach(known -> unknown.removeIf(
                            key -> known.key().equals(key) || known.key().isAncestorOf(key)));
        }
        return unknown;
    }
}
