package dev.pawl.spring;

import static java.util.Objects.requireNonNullElse;

import java.util.Set;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.context.event.SmartApplicationListener;

/** Follows Spring Cloud's refreshes, and the child contexts that come and go. */
record ContextEvents(BoundGroups groups) implements SmartApplicationListener {
    private static final Set<String> REFRESHES = Set.of(
            "org.springframework.cloud.context.environment.EnvironmentChangeEvent",
            "org.springframework.cloud.context.scope.refresh.RefreshScopeRefreshedEvent");

    @Override
    public boolean supportsEventType(Class<? extends ApplicationEvent> type) {
        return type == ContextRefreshedEvent.class
                || type == ContextClosedEvent.class
                || REFRESHES.contains(type.getName());
    }

    @Override
    public void onApplicationEvent(ApplicationEvent event) {
        if (REFRESHES.contains(event.getClass().getName())) {
            groups.all().forEach(BoundGroup::refresh);
        } else if (event.getSource() instanceof ConfigurableApplicationContext context) {
            if (event instanceof ContextClosedEvent) {
                groups.forget(context);
            } else if (!groups.includes(context) && BoundGroups.serve(context.getBeanFactory())) {
                adoptBeansOf(context);
            }
        }
    }

    /** A context does not inherit its parent's post-processors. */
    private void adoptBeansOf(ConfigurableApplicationContext child) {
        groups.include(child);
        child.getBeanFactory().addBeanPostProcessor(new BeanValues(child));
        for (BoundGroup group : groups.all()) {
            for (BeanName name : groups.beansOf(group.indexed, child)) {
                Object bean = child.getBeanFactory().getSingleton(name.name());
                if (group.indexed.config().isInstance(bean)) {
                    Object target = requireNonNullElse(AopProxyUtils.getSingletonTarget(bean), bean);
                    group.fillLate(group.adopt(name, target), "its context does not import PawlAutoConfiguration");
                }
            }
        }
    }
}
