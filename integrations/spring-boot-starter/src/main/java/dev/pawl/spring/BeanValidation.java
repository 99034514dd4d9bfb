package dev.pawl.spring;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.validation.MessageInterpolatorFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.BeanPropertyBindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import org.springframework.validation.Validator;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;

/** Tries values on a copy of a bean, with the class's setters and constructors and with the validators that Spring has used. */
final class BeanValidation {
    private final BeanName name;
    private final IndexedGroup group;
    private final Class<?> type;
    private final RecordedBind bind;
    private final List<IndexedSetting> lackingDefault;
    private final Supplier<List<Validator>> validators = SingletonSupplier.of(this::validators);

    BeanValidation(
            BeanName name, IndexedGroup group, Class<?> type, RecordedBind bind, List<IndexedSetting> lackingDefault) {
        this.name = name;
        this.group = group;
        this.type = type;
        this.bind = bind;
        this.lackingDefault = lackingDefault;
    }

    boolean hasValidators() {
        return Validator.class.isAssignableFrom(type)
                || name.isValidated(type)
                || name.context().containsBean(EnableConfigurationProperties.VALIDATOR_BEAN_NAME);
    }

    /** The values are by the names of their settings. Each objection is a sentence. */
    Set<String> objectionsTo(Map<String, Object> values) {
        Set<String> objections = new TreeSet<>();
        try {
            List<ConfigObjects.Write> writes = new ArrayList<>();
            for (IndexedSetting setting : group.settings()) {
                Object value = values.get(setting.name());
                if (value != null || lackingDefault.contains(setting)) {
                    writes.add(new ConfigObjects.Write(
                            setting.field(),
                            FieldTexts.fieldValueOf(
                                    setting.declaration(),
                                    value != null
                                            ? value
                                            : setting.declaration().defaultValue(),
                                    setting.field())));
                }
            }
            Object copy = bind.onCopy(writes);
            Errors errors = new BeanPropertyBindingResult(copy, name.name());
            Stream.concat(validators.get().stream(), copy instanceof Validator self ? Stream.of(self) : Stream.empty())
                    .filter(validator -> validator.supports(copy.getClass()))
                    .forEach(validator -> validator.validate(copy, errors));
            for (ObjectError error : errors.getAllErrors()) {
                objections.add(sentence((error instanceof FieldError field ? field.getField() + ": " : "")
                        + requireNonNullElse(error.getDefaultMessage(), "breaks " + error.getCode())));
            }
        } catch (RuntimeException e) {
            Throwable cause = NestedExceptionUtils.getMostSpecificCause(e);
            // What the class has thrown may quote a secret, and an objection goes into the instance's report.
            boolean hasSecret = group.settings().stream().anyMatch(IndexedSetting::isSecret);
            objections.add(sentence("it throws " + (hasSecret ? cause.getClass().getName() : cause.toString())));
        }
        return objections;
    }

    private String sentence(String fault) {
        return group.config().getSimpleName() + " would not be valid (" + fault + ").";
    }

    private List<Validator> validators() {
        List<Validator> found = new ArrayList<>();
        ApplicationContext context = name.context();
        if (context.containsBean(EnableConfigurationProperties.VALIDATOR_BEAN_NAME)) {
            found.add(context.getBean(EnableConfigurationProperties.VALIDATOR_BEAN_NAME, Validator.class));
        }
        if (name.isValidated(type) && ClassUtils.isPresent("jakarta.validation.Validator", context.getClassLoader())) {
            found.add(Jakarta.validatorFor(context));
        }
        return found;
    }

    /** A class of its own, since the library may be missing. */
    private static final class Jakarta {
        static Validator validatorFor(ApplicationContext context) {
            LocalValidatorFactoryBean validator = new LocalValidatorFactoryBean();
            validator.setApplicationContext(context);
            validator.setMessageInterpolator(new MessageInterpolatorFactory(context).getObject());
            validator.afterPropertiesSet();
            return validator;
        }
    }
}
