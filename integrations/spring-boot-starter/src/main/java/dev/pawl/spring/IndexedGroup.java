package dev.pawl.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Internals;
import dev.pawl.LiveGroup;
import dev.pawl.Registry;
import dev.pawl.SettingGroup;
import dev.pawl.error.PawlException;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/** A config class and its live class. */
record IndexedGroup(String name, Class<?> config, Class<?> live, List<IndexedSetting> settings) {
    /** Every group on the class path. */
    static List<IndexedGroup> loadAll(ClassLoader loader) {
        Map<Class<?>, IndexedGroup> groups = new TreeMap<>(Comparator.comparing(Class::getName));
        try {
            for (Resource index :
                    new PathMatchingResourcePatternResolver(loader).getResources("classpath*:META-INF/pawl/groups/*")) {
                parse(index, loader).ifPresent(group -> groups.putIfAbsent(group.config(), group));
            }
        } catch (IOException e) {
            throw new PawlException(
                    "Cannot read the list of config classes in META-INF/pawl/groups: " + e.getMessage(), e);
        }
        return List.copyOf(groups.values());
    }

    private static Optional<IndexedGroup> parse(Resource index, ClassLoader loader) throws IOException {
        List<List<String>> lines = index.getContentAsString(UTF_8)
                .lines()
                .map(line -> List.of(line.split(" ")))
                .toList();
        List<String> head = lines.get(0);
        Class<?> live = IndexedClasses.liveClass(index, head.get(1), head.get(3), loader)
                .orElse(null);
        if (live == null) {
            return Optional.empty();
        }
        Class<?> config =
                requireNonNull(ReflectionUtils.findMethod(live, "snapshot")).getReturnType();
        Supplier<Map<String, Declaration<?>>> declarations = SingletonSupplier.of(() -> {
            Map<String, Declaration<?>> byName = new HashMap<>();
            declarationIn(live).declarations().forEach(each -> byName.put(each.name(), each));
            return byName;
        });
        List<IndexedSetting> settings = new ArrayList<>();
        for (List<String> words : lines) {
            if (words.get(0).equals("setting")) {
                settings.add(new IndexedSetting(
                        words.get(1),
                        FieldPath.of(config, words.get(2)),
                        Set.copyOf(words.subList(3, words.size())),
                        new LinkedHashMap<>(),
                        new LinkedHashMap<>(),
                        () -> requireNonNull(declarations.get().get(words.get(1)))));
            } else if (words.get(0).equals("former")) {
                settings.get(settings.size() - 1)
                        .formerNames()
                        .put(words.get(1), words.subList(2, words.size()).contains("converted"));
            } else if (words.get(0).equals("source")) {
                settings.get(settings.size() - 1)
                        .sources()
                        .put(words.get(1), words.subList(2, words.size()).contains("retired"));
            }
        }
        return Optional.of(new IndexedGroup(head.get(1), config, live, settings));
    }

    static SettingGroup declarationIn(Class<?> live) {
        Field constant = requireNonNull(ReflectionUtils.findField(live, "SETTING_GROUP"));
        ReflectionUtils.makeAccessible(constant);
        return (SettingGroup) requireNonNull(ReflectionUtils.getField(constant, null));
    }

    /** Only for an object from {@link #bind}: the bean of the live class may be a mock. */
    LiveGroup groupOf(Object bound) {
        Field field = requireNonNull(ReflectionUtils.findField(live, null, LiveGroup.class));
        ReflectionUtils.makeAccessible(field);
        return (LiveGroup) requireNonNull(ReflectionUtils.getField(field, bound));
    }

    Object bind(Registry registry) {
        Method method = requireNonNull(ReflectionUtils.findMethod(live, "bind", Registry.class));
        ReflectionUtils.makeAccessible(method);
        return requireNonNull(ReflectionUtils.invokeMethod(method, null, registry));
    }

    Object snapshotOf(Object bound) {
        Method method = requireNonNull(ReflectionUtils.findMethod(live, "snapshot", Context.class));
        ReflectionUtils.makeAccessible(method);
        return requireNonNull(ReflectionUtils.invokeMethod(method, bound, Internals.outsideRequest()));
    }
}
