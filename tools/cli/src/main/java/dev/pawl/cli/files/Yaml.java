package dev.pawl.cli.files;

import dev.pawl.error.PawlException;
import java.util.List;
import java.util.Map;

/** A YAML value with its line. Every scalar stays text, so that {@code no}, {@code 010} and {@code null} can name tenants. */
public sealed interface Yaml {
    int line();

    /** Where it is written, with its anchor and its tag. */
    Span span();

    /** What cannot be read, such as a value with a tag. It is a fault only where somebody asks for it. */
    record Unreadable(int line, Span span, String cause) implements Yaml {}

    /** {@code plain} if it has no quotes. */
    record Text(int line, Span span, String text, boolean plain) implements Yaml {
        /** Whether YAML itself would take it for no value. */
        public boolean isNull() {
            return plain && (text.isEmpty() || text.equals("~") || text.equalsIgnoreCase("null"));
        }
    }

    record Items(int line, Span span, List<Yaml> items) implements Yaml {}

    /**
     * Each value's own line may come after that of its key.
     *
     * @param end where the entry ends. If its value is an alias, that value's own span is elsewhere
     */
    record Entry(String key, boolean hasPlainKey, int line, Span keySpan, int end, Yaml value) {}

    record Entries(int line, Span span, boolean hasBraces, Map<String, Entry> entries) implements Yaml {}

    default String asText() {
        if (this instanceof Text scalar && !(scalar.plain() && scalar.text().isEmpty())) {
            return scalar.text();
        }
        throw refusal(
                this instanceof Text
                        ? "A value is missing. Write \"\" for empty text."
                        : "A single value belongs here. Put text with brackets or a colon in quotes.");
    }

    default List<Yaml> asItems() {
        if (this instanceof Items list) {
            return list.items();
        }
        throw refusal("A list belongs here. Write [] for an empty one.");
    }

    default Map<String, Entry> asEntries() {
        if (this instanceof Entries map) {
            return map.entries();
        }
        throw refusal("Keys with values belong here, such as {tenant: acme}. Write {} for none.");
    }

    private PawlException refusal(String expected) {
        return new PawlException(this instanceof Unreadable unreadable ? unreadable.cause() : expected);
    }
}
