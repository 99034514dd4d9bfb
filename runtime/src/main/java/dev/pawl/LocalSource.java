package dev.pawl;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/**
 * A source of local defaults or overrides that your application provides, such as a vault. The registry asks for its
 * entries at each {@code bind}.
 *
 * @see RegistryBuilder#defaultsFrom
 * @see RegistryBuilder#overridesFrom
 * @since 1.1
 */
public interface LocalSource {
    /** The entries as they are now. Each text is {@linkplain SettingType#read read} by the type of its key's setting. The order of a {@code LinkedHashMap} is kept in a setting that is a map. */
    Map<String, String> entries();

    /**
     * Returns the entries for the settings that are about to be bound, which are given by their full names. Override it
     * if your source must look up each key. By default it returns all {@link #entries}.
     */
    default Map<String, String> entriesFor(List<String> settings) {
        return entries();
    }

    /** The key that a message should tell people to write for a setting. Unless overridden, its full name. */
    default String keyFor(String setting) {
        return setting;
    }

    /** Where an entry comes from, for messages, such as {@code mail.host in the vault}. It must not quote the value. */
    String originOf(String key);

    /** A source with fixed entries. Messages use its name, as in "mail.host in the vault". */
    static LocalSource of(String name, Map<String, String> entries) {
        Map<String, String> fixed =
                entries instanceof LinkedHashMap ? new LinkedHashMap<>(entries) : new TreeMap<>(Map.copyOf(entries));
        return new LocalSource() {
            @Override
            public Map<String, String> entries() {
                return new LinkedHashMap<>(fixed);
            }

            @Override
            public String originOf(String key) {
                return key + " in " + name;
            }
        };
    }

    /** A source with the entries that some properties have now. */
    static LocalSource of(String name, Properties properties) {
        return of(name, FieldValues.toMap(properties));
    }
}
