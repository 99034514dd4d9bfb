package dev.pawl.spring;

import dev.pawl.Registry;
import java.util.List;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.ConfigurableApplicationContext;

/** Defines a bean for each live class that has none. One from outside the application's packages is bound only if it is used. */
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
        List<String> packages = AutoConfigurationPackages.has(beans) ? AutoConfigurationPackages.get(beans) : List.of();
        for (IndexedGroup group : groups.all()) {
            if (beans.getBeanNamesForType(group.live(), true, false).length == 0) {
                RootBeanDefinition definition = new RootBeanDefinition(group.live());
                definition.setInstanceSupplier(() -> bind(group));
                definition.setLazyInit(packages.stream()
                        .noneMatch(own -> group.live().getName().startsWith(own + ".")));
                definitions.registerBeanDefinition(group.live().getName(), definition);
            }
        }
    }

    private Object bind(IndexedGroup group) {
        Object live = group.bind(application.getBeanFactory().getBean(Registry.class));
        group.onChange(live, () -> application.publishEvent(new SettingsChangedEvent(group.name())));
        return live;
    }
}
