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
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
        IndexFile file = IndexFile.parse(index.getContentAsString(UTF_8));
        Class<?> live = IndexedClasses.liveClass(index, file.group(), file.liveClass(), loader)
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
        List<IndexedSetting> settings = file.settings().stream()
                .map(setting -> new IndexedSetting(
                        setting.name(),
                        FieldPath.of(config, setting.field()),
                        setting.marks(),
                        setting.formerNames(),
                        setting.sources(),
                        () -> requireNonNull(declarations.get().get(setting.name()))))
                .toList();
        return Optional.of(new IndexedGroup(file.group(), config, live, settings));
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
