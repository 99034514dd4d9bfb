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
import dev.pawl.internal.host.IndexFile;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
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
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * A config class and its live class.
 *
 * @param settings none if the group has an interface, which Spring cannot bind
 * @param formerNames by the current name, for each setting
 */
record IndexedGroup(
        String name,
        Class<?> config,
        Class<?> live,
        List<IndexedSetting> settings,
        Map<String, Set<String>> formerNames) {
    List<FieldPath> paths() {
        return settings.stream().map(IndexedSetting::field).toList();
    }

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
        IndexFile file = IndexFile.parse(index.getContentAsString(UTF_8));
        Class<?> live = IndexedClasses.liveClass(index, file, loader).orElse(null);
        if (live == null) {
            return Optional.empty();
        }
        // The shade plugin moves both classes alike.
        String simpleName = file.configClass().substring(file.configClass().lastIndexOf('.') + 1);
        Class<?> config = ClassUtils.resolveClassName(
                live.getPackageName().isEmpty() ? simpleName : live.getPackageName() + "." + simpleName, loader);
        boolean hasFields =
                file.settings().stream().allMatch(setting -> FieldPath.leadsThroughClasses(config, setting.field()));
        Supplier<Map<String, Declaration<?>>> declarations = SingletonSupplier.of(() -> {
            Map<String, Declaration<?>> byName = new HashMap<>();
            declarationIn(live).declarations().forEach(each -> byName.put(each.name(), each));
            return byName;
        });
        List<IndexedSetting> settings = file.settings().stream()
                .filter(setting -> hasFields)
                .map(setting -> new IndexedSetting(
                        setting.name(),
                        FieldPath.of(config, setting.field()),
                        setting.marks(),
                        setting.formerNames(),
                        setting.sources(),
                        () -> requireNonNull(declarations.get().get(setting.name()))))
                .toList();
        Map<String, Set<String>> formerNames = new LinkedHashMap<>();
        file.settings()
                .forEach(setting ->
                        formerNames.put(setting.name(), setting.formerNames().keySet()));
        return Optional.of(new IndexedGroup(file.group(), config, live, settings, formerNames));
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

    /** Empty if the live class has no such method. */
    Optional<Object> snapshotOf(Object bound) {
        return Optional.ofNullable(ReflectionUtils.findMethod(live, "snapshot", Context.class))
                .map(method -> {
                    ReflectionUtils.makeAccessible(method);
                    return ReflectionUtils.invokeMethod(method, bound, Internals.outsideRequest());
                });
    }
}
