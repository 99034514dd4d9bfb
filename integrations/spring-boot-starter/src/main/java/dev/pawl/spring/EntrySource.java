package dev.pawl.spring;

import dev.pawl.LocalSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Local values that are looked up for each bind. */
abstract class EntrySource implements LocalSource {
    private final Map<String, String> origins = new ConcurrentHashMap<>();

    abstract Entries lookUp(List<String> settings);

    @Override
    public final Map<String, String> entries() {
        return entriesFor(List.of());
    }

    @Override
    public final Map<String, String> entriesFor(List<String> settings) {
        return textsOf(lookUp(settings));
    }

    final Map<String, String> textsOf(Entries entries) {
        entries.texts().keySet().forEach(key -> origins.put(key, entries.originOf(key)));
        return entries.texts();
    }

    @Override
    public final String originOf(String key) {
        return origins.getOrDefault(key, key);
    }
}
