package dev.pawl.smallrye;

import dev.pawl.internal.host.FormerKeys;
import dev.pawl.internal.local.KeySource;
import dev.pawl.internal.type.Shape;
import io.smallrye.config.ConfigSourceInterceptorContext;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.ProfileConfigSourceInterceptor;
import io.smallrye.config.common.utils.StringUtil;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What SmallRye's sources have under some of a mapping's names. */
final class Lookup {
    /**
     * One key in a source.
     *
     * @param path what follows the key of the name, such as {@code [0]}
     */
    record Hit(String name, String path, ConfigValue value) {
        boolean isVariable() {
            return String.valueOf(value.getSourceName()).startsWith(EnvConfigSource.NAME);
        }

        String origin() {
            String key = (value.getProfile() == null ? "" : "%" + value.getProfile() + ".") + value.getName();
            return isVariable()
                    ? "the environment variable "
                            + StringUtil.replaceNonAlphanumericByUnderscores(key)
                                    .toUpperCase(Locale.ROOT)
                    : key + " in " + value.getLocation();
        }
    }

    final List<Hit> hits = new ArrayList<>();

    /** The strongest value comes first. In one source, a profile's key beats a plain one, and the last profile is the strongest. */
    final Comparator<ConfigValue> strength;

    private final Mapping mapping;
    private final ConfigSourceInterceptorContext context;

    Lookup(Mapping mapping, ConfigSourceInterceptorContext context) {
        this.mapping = mapping;
        this.context = context;
        ConfigValue active = context.proceed("smallrye.config.profile");
        List<String> profiles = active == null || active.getValue() == null
                ? List.of()
                : ProfileConfigSourceInterceptor.convertProfile(active.getValue());
        this.strength = ConfigValue.CONFIG_SOURCE_COMPARATOR
                .thenComparing(value -> value.getProfile() != null)
                .thenComparing(value -> value.getProfile() == null ? -1 : profiles.indexOf(value.getProfile()))
                .reversed();
    }

    /** Adds what the first of these keys has that has anything. */
    void add(String name, List<String> keys) {
        Mapping.Member current = mapping.members.get(name);
        int before = hits.size();
        for (Iterator<String> each = keys.iterator(); each.hasNext() && hits.size() == before; ) {
            String key = each.next();
            Map<String, String> byPath = new TreeMap<>(Map.of("", key));
            if (mapping.formerKeys.mayHaveParts(name)) {
                context.iterateNames()
                        .forEachRemaining(other -> pathIn(key, other)
                                .filter(path ->
                                        current != null ? mapping.isPartOf(current, other) : !mapping.isCurrent(other))
                                .ifPresent(path -> byPath.putIfAbsent(path, other)));
            }
            byPath.forEach((path, full) -> {
                ConfigValue value = context.proceed(full);
                // The source with the lowest ordinal has the defaults.
                if (value != null && value.getValue() != null && value.getConfigSourceOrdinal() != Integer.MIN_VALUE) {
                    hits.add(new Hit(name, path, value));
                }
            });
        }
    }

    /** What follows {@code key} in {@code other}. SmallRye lists an environment variable with dots for all its separators. */
    static Optional<String> pathIn(String key, String other) {
        boolean hasIt = other.startsWith(key)
                || other.startsWith(key.replaceAll("[-_]", ".").toLowerCase(Locale.ROOT));
        return hasIt && (other.length() == key.length() || ".[".indexOf(other.charAt(key.length())) >= 0)
                ? Optional.of(other.substring(key.length()))
                : Optional.empty();
    }

    Optional<ConfigValue> strongest() {
        return hits.stream().map(Hit::value).min(strength);
    }

    /** The hits in the runtime's terms. A list is one value, while each source may add entries to a map. In one source, indexed items beat a list with commas. */
    List<FormerKeys.Written> written() {
        List<Hit> sorted = hits.stream()
                .sorted(Comparator.comparing(Hit::value, strength).thenComparing(hit -> hit.path.isEmpty()))
                .toList();
        List<FormerKeys.Written> all = new ArrayList<>();
        Map<String, FormerKeys.Written> last = new HashMap<>();
        int rank = 0;
        for (int at = 0; at < sorted.size(); at++) {
            Hit hit = sorted.get(at);
            rank += at > 0 && strength.compare(sorted.get(at - 1).value, hit.value) != 0 ? 1 : 0;
            FormerKeys.Written written = last.get(hit.name);
            if (written == null || (hit.path.startsWith(".") && written.rank() != rank)) {
                written = new FormerKeys.Written(hit.name, rank, hit.isVariable(), new LinkedHashMap<>());
                last.put(hit.name, written);
                all.add(written);
                addParts(hit, written.parts());
            } else if (!hit.path.isEmpty() && !hasWhole(sorted, hit, at)) {
                addParts(hit, written.parts());
            }
        }
        return all;
    }

    /** A list with commas replaces the items of a weaker source. */
    private boolean hasWhole(List<Hit> sorted, Hit part, int end) {
        return sorted.stream()
                .limit(end)
                .filter(hit -> hit.name.equals(part.name))
                .findFirst()
                .orElseThrow()
                .path
                .isEmpty();
    }

    private void addParts(Hit hit, Map<String, KeySource.Entry> parts) {
        ConfigValue value = hit.value.getValue().contains("$") ? context.restart(hit.value.getName()) : hit.value;
        String origin = hit.origin();
        String path = hit.path.replaceAll("\\.\"([^\"]*)\"", "[$1]");
        Shape type = mapping.formerKeys.oldTypeUnder(hit.name).orElse(null);
        if (value == null || value.hasProblems()) {
            parts.put(path, new KeySource.Entry("", KeySource.Form.UNKNOWN, origin));
        } else if (value.getValue().isEmpty()) {
            parts.put(path, new KeySource.Entry("", KeySource.Form.NULL, origin));
        } else if (path.isEmpty() && type != null && type.member() != null && !(type instanceof Shape.Mapping)) {
            String[] items = StringUtil.split(value.getValue());
            IntStream.range(0, items.length)
                    .forEach(index -> parts.put(
                            "[" + index + "]", new KeySource.Entry(items[index], KeySource.Form.TEXT, origin)));
            if (items.length == 0) {
                parts.put("", new KeySource.Entry("", KeySource.Form.NULL, origin));
            }
        } else {
            parts.put(path, new KeySource.Entry(value.getValue(), KeySource.Form.TEXT, origin));
        }
    }
}
