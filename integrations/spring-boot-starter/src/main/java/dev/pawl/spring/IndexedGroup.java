package dev.pawl.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.pawl.Declaration;
import dev.pawl.LiveGroup;
import dev.pawl.LiveSetting;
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
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** A config class and its live class. */
record IndexedGroup(String name, Class<?> config, Class<?> live, List<IndexedSetting> settings) {
    /** Every group on the class path. */
    static List<IndexedGroup> loadAll(ClassLoader loader) {
        Map<Class<?>, IndexedGroup> groups = new TreeMap<>(Comparator.comparing(Class::getName));
        try {
            for (Resource index :
                    new PathMatchingResourcePatternResolver(loader).getResources("classpath*:META-INF/pawl/groups/*")) {
                parse(index.getContentAsString(UTF_8), loader)
                        .ifPresent(group -> groups.putIfAbsent(group.config(), group));
            }
        } catch (IOException e) {
            throw new PawlException(
                    "Cannot read the list of config classes in META-INF/pawl/groups: " + e.getMessage(), e);
        }
        return List.copyOf(groups.values());
    }

    private static Optional<IndexedGroup> parse(String index, ClassLoader loader) {
        List<List<String>> lines =
                index.lines().map(line -> List.of(line.split(" "))).toList();
        List<String> head = lines.get(0);
        // A build that is not clean leaves the index of a class that has been deleted.
        if (!ClassUtils.isPresent(head.get(2), loader) || !ClassUtils.isPresent(head.get(3), loader)) {
            return Optional.empty();
        }
        Class<?> config = ClassUtils.resolveClassName(head.get(2), loader);
        List<IndexedSetting> settings = new ArrayList<>();
        for (List<String> words : lines) {
            if (words.get(0).equals("setting")) {
                settings.add(new IndexedSetting(
                        words.get(1),
                        FieldPath.of(config, words.get(2)),
                        Set.copyOf(words.subList(3, words.size())),
                        new LinkedHashMap<>()));
            } else if (words.get(0).equals("former")) {
                settings.get(settings.size() - 1)
                        .formerNames()
                        .put(words.get(1), words.subList(2, words.size()).contains("converted"));
            }
        }
        return Optional.of(
                new IndexedGroup(head.get(1), config, ClassUtils.resolveClassName(head.get(3), loader), settings));
    }

    Map<String, Declaration<?>> declarations() {
        Field constant = requireNonNull(ReflectionUtils.findField(live, "SETTING_GROUP"));
        ReflectionUtils.makeAccessible(constant);
        Map<String, Declaration<?>> byName = new HashMap<>();
        ((SettingGroup) requireNonNull(ReflectionUtils.getField(constant, null)))
                .declarations()
                .forEach(each -> byName.put(each.name(), each));
        return byName;
    }

    LiveGroup groupOf(Object bound) {
        Field field = requireNonNull(ReflectionUtils.findField(live, null, LiveGroup.class));
        ReflectionUtils.makeAccessible(field);
        return (LiveGroup) requireNonNull(ReflectionUtils.getField(field, bound));
    }

    Object bind(Registry registry) {
        return call(null, "bind", Registry.class, registry);
    }

    LiveSetting<?> settingOf(Object bound, Declaration<?> declaration) {
        return (LiveSetting<?>) call(bound, "live", Declaration.class, declaration);
    }

    void onChange(Object bound, Runnable listener) {
        call(bound, "onChange", Runnable.class, listener);
    }

    private <T> Object call(@Nullable Object bound, String methodName, Class<T> parameter, T argument) {
        Method method = requireNonNull(ReflectionUtils.findMethod(live, methodName, parameter));
        ReflectionUtils.makeAccessible(method);
        return requireNonNull(ReflectionUtils.invokeMethod(method, bound, argument));
    }
}
