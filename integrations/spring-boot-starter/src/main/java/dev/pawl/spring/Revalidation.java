package dev.pawl.spring;

import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import jakarta.validation.ConstraintViolation;
import java.util.List;
import java.util.Set;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.validation.MessageInterpolatorFactory;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;
import org.springframework.validation.beanvalidation.SpringConstraintValidatorFactory;

/** Spring has validated a bean before Pawl changed it, and the registry knows no constraint that spans several fields. */
final class Revalidation {
    private Revalidation() {}

    static void check(Object bean, List<IndexedSetting> changed, ConfigurableListableBeanFactory beans) {
        LocalValidatorFactoryBean validator = new LocalValidatorFactoryBean();
        validator.setConstraintValidatorFactory(new SpringConstraintValidatorFactory(beans));
        validator.setMessageInterpolator(new MessageInterpolatorFactory().getObject());
        validator.afterPropertiesSet();
        try (validator) {
            Set<ConstraintViolation<Object>> violations = validator.validate(bean);
            if (!violations.isEmpty()) {
                throw new PawlException(bean.getClass().getSimpleName() + " is not valid with Pawl's values for "
                        + changed.stream().map(IndexedSetting::name).toList() + ": "
                        + violations.stream()
                                .map(each -> each.getPropertyPath() + " " + each.getMessage())
                                .sorted()
                                .collect(joining("; "))
                        + ". Correct the rule or the override.");
            }
        }
    }
}
