package dev.pawl.spring;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.support.GenericConversionService;

/** Converts text, such as that of a {@code @DefaultValue}, as the application's own binder does, with its custom converters. */
final class SpringsConverters extends GenericConversionService {
    private static final ConversionService STANDARD = ApplicationConversionService.getSharedInstance();

    private final Binder binder;

    SpringsConverters(Binder binder) {
        this.binder = binder;
    }

    private static boolean isText(@Nullable TypeDescriptor type) {
        return type != null && (type.getType() == String.class || type.getType() == String[].class);
    }

    @Override
    public boolean canConvert(@Nullable TypeDescriptor source, TypeDescriptor target) {
        return isText(source) || STANDARD.canConvert(source, target);
    }

    /** A binder does not show its converters, but it runs them on what a handler returns after a failure. */
    @Override
    public @Nullable Object convert(@Nullable Object value, @Nullable TypeDescriptor source, TypeDescriptor target) {
        if (!isText(source) || target.getType().isInstance(value)) {
            return STANDARD.convert(value, source, target);
        }
        BindHandler supplier = new BindHandler() {
            @Override
            public <T> Bindable<T> onStart(ConfigurationPropertyName name, Bindable<T> part, BindContext context) {
                throw new IllegalStateException("The value comes from onFailure.");
            }

            @Override
            public @Nullable Object onFailure(
                    ConfigurationPropertyName name, Bindable<?> part, BindContext context, Exception error) {
                return value;
            }
        };
        try {
            return binder.bind(
                            "value",
                            Bindable.of(target.getResolvableType()).withAnnotations(target.getAnnotations()),
                            supplier)
                    .orElse(null);
        } catch (BindException e) {
            throw e.getCause() instanceof ConversionException cause ? cause : e;
        }
    }
}
