package dev.pawl.spring;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.context.weaving.LoadTimeWeaverAware;
import org.springframework.core.Ordered;
import org.springframework.core.PriorityOrdered;
import org.springframework.instrument.classloading.LoadTimeWeaver;

/**
 * Brings a context's {@code @ConfigurationProperties} beans to their groups. A bean gets its rules right after Spring has bound it,
 * so that its init method sees them.
 */
final class BeanValues implements BeanPostProcessor, PriorityOrdered, SmartInitializingSingleton {
    private final ConfigurableApplicationContext context;
    private final @Nullable BoundGroups groups;
    private final List<Runnable> postponed = new CopyOnWriteArrayList<>();

    BeanValues(ConfigurableApplicationContext context) {
        this.context = context;
        this.groups = BoundGroups.serve(context.getBeanFactory())
                ? context.getBeanFactory().getBean(BoundGroups.BEAN_NAME, BoundGroups.class)
                : null;
        if (groups != null) {
            groups.include(context);
        }
    }

    @Override
    public int getOrder() {
        return Ordered.HIGHEST_PRECEDENCE + 100;
    }

    private @Nullable BoundGroup groupOf(Object bean, String beanName) {
        return groups == null || bean instanceof ScopedObject
                ? null
                : groups.index()
                        .boundTo(context.getBeanFactory(), beanName, bean.getClass())
                        .map(groups::of)
                        .orElse(null);
    }

    @Override
    public Object postProcessBeforeInitialization(Object object, String beanName) {
        BoundGroup group = groupOf(object, beanName);
        BeanName name = new BeanName(context, beanName);
        // A refresh initializes a bean again, but binds none that a constructor has bound.
        if (group == null
                || group.beanNamed(name)
                        .filter(known -> ConfigObjects.isSame(known.object(), object) && !known.isEmptied())
                        .isPresent()) {
            return object;
        }
        PropertiesBean bean = group.adopt(name, object);
        if (requireNonNull(groups).isTooEarly()) {
            group.fillWithoutRules(bean, /* isInUse= */ false);
            postponed.add(() -> fillUnlessCircular(
                    group, beanName, () -> group.fillLate(bean, "a BeanPostProcessor depends on it")));
        } else if (!fillUnlessCircular(group, beanName, () -> group.fill(bean))) {
            group.fillWithoutRules(bean, /* isInUse= */ false);
        }
        return bean.object();
    }

    private static boolean fillUnlessCircular(BoundGroup group, String beanName, Runnable fill) {
        boolean isFilled = BoundGroups.succeedsUnlessCircular(fill);
        if (!isFilled) {
            LogFactory.getLog(PawlAutoConfiguration.class)
                    .warn("Pawl's registry depends on the bean " + beanName
                            + ", which therefore keeps the values of the application's configuration. Rules for "
                            + group.indexed.name()
                            + " reach " + group.indexed.live().getSimpleName() + " alone.");
        }
        return isFilled;
    }

    @Override
    public Object postProcessAfterInitialization(Object object, String beanName) {
        BoundGroup group = groupOf(object, beanName);
        if (group != null) {
            group.beanNamed(new BeanName(context, beanName)).ifPresent(group::finish);
        }
        return object;
    }

    /** Gives their rules to the beans that were made before the registry could be opened. */
    void catchUp() {
        postponed.forEach(Runnable::run);
        postponed.clear();
    }

    /** Spring makes beans of this kind before the ordinary ones, and after it has all its post-processors. */
    record CatchUp(BeanValues values) implements LoadTimeWeaverAware, InitializingBean {
        @Override
        public void setLoadTimeWeaver(LoadTimeWeaver unused) {}

        @Override
        public void afterPropertiesSet() {
            values.catchUp();
        }
    }

    /** A group from outside the application's packages is bound only if it is used, and so is each in a lazy start. */
    @Override
    public void afterSingletonsInstantiated() {
        if (groups == null) {
            return;
        } else if (!(context instanceof AbstractApplicationContext application)
                || application.getBeanFactoryPostProcessors().stream()
                        .noneMatch(LazyInitializationBeanFactoryPostProcessor.class::isInstance)) {
            groups.registry();
            groups.all().stream()
                    .filter(group -> LiveBeans.isOwn(group.indexed, context.getBeanFactory()))
                    .forEach(BoundGroup::bindWithBean);
        }
        groups.local().warnOfUnknownOverrides();
    }
}
