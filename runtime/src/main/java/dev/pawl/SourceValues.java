package dev.pawl;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import java.util.List;

/**
 * The values that the sources of a merged setting have in one context.
 *
 * @see Declaration#upgradeFrom(List, UpgradeOperation)
 * @since 1.3
 */
public final class SourceValues {
    private final List<String> names;
    private final List<Json> values;

    SourceValues(List<String> names, List<Json> values) {
        this.names = names;
        this.values = values;
    }

    /**
     * Returns the value of one of the sources.
     *
     * @throws PawlException if the declaration is not among them
     */
    public <T> T get(Declaration<T> source) {
        return get(source.name(), source.type());
    }

    /**
     * Returns the value of the source with this full name, as any type that accepts it. Generated code calls this.
     *
     * @throws PawlException if there is no such source, or the type does not accept the value
     */
    public <T> T get(String source, SettingType<T> type) {
        int position = names.indexOf(source);
        if (position < 0) {
            throw new PawlException(source + " is not among the sources, which are " + Phrases.and(names) + ".");
        }
        return type.decode(values.get(position));
    }
}
