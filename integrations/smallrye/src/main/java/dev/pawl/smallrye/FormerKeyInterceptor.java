package dev.pawl.smallrye;

import dev.pawl.error.PawlException;
import dev.pawl.internal.host.Binder;
import dev.pawl.internal.host.FormerKeys;
import dev.pawl.internal.host.IndexFile;
import dev.pawl.internal.local.Found;
import dev.pawl.internal.local.KeySource;
import io.smallrye.config.ConfigSourceInterceptor;
import io.smallrye.config.ConfigSourceInterceptorContext;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.Expressions;
import io.smallrye.config.SecretKeys;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers for a mapping's current keys with what the sources have under its former ones. */
@SuppressWarnings("serial") // SmallRye serializes a reference to its config, and none of the interceptors.
final class FormerKeyInterceptor implements ConfigSourceInterceptor {
    /**
     * What to do for one setting.
     *
     * @param replacement all of its keys, if Pawl has made its value
     * @param fallbacks the former keys whose values count as they stand
     * @param formerKeys those that the sources have. SmallRye would refuse them as unknown
     */
    private record Plan(
            @Nullable Map<String, ConfigValue> replacement,
            List<String> fallbacks,
            List<Lookup.Hit> formerKeys,
            Comparator<ConfigValue> strength) {}

    /** The settings whose plans this thread is making. An expression in one of their values sees their keys as they are written. */
    private static final ThreadLocal<Set<Mapping.Member>> PLANNING = ThreadLocal.withInitial(HashSet::new);

    private final Mapping mapping;
    private final Map<String, Binder.Keys> seen;
    private final Map<String, Plan> plans = new ConcurrentHashMap<>();
    private volatile @Nullable ConfigSourceInterceptorContext plannedFor;

    FormerKeyInterceptor(Mapping mapping) {
        this.mapping = mapping;
        this.seen = BoundMappings.start(mapping.type);
    }

    @Override
    public @Nullable ConfigValue getValue(ConfigSourceInterceptorContext context, String name) {
        Mapping.Member member = memberAt(name).orElse(null);
        if (!Expressions.isEnabled() || PLANNING.get().contains(member)) {
            return context.proceed(name);
        } else if (member == null) {
            ConfigValue written = context.proceed(name);
            return written == null ? underFormerKey(context, name) : written;
        }
        Plan plan = planOf(member, context);
        if (plan.replacement != null) {
            return plan.replacement.get(name);
        }
        String path = name.substring(member.key().length());
        return Stream.concat(Stream.of(name), plan.fallbacks.stream().map(former -> former + path))
                .map(context::proceed)
                .filter(Objects::nonNull)
                .min(plan.strength)
                .map(value -> value.withName(name))
                .orElse(null);
    }

    /** An expression such as {@code ${shop.old-name:1}} has had the setting's value, even where that was its default. */
    private @Nullable ConfigValue underFormerKey(ConfigSourceInterceptorContext context, String name) {
        Mapping.Former former = mapping.byFormerKey.get(name);
        ConfigValue value = former == null || PLANNING.get().contains(former.heir())
                ? null
                : getValue(context, former.heir().key());
        if (former != null && value != null && former.isConverted()) {
            throw new PawlException(name + " is read, as by an expression, but it is a former key of "
                    + former.heir().key() + ", whose values have another meaning. Use that key, and check its unit.");
        }
        return value == null ? null : value.withName(name);
    }

    private Optional<Mapping.Member> memberAt(String key) {
        return mapping.members.values().stream()
                .filter(member -> key.equals(member.key())
                        || (key.startsWith(member.key())
                                && mapping.formerKeys.mayHaveParts(
                                        member.setting().name())
                                && Lookup.pathIn(member.key(), key).isPresent()
                                && mapping.isPartOf(member, key)))
                .findFirst();
    }

    @Override
    public Iterator<String> iterateNames(ConfigSourceInterceptorContext context) {
        if (!Expressions.isEnabled() || !PLANNING.get().isEmpty()) {
            return context.iterateNames();
        }
        Set<String> names = new LinkedHashSet<>();
        context.iterateNames().forEachRemaining(names::add);
        List<Lookup.Hit> former = new ArrayList<>(retiredKeys(context));
        for (Mapping.Member member : mapping.members.values()) {
            Plan plan = planOf(member, context);
            former.addAll(plan.formerKeys);
            if (plan.replacement != null) {
                names.removeIf(name -> memberAt(name).equals(Optional.of(member)));
                names.addAll(plan.replacement.keySet());
            } else {
                plan.formerKeys.stream()
                        .filter(hit -> plan.fallbacks.stream()
                                .anyMatch(key -> Lookup.pathIn(key, hit.value().getName())
                                        .isPresent()))
                        .forEach(hit -> names.add(
                                hit.isVariable()
                                        ? mapping.withHyphens(member.key() + hit.path())
                                        : member.key() + hit.path()));
            }
        }
        former.forEach(hit -> names.remove(hit.value().getName()));
        return names.iterator();
    }

