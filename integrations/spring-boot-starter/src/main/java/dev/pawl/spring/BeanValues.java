package dev.pawl.spring;

import static java.util.Objects.requireNonNull;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Explanation;
import dev.pawl.LiveSetting;
import dev.pawl.Registry;
import dev.pawl.error.PawlException;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.BeanCurrentlyInCreationException;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.Ordered;
import org.springframework.core.PriorityOrdered;

/** Gives a {@code @ConfigurationProperties} bean of a config class Pawl's values, after Spring has bound it and before anything uses it. */
final class BeanValues implements BeanPostProcessor, PriorityOrdered {
    private static final Log LOG = LogFactory.getLog(PawlAutoConfiguration.class);

    private final ConfigurableListableBeanFactory beans;
    private final Groups groups;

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
        return filled(bean, group, live);
    }

    private Object filled(Object bean, IndexedGroup group, Object live) {
        EnvironmentDefaults defaults = beans.getBean(LocalValues.class).defaults;
        Map<String, Declaration<?>> declarations = group.declarations();
        Object filled = bean;
        for (IndexedSetting setting : group.settings()) {
            LiveSetting<?> ours = group.settingOf(live, requireNonNull(declarations.get(setting.name())));
            Object theirs = setting.field().valueIn(filled);
            if (agree(ours, theirs)) {
                continue;
            }
            // A @Bean method may have put entries into a map that no key has.
            boolean fromKey = defaults.hasKeyFor(setting.name())
                    && (!(theirs instanceof Map<?, ?>)
                            || setting.isReadByPawl()
                            || !setting.formerNames().isEmpty());
            if (fromKey
                    || setting.hasStatedDefault()
                    || ours.explain(Context.empty()).source() != Explanation.Source.DEFAULT) {
                filled = setting.field().with(filled, FieldTexts.fieldValueOf(ours, setting.field()));
            } else if (theirs != null && !setting.hasLocalDefault()) {
                LOG.warn(
                        "The bean of " + group.config().getSimpleName() + " has another value for " + setting.name()
                                + " than " + group.live().getSimpleName()
                                + ", and keeps it. Code has set it, which Pawl cannot see. Move the value to the field's initializer or to the application's configuration.");
            }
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
