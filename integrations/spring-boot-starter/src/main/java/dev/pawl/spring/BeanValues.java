package dev.pawl.spring;

import static java.util.Objects.requireNonNull;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Explanation;
import dev.pawl.GroupSnapshot;
import dev.pawl.LiveSetting;
import dev.pawl.Registry;
import dev.pawl.error.PawlException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.BeanCurrentlyInCreationException;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.Ordered;
import org.springframework.core.PriorityOrdered;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;
import org.springframework.validation.annotation.Validated;

/** Gives a {@code @ConfigurationProperties} bean of a config class Pawl's values, after Spring has bound it and before anything uses it. */
final class BeanValues implements BeanPostProcessor, PriorityOrdered, SmartInitializingSingleton {
    private static final Log LOG = LogFactory.getLog(PawlAutoConfiguration.class);

    private final ConfigurableListableBeanFactory beans;
    private final Groups groups;
    private final Map<IndexedGroup, GroupSnapshot> copies = new ConcurrentHashMap<>();

    BeanValues(ConfigurableListableBeanFactory beans, Groups groups) {
        this.beans = beans;
        this.groups = groups;
    }

    @Override
    public int getOrder() {
        return Ordered.HIGHEST_PRECEDENCE + 100;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String beanName) {
        IndexedGroup group = groups.boundTo(bean, beanName).orElse(null);
        if (group == null) {
            return bean;
        }
        Object live;
        try {
            live = beans.getBean(group.live());
        } catch (BeanCreationException e) {
            if (!e.contains(BeanCurrentlyInCreationException.class)) {
                throw e;
            }
            LOG.warn("Pawl's registry depends on the bean " + beanName
                    + ", which therefore keeps the values of the application's configuration. Rules for " + group.name()
                    + " reach " + group.live().getSimpleName() + " alone.");
            // Former keys and overrides still count.
            try (Registry empty =
                    beans.getBean(LocalValues.class).newBuilder().inMemory().open()) {
                return filled(bean, group, group.bind(empty));
            }
        }
        copies.putIfAbsent(group, group.groupOf(live).snapshot());
        return filled(bean, group, live);
    }

    /** Where no bean takes the live class, the filled bean is all that the application reads. */
    @Override
    public void afterSingletonsInstantiated() {
        copies.forEach((group, copied) -> {
            if (Stream.of(beans.getBeanNamesForType(group.live()))
                    .allMatch(name -> beans.getDependentBeans(name).length == 0)) {
                group.groupOf(beans.getBean(group.live())).markReadOnce(copied);
            }
        });
    }

    private Object filled(Object bean, IndexedGroup group, Object live) {
        EnvironmentDefaults defaults = beans.getBean(LocalValues.class).defaults;
        Map<String, Declaration<?>> declarations = group.declarations();
        Function<IndexedSetting, LiveSetting<?>> liveOf =
                setting -> group.settingOf(live, requireNonNull(declarations.get(setting.name())));
        Object filled = bean;
        List<IndexedSetting> changed = new ArrayList<>();
        for (IndexedSetting setting : group.settings()) {
            LiveSetting<?> ours = liveOf.apply(setting);
            Object theirs = setting.field().valueIn(filled);
            // A @Bean method may have put entries into a map that no key has.
            boolean fromKey = defaults.hasKeyFor(setting.name())
                    && (!(theirs instanceof Map<?, ?>)
                            || setting.isReadByPawl()
                            || !setting.formerNames().isEmpty());
            if ((fromKey
                            || setting.hasStatedDefault()
                            || ours.explain(Context.empty()).source() != Explanation.Source.DEFAULT)
                    && !agree(ours, theirs)) {
                filled = setting.field().with(filled, FieldTexts.fieldValueOf(ours, setting.field()));
                changed.add(setting);
            }
        }
        for (IndexedSetting setting : group.settings()) {
            Object theirs = setting.field().valueIn(filled);
            if (theirs != null && !setting.hasLocalDefault() && !agree(liveOf.apply(setting), theirs)) {
                LOG.warn(
                        "The bean of " + group.config().getSimpleName() + " has another value for " + setting.name()
                                + " than " + group.live().getSimpleName()
                                + ", because a @Bean method, a setter or a constructor has changed it. Let the field hold just what it is given.");
            }
        }
        if (!changed.isEmpty()
                && AnnotatedElementUtils.hasAnnotation(group.config(), Validated.class)
                && ClassUtils.isPresent("jakarta.validation.Validation", BeanValues.class.getClassLoader())) {
            Revalidation.check(filled, changed, beans);
        }
        return filled;
    }

    private static boolean agree(LiveSetting<?> ours, @Nullable Object theirs) {
        try {
            return theirs == null
                    ? ours.get().equals(Optional.empty())
                    : FieldTexts.textOf(ours.declaration(), theirs)
                            .orElseThrow()
                            .equals(FieldTexts.textOf(ours));
        } catch (PawlException outsideTheType) {
            return false;
        }
    }
}
