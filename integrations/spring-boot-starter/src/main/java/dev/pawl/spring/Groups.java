package dev.pawl.spring;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.core.annotation.AnnotatedElementUtils;

/** The application's groups, and the prefix under which Spring has the keys of each. */
final class Groups {
    /** A setting, with all that leads to its keys. */
    record Member(IndexedGroup group, IndexedSetting setting, String prefix) {
        /** The key from which Spring fills the field. */
        ConfigurationPropertyName key() {
            return Keys.of(prefix + "." + setting.field().properties());
        }

        /** The key for one of the setting's names. A name that it had in another group stands for itself. */
        ConfigurationPropertyName keyOf(String name) {
            return Keys.of(
                    name.startsWith(group.name() + ".")
                            ? prefix + name.substring(group.name().length())
                            : name);
        }
    }

    private final Set<ConfigurableListableBeanFactory> factories = new CopyOnWriteArraySet<>();
    private final List<IndexedGroup> all;
    private final Map<String, IndexedGroup> bySetting = new HashMap<>();

    private final Map<String, Set<String>> formerNames = new HashMap<>();

    /** A setting that was made from each source of a merge, by the source's name. */
    private final Map<String, String> targets = new HashMap<>();

    private final Map<Class<?>, Optional<ConfigurationProperties>> annotations = new ConcurrentHashMap<>();

    Groups(ConfigurableListableBeanFactory beans) {
        factories.add(beans);
        this.all = IndexedGroup.loadAll(requireNonNull(beans.getBeanClassLoader()));
        for (IndexedGroup group : all) {
            formerNames.putAll(group.formerNames());
            for (IndexedSetting setting : group.settings()) {
                bySetting.put(setting.name(), group);
                setting.sources().keySet().forEach(source -> targets.put(source, setting.name()));
            }
        }
    }

    List<IndexedGroup> all() {
        return all;
    }

    /** A child context may have the {@code @Bean} method that gives a class its prefix. */
    void include(ConfigurableListableBeanFactory beans) {
        if (factories.add(beans)) {
            annotations.clear();
        }
    }

    void exclude(ConfigurableListableBeanFactory beans) {
        factories.remove(beans);
    }

    Optional<IndexedGroup> groupOf(String setting) {
        return Optional.ofNullable(bySetting.get(setting));
    }

    /** The key of a retired source has the prefix of the group that has merged it. */
    SettingKeys keysOf(String name) {
        return memberOf(name)
                .map(SettingKeys::new)
                .orElseGet(() -> new SettingKeys(
                        name,
                        null,
                        Optional.ofNullable(targets.get(name))
                                .flatMap(this::memberOf)
                                .map(target -> target.keyOf(name))
                                .orElseGet(() -> Keys.of(name)),
                        formerNames.getOrDefault(name, Set.of())));
    }

    private Optional<Member> memberOf(String name) {
        return groupOf(name)
                .flatMap(group -> group.settings().stream()
                        .filter(setting -> setting.name().equals(name))
                        .findFirst()
                        .map(setting -> new Member(group, setting, prefixOf(group))));
    }

    List<Member> membersOf(IndexedGroup group) {
        return group.settings().stream()
                .map(setting -> new Member(group, setting, prefixOf(group)))
                .toList();
    }

    String prefixOf(IndexedGroup group) {
        return annotationOf(group).map(ConfigurationProperties::prefix).orElse(group.name());
    }

    /** That of the class, or else of the one {@code @Bean} method that makes it. */
    Optional<ConfigurationProperties> annotationOf(IndexedGroup group) {
        return annotations.computeIfAbsent(
                group.config(),
                config -> annotationOn(config).or(() -> {
                    List<ConfigurationProperties> ofBeans = factories.stream()
                            .flatMap(beans -> Stream.of(beans.getBeanNamesForType(config, true, false))
                                    .flatMap(bean -> annotationOnMethodOf(beans, bean).stream()))
                            .distinct()
                            .toList();
                    return ofBeans.size() == 1
                            ? Optional.of(ofBeans.get(0))
                            : ofBeans.stream()
                                    .filter(each -> Keys.of(each.prefix()).equals(Keys.of(group.name())))
                                    .findFirst();
                }));
    }

    /** The group whose keys Spring binds to this bean. The class may serve under other prefixes too, which are no group's. */
    Optional<IndexedGroup> boundTo(ConfigurableListableBeanFactory beans, String beanName, Class<?> type) {
        for (IndexedGroup group : all) {
            if (group.config().isAssignableFrom(type)
                    && annotationOnMethodOf(beans, beanName)
                            .or(() -> annotationOn(type))
                            .filter(annotation -> annotation.prefix().equals(prefixOf(group)))
                            .isPresent()) {
                return Optional.of(group);
            }
        }
        return Optional.empty();
    }

    /** The group whose keys Spring binds to an object of this class under this prefix. */
    Optional<IndexedGroup> boundUnder(ConfigurationPropertyName prefix, Class<?> type) {
        return all.stream()
                .filter(group -> group.config().isAssignableFrom(type)
                        && Keys.of(prefixOf(group)).equals(prefix))
                .findFirst();
    }

    private static Optional<ConfigurationProperties> annotationOnMethodOf(
            ConfigurableListableBeanFactory beans, String bean) {
        return beans.containsBeanDefinition(bean)
                        && beans.getMergedBeanDefinition(bean) instanceof RootBeanDefinition definition
                ? Optional.ofNullable(definition.getResolvedFactoryMethod()).flatMap(Groups::annotationOn)
                : Optional.empty();
    }

    private static Optional<ConfigurationProperties> annotationOn(java.lang.reflect.AnnotatedElement element) {
        return Optional.ofNullable(AnnotatedElementUtils.findMergedAnnotation(element, ConfigurationProperties.class));
    }
}
