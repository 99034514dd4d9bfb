package dev.pawl.spring;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;

/** The keys under {@code pawl.override}, as text that the setting's type reads. */
final class EnvironmentOverrides extends EnvironmentSource {
    private static final ConfigurationPropertyName PREFIX = ConfigurationPropertyName.of("pawl.override");

    private final Set<String> asked = ConcurrentHashMap.newKeySet();

    EnvironmentOverrides(Groups groups, Supplier<Keys> keys) {
        super(groups, keys);
    }

    @Override
    public Map<String, String> entriesFor(List<String> settings) {
        Map<String, String> entries = new HashMap<>();
        asked.addAll(settings);
        if (keys.get().find(PREFIX, true).isPresent()) {
            settings.forEach(setting -> strongestOf(setting, candidatesFor(setting))
                    .forEach((candidate, hit) -> putText(entries, candidate, hit)));
        }
        return entries;
    }

    /** An operator may know the setting by its name as well as by its key. */
    @Override
    List<Candidate> candidatesFor(String setting) {
        return super.candidatesFor(setting).stream()
                .flatMap(each -> Stream.of(each.key(), Keys.of(each.name()))
                        .map(key -> new Candidate(each.name(), PREFIX.append(key))))
                .toList();
    }

    /** The keys that belong to no setting of a config class, nor to any other that has been bound. */
    List<ConfigurationPropertyName> unknownKeys() {
        List<ConfigurationPropertyName> unknown =
                new ArrayList<>(keys.get().namesUnder(PREFIX).toList());
        if (!unknown.isEmpty()) {
            Stream.concat(
                            asked.stream(),
                            groups.all().stream()
                                    .flatMap(group -> group.settings().stream())
                                    .map(IndexedSetting::name))
                    .flatMap(setting -> candidatesFor(setting).stream())
                    .forEach(known -> unknown.removeIf(
                            key -> known.key().equals(key) || known.key().isAncestorOf(key)));
        }
        return unknown;
    }
}
