package dev.pawl.spring;

import java.util.Optional;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.validation.annotation.Validated;

/** A bean, by its context and its name. */
record BeanName(ConfigurableApplicationContext context, String name) {
    private Optional<BeanDefinition> definition() {
        return context.getBeanFactory().containsBeanDefinition(name)
                ? Optional.of(context.getBeanFactory().getMergedBeanDefinition(name))
                : Optional.empty();
    }

    /** Whether the whole application has one object of it at a time. */
    boolean isShared() {
        return definition()
                .map(each -> each.isSingleton() || "refresh".equals(each.getScope()))
                .orElse(true);
    }

    boolean isValidated(Class<?> type) {
        return AnnotatedElementUtils.hasAnnotation(type, Validated.class)
                || (definition().orElse(null) instanceof RootBeanDefinition root
                        && root.getResolvedFactoryMethod() != null
                        && AnnotatedElementUtils.hasAnnotation(root.getResolvedFactoryMethod(), Validated.class));
    }

    boolean hasInitMethod(Object bean) {
        return bean instanceof InitializingBean
                || (definition().orElse(null) instanceof RootBeanDefinition root
                        && (root.getInitMethodName() != null
                                || !root.getExternallyManagedInitMethods().isEmpty()));
    }
}
