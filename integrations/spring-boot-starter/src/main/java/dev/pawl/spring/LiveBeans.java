package dev.pawl.spring;

import dev.pawl.Registry;
import java.util.Optional;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.aot.BeanRegistrationExcludeFilter;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.RegisteredBean;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.ConfigurableApplicationContext;

/** Defines a bean for each live class that has none. It is made when it is first asked for, which tells that the application reads it. */
final class LiveBeans implements BeanDefinitionRegistryPostProcessor {
    private final ConfigurableApplicationContext application;
    private final Groups groups;

    LiveBeans(ConfigurableApplicationContext application, Groups groups) {
        this.application = application;
        this.groups = groups;
    }

    @Override
    public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry definitions) {
        ConfigurableListableBeanFactory beans = application.getBeanFactory();
        boolean isServed = BoundGroups.serve(beans);
        for (IndexedGroup group : groups.all()) {
            if (beans.getBeanNamesForType(group.live(), true, false).length == 0) {
                RootBeanDefinition definition = new RootBeanDefinition(group.live());
                definition.setInstanceSupplier(() -> (isServed
                                ? beans.getBean(BoundGroups.BEAN_NAME, BoundGroups.class)
                                        .find(group)
                                : Optional.<BoundGroup>empty())
                        .map(BoundGroup::take)
                        .orElseGet(() -> bind(group)));
                definition.setAttribute(LiveBeans.class.getName(), true);
                // On a registry of the application's own, nothing else binds the group at the start.
                if (isServed || !isOwn(group, beans)) {
                    definition.setLazyInit(true);
                }
                definitions.registerBeanDefinition(group.live().getName(), definition);
            }
        }
    }

    /** Whether a group is in the application's packages. */
    static boolean isOwn(IndexedGroup group, BeanFactory beans) {
        return AutoConfigurationPackages.has(beans)
                && AutoConfigurationPackages.get(beans).stream()
                        .anyMatch(own -> group.live().getName().startsWith(own + "."));
    }

    private Object bind(IndexedGroup group) {
        Object live = group.bind(application.getBeanFactory().getBean(Registry.class));
        group.groupOf(live).onChange(() -> application.publishEvent(new SettingsChangedEvent(group.name())));
        return live;
    }

    /** Spring's AOT processing cannot write code for these beans, and need not: they are defined again at each start. */
    static final class DefinedAtRunTime implements BeanRegistrationExcludeFilter {
        @Override
        public boolean isExcludedFromAotProcessing(RegisteredBean bean) {
            return bean.getMergedBeanDefinition().hasAttribute(LiveBeans.class.getName());
        }
    }
}
