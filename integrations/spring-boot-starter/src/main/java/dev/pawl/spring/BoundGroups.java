package dev.pawl.spring;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.pawl.Registry;
import dev.pawl.RegistryBuilder;
import dev.pawl.SettingGroup;
import dev.pawl.internal.host.Host;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.BeanCurrentlyInCreationException;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.AbstractApplicationContext;

/** The groups on the starter's registry, and the contexts that share it. */
final class BoundGroups {
    static final String BEAN_NAME = "pawlBoundGroups";

    private final ConfigurableApplicationContext home;
    private final Groups index;
    private final LocalValues local;
    private final Map<Class<?>, BoundGroup> byConfig = new LinkedHashMap<>();
    private final Set<ConfigurableApplicationContext> contexts = new CopyOnWriteArraySet<>();

    BoundGroups(ConfigurableApplicationContext home, Groups index) {
        this.home = home;
        this.index = index;
        this.local = new LocalValues(index, home.getBeanFactory());
        index.all().forEach(group -> byConfig.put(group.config(), new BoundGroup(group, this)));
        contexts.add(home);
    }

    /** Whether the nearest registry of a context is the starter's, and not one of the application's own. */
    static boolean serve(ConfigurableListableBeanFactory beans) {
        return beans.containsLocalBean(BEAN_NAME)
                || (beans.getBeanNamesForType(Registry.class, true, false).length == 0
                        && beans.getParentBeanFactory() instanceof ConfigurableListableBeanFactory parent
                        && serve(parent));
    }

    Groups index() {
        return index;
    }

    LocalValues local() {
        return local;
    }

    Collection<BoundGroup> all() {
        return byConfig.values();
    }

    BoundGroup of(IndexedGroup group) {
        return requireNonNull(byConfig.get(group.config()));
    }

    /** Empty for a class that only a child context's class loader has. */
    Optional<BoundGroup> find(IndexedGroup group) {
        return Optional.ofNullable(byConfig.get(group.config()));
    }

    Registry registry() {
        return home.getBeanFactory().getBean(RegistryConfiguration.REGISTRY, Registry.class);
    }

    /** Whether to open the registry now would make the DataSource before Spring has all its post-processors. */
    boolean isTooEarly() {
        ConfigurableListableBeanFactory beans = home.getBeanFactory();
        return !beans.containsSingleton(AbstractApplicationContext.APPLICATION_EVENT_MULTICASTER_BEAN_NAME)
                && !beans.containsSingleton(RegistryConfiguration.REGISTRY)
                && !home.getEnvironment().containsProperty("pawl.url")
                && beans.getBeanNamesForType(DataSource.class, true, false).length > 0;
    }

    RegistryBuilder newBuilder() {
        return local.newBuilder(new HostingDefaults());
    }

    RegistryBuilder newBuilderWithoutHost() {
        return local.newBuilder(local.new Defaults(group -> of(group).localDefaults()));
    }

    private final class HostingDefaults extends LocalValues.Defaults implements Host {
        HostingDefaults() {
            local.super(group -> of(group).localDefaults());
        }

        /** The application may bind a live class itself. */
        @Override
        public Host.@Nullable Guest prepare(Object bound) {
            for (BoundGroup group : all()) {
                if (bound instanceof SettingGroup declared
                        && declared.name().equals(group.indexed.name())
                        && declared.equals(IndexedGroup.declarationIn(group.indexed.live()))) {
                    if (!group.isBinding()) {
                        group.take();
                    }
                    return group;
                }
            }
            return null;
        }
    }

    void include(ConfigurableApplicationContext context) {
        contexts.add(context);
        index.include(context.getBeanFactory());
    }

    boolean includes(ApplicationContext context) {
        return contexts.contains(context);
    }

    void forget(ConfigurableApplicationContext context) {
        contexts.remove(context);
        index.exclude(context.getBeanFactory());
        all().forEach(group -> group.forget(context));
    }

    /** The beans of a context that Spring binds from a group's keys. */
    List<BeanName> beansOf(IndexedGroup group, ConfigurableApplicationContext context) {
        ConfigurableListableBeanFactory beans = context.getBeanFactory();
        return Stream.of(beans.getBeanNamesForType(group.config(), true, false))
                .filter(name -> index.boundTo(
                                beans, name, requireNonNullElse(beans.getType(name, false), group.config()))
                        .filter(bound -> bound.config() == group.config())
                        .isPresent())
                .map(name -> new BeanName(context, name))
                .filter(BeanName::isShared)
                .toList();
    }

    /** The beans of a group's class, if Spring binds none of them from the group's keys. */
    List<String> unboundBeansOf(IndexedGroup group) {
        List<String> names = new ArrayList<>();
        for (ConfigurableApplicationContext context : contexts) {
            ConfigurableListableBeanFactory beans = context.getBeanFactory();
            for (String name : beans.getBeanNamesForType(group.config(), true, false)) {
                Class<?> type = requireNonNullElse(beans.getType(name, false), group.config());
                Optional<IndexedGroup> owner = index.boundTo(beans, name, type);
                if (owner.isEmpty()) {
                    names.add(name);
                } else if (owner.get().config() == group.config()) {
                    return List.of();
                }
            }
        }
        return names;
    }

    /** Has Spring make a group's bean, so that its values are known before the live class is read. */
    void makeBeanOf(IndexedGroup group) {
        for (ConfigurableApplicationContext context : contexts) {
            for (BeanName bean : beansOf(group, context)) {
                if (!context.getBeanFactory().isCurrentlyInCreation(bean.name())) {
                    // If the bean needs what is being made, it brings its values when it is made itself.
                    succeedsUnlessCircular(() -> context.getBeanFactory().getBean(bean.name()));
                }
            }
        }
    }

    static boolean succeedsUnlessCircular(Runnable creation) {
        try {
            creation.run();
            return true;
        } catch (BeanCreationException e) {
            if (!e.contains(BeanCurrentlyInCreationException.class)) {
                throw e;
            }
            return false;
        }
    }

    /** A context passes an event on to its parent. */
    void publish(SettingsChangedEvent event) {
        contexts.stream()
                .filter(context -> contexts.stream().noneMatch(other -> context.equals(other.getParent())))
                .forEach(context -> context.publishEvent(event));
    }
}