    /** The sources of a merge are read with their setting. */
    private List<Lookup.Hit> retiredKeys(ConfigSourceInterceptorContext context) {
        Lookup lookup = new Lookup(mapping, context);
        mapping.index.retired().stream()
                .filter(name -> mapping.index.goneNames().contains(name))
                .filter(name -> mapping.index.settings().stream()
                        .noneMatch(setting -> setting.sources().containsKey(name)))
                .forEach(name -> lookup.add(name, mapping.formerKeysOf(name, null)));
        if (!lookup.hits.isEmpty()) {
            seen.put(
                    "",
                    mapping.formerKeys
                            .read(lookup.written(), UnaryOperator.identity())
                            .keys());
        }
        return lookup.hits;
    }

    /** SmallRye asks once before it has all its sources, and then again with a new context. */
    private Plan planOf(Mapping.Member member, ConfigSourceInterceptorContext context) {
        if (!context.equals(plannedFor)) {
            plans.clear();
            plannedFor = context;
        }
        Plan known = plans.get(member.setting().name());
        if (known != null) {
            return known;
        }
        Set<Mapping.Member> involved = new LinkedHashSet<>(Set.of(member));
        member.setting().sources().keySet().stream()
                .map(mapping.members::get)
                .filter(Objects::nonNull)
                .forEach(involved::add);
        List<Mapping.Member> entered =
                involved.stream().filter(PLANNING.get()::add).toList();
        try {
            return SecretKeys.doUnlocked(() -> plan(member, involved, context));
        } finally {
            entered.forEach(PLANNING.get()::remove);
        }
    }

    private Plan plan(Mapping.Member member, Set<Mapping.Member> involved, ConfigSourceInterceptorContext context) {
        IndexFile.Setting setting = member.setting();
        Lookup lookup = new Lookup(mapping, context);
        for (Mapping.Member each : involved) {
            lookup.add(each.setting().name(), List.of(each.key()));
            each.setting().formerNames().keySet().forEach(name -> lookup.add(name, mapping.formerKeysOf(name, each)));
        }
        setting.sources().keySet().stream()
                .filter(mapping.index.goneNames()::contains)
                .forEach(name -> lookup.add(name, mapping.formerKeysOf(name, member)));
        List<FormerKeys.Written> written = lookup.written();
        String key = member.key();
        FormerKeys.Result result = mapping.formerKeys.read(written, name -> key);
        seen.put(setting.name(), result.keys());
        Plan plan = new Plan(
                replacement(member, result, lookup, context),
                setting.formerNames().keySet().stream()
                        .filter(name -> !setting.isConvertedUnder(name)
                                || name.equals(result.moved().get(setting.name())))
                        .flatMap(name -> mapping.formerKeysOf(name, member).stream())
                        .toList(),
                lookup.hits.stream()
                        .filter(hit -> !mapping.members.containsKey(hit.name()))
                        .toList(),
                lookup.strength);
        // An expression that has no value yet may get one.
        if (written.stream()
                .flatMap(each -> each.parts().values().stream())
                .noneMatch(entry -> entry.form() == KeySource.Form.UNKNOWN)) {
            plans.put(setting.name(), plan);
        }
        return plan;
    }

    /** A converted value, or a default that stands in {@code @Setting} alone. */
    private @Nullable Map<String, ConfigValue> replacement(
            Mapping.Member member, FormerKeys.Result result, Lookup lookup, ConfigSourceInterceptorContext context) {
        String name = member.setting().name();
        Found converted = result.converted().get(name);
        Map<String, String> texts;
        if (converted != null) {
            texts = Texts.of(member, mapping.formerKeys.withIsoTimes(name, converted.inOrder()), converted.origin());
        } else if (member.setting().hasStatedDefault()
                && result.keys().absent().contains(name)
                && !hasWithDefault(member, context)) {
            texts = Texts.of(
                    member, mapping.formerKeys.withIsoTimes(name, mapping.defaultOf(name)), "the default of " + name);
        } else {
            return null;
        }
        ConfigValue source = lookup.strongest()
                .orElse(ConfigValue.builder()
                        .withConfigSourceName("@Setting")
                        .withConfigSourceOrdinal(Integer.MIN_VALUE)
                        .build());
        Map<String, ConfigValue> values = new LinkedHashMap<>();
        texts.forEach((key, text) -> values.put(
                key,
                source.from().withName(key).withValue(text).withRawValue(text).build()));
        return values;
    }

    private static boolean hasWithDefault(Mapping.Member member, ConfigSourceInterceptorContext context) {
        return context.proceed(member.key()) != null
                || Mapping.present(member.property()).hasDefaultValue();
    }
}
