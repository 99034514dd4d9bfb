package dev.pawl.spring;

import static java.util.stream.Collectors.joining;

import dev.pawl.Explanation;
import dev.pawl.Internals;
import dev.pawl.LiveSetting;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;

/** Names the fields in which a live class does not give what its bean holds. It quotes no value. */
final class Differences {
    private static final int DEEPEST = 8;

    private final Map<String, String> causes = new LinkedHashMap<>();
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    private Differences() {}

    /** The causes by the paths of the fields in which two objects differ. */
    static Map<String, String> between(Object one, Object other, Class<?> type) {
        Differences found = new Differences();
        found.compareFields("", type, one, other, 0);
        return found.causes;
    }

    /** One line for each field, which says what is wrong. */
    static List<String> between(PropertiesBean owner, IndexedGroup group, Object live) {
        Object bean = owner.object();
        Map<String, String> causes = new LinkedHashMap<>();
        for (IndexedSetting setting : group.settings()) {
            if (setting.field().ownerIn(bean) != null) {
                String path =
                        setting.field().fields().stream().map(Field::getName).collect(joining("."));
                faultOfAccessor(setting, owner, group.groupOf(live).setting(setting.declaration()))
                        .ifPresent(cause -> causes.put(path, "The accessor is wrong. " + cause));
            }
        }
        try {
            group.snapshotOf(live)
                    .ifPresent(snapshot -> between(bean, snapshot, group.config())
                            .forEach((path, cause) -> causes.putIfAbsent(
                                    path,
                                    "A snapshot is wrong. It has " + cause
                                            + ", because it gets only what Spring's binder sets.")));
        } catch (RuntimeException e) {
            causes.put("snapshot()", "It throws " + e.getClass().getName() + ".");
        }
        return causes.entrySet().stream()
                .map(each -> each.getKey() + ": " + each.getValue())
                .toList();
    }

    private static Optional<String> faultOfAccessor(IndexedSetting setting, PropertiesBean bean, LiveSetting<?> live) {
        Object held = setting.field().valueIn(bean.object());
        if (FieldTexts.holds(live, held)) {
            Object given = live.get(Internals.outsideRequest());
            return hasOtherGetter(setting, bean.object(), held)
                    ? Optional.of("It gives the field's value, and the getter changes that.")
                    : Optional.of("It has the same entries in another order.")
                            .filter(unused -> hasOtherOrder(held, given));
        } else if (bean.settingsWithoutForm().contains(setting.name())) {
            return Optional.of("It does not give the configured value. " + setting.whyNoForm());
        }
        return Optional.of(
                live.explain(Internals.outsideRequest()).source() == Explanation.Source.DEFAULT
                        ? "The class has worked out another value, from a rule for another setting or in its init method."
                        : "It gives the rule or the override as it is written, and a setter, a constructor or an init method changes that.");
    }

    private static boolean hasOtherOrder(@Nullable Object held, Object given) {
        Differences found = new Differences();
        found.compare("", held, given, 0);
        return found.causes.containsValue("another order");
    }

    private static boolean hasOtherGetter(IndexedSetting setting, Object bean, @Nullable Object held) {
        Differences found = new Differences();
        try {
            found.compare("", held, setting.field().gottenFrom(bean), 0);
        } catch (RuntimeException refusesToGiveIt) {
            return true;
        }
        return found.causes.containsValue("another value");
    }

    private void compare(String path, @Nullable Object bean, @Nullable Object ours, int depth) {
        if (ConfigObjects.isSame(bean, ours) || depth > DEEPEST) {
            return;
        } else if (bean == null || ours == null) {
            causes.putIfAbsent(path, "another value");
        } else if (bean instanceof Map<?, ?> theirs && ours instanceof Map<?, ?> mine) {
            compareSets(path, theirs.keySet(), mine.keySet(), bean instanceof LinkedHashMap<?, ?>);
            theirs.forEach((key, value) -> compare(path, value, mine.get(key), depth + 1));
        } else if (bean instanceof Set<?> theirs && ours instanceof Set<?> mine) {
            compareSets(path, theirs, mine, bean instanceof LinkedHashSet<?>);
        } else if (hasItems(bean) && hasItems(ours)) {
            Object[] theirs = itemsOf(bean);
            Object[] mine = itemsOf(ours);
            for (int i = 0; i < Math.max(theirs.length, mine.length); i++) {
                compare(path, i < theirs.length ? theirs[i] : null, i < mine.length ? mine[i] : null, depth + 1);
            }
        } else if (bean instanceof Enum<?> || bean.getClass().getName().startsWith("java")) {
            if (!bean.equals(ours) && !spelled(bean).equals(spelled(ours))) {
                causes.putIfAbsent(path, "another value");
            }
        } else if (ours.getClass().isInstance(bean)) {
            compareFields(path + ".", ours.getClass(), bean, ours, depth);
        } else if (!bean.equals(ours)) {
            causes.putIfAbsent(path, "another value");
        }
    }

    private void compareSets(String path, Set<?> theirs, Set<?> mine, boolean isOrdered) {
        if (!theirs.equals(mine)) {
            causes.putIfAbsent(path, "another value");
        } else if (isOrdered && !Arrays.equals(theirs.toArray(), mine.toArray())) {
            causes.putIfAbsent(path, "another order");
        }
    }

    private void compareFields(String prefix, Class<?> type, Object bean, Object ours, int depth) {
        if (seen.add(bean)) {
            ReflectionUtils.doWithFields(
                    type,
                    field -> compare(prefix + field.getName(), field.get(bean), field.get(ours), depth + 1),
                    field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
                            && !field.isSynthetic()
                            && field.trySetAccessible());
        }
    }

    private static boolean hasItems(Object value) {
        return value instanceof Collection<?>
                || value instanceof Optional<?>
                || value.getClass().isArray();
    }

    private static Object[] itemsOf(Object value) {
        return value instanceof Collection<?> items
                ? items.toArray()
                : value instanceof Optional<?> item ? item.stream().toArray() : ObjectUtils.toObjectArray(value);
    }

    /** A pattern has no equals, and two locks differ only in their identity. */
    private static String spelled(Object value) {
        return value.toString().replace("@" + Integer.toHexString(System.identityHashCode(value)), "");
    }
}
