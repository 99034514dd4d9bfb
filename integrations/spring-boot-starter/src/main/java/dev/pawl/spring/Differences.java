package dev.pawl.spring;

import static java.util.stream.Collectors.joining;

import dev.pawl.LiveGroup;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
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

    /** One line for each field. */
    static List<String> between(Object bean, IndexedGroup group, Object live) {
        Differences found = new Differences();
        LiveGroup settings = group.groupOf(live);
        Set<String> paths = new HashSet<>();
        for (IndexedSetting setting : group.settings()) {
            String path = setting.field().fields().stream().map(Field::getName).collect(joining("."));
            for (int end = path.length(); end > 0; end = path.lastIndexOf('.', end - 1)) {
                paths.add(path.substring(0, end));
            }
            if (setting.field().ownerIn(bean) == null) {
                continue;
            }
            Object held = setting.field().valueIn(bean);
            if (!FieldTexts.holds(settings.setting(setting.declaration()), held)) {
                found.causes.put(path, "the bean holds another value than the accessor gives");
            } else if (hasOtherGetter(setting, bean, held)) {
                found.causes.put(path, "the getter changes the value, and the accessor gives that of the field");
            }
        }
        Differences inSnapshot = new Differences();
        try {
            inSnapshot.compareFields("", group.config(), bean, group.snapshotOf(live), 0);
        } catch (RuntimeException e) {
            found.causes.put("snapshot()", "it throws " + e.getClass().getName());
        }
        inSnapshot.causes.forEach((path, cause) -> found.causes.putIfAbsent(
                path,
                paths.contains(path)
                        ? "a snapshot has " + cause
                        : "a snapshot has " + cause + ", because the field has no @Setting"));
        return found.causes.entrySet().stream()
                .map(each -> each.getKey() + ": " + each.getValue())
                .toList();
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
