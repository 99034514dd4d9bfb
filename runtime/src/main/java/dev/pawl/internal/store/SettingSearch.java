package dev.pawl.internal.store;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Finds settings by words. */
public final class SettingSearch {
    private final List<String> words;

    public SettingSearch(String search) {
        this.words = Stream.of(folded(search).split("\\s+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** So that {@code CHECKOUT_MAX_RETRIES} finds {@code checkout.maxRetries}. */
    private static String folded(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[-_.]", "");
    }

    public boolean isEmpty() {
        return words.isEmpty();
    }

    /**
     * The current names of the settings that match, sorted.
     *
     * @param currentNames by each name and alias
     */
    public List<String> among(Map<String, String> currentNames, Map<String, String> descriptions) {
        Map<String, String> texts = new HashMap<>();
        currentNames.forEach((name, current) -> texts.merge(
                current,
                isEmpty() ? "" : folded(name + " " + descriptions.getOrDefault(name, "") + " "),
                String::concat));
        return texts.entrySet().stream()
                .filter(text -> words.stream().allMatch(text.getValue()::contains))
                .map(Map.Entry::getKey)
                .filter(name -> !SettingRow.isReserved(name))
                .sorted()
                .toList();
    }
}
