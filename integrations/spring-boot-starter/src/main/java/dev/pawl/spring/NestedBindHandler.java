package dev.pawl.spring;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;

/** Lets a bind that is made within another pass through that one's handlers, which take depth 0 for the config object itself. */
record NestedBindHandler(BindHandler outer) implements BindHandler {
    private record Deeper(BindContext context) implements BindContext {
        @Override
        public int getDepth() {
            return context.getDepth() + 1;
        }

        @Override
        public Binder getBinder() {
            return context.getBinder();
        }

        @Override
        public Iterable<ConfigurationPropertySource> getSources() {
            return context.getSources();
        }

        @Override
        public @Nullable ConfigurationProperty getConfigurationProperty() {
            return context.getConfigurationProperty();
        }
    }

    @Override
    public <T> @Nullable Bindable<T> onStart(ConfigurationPropertyName name, Bindable<T> target, BindContext context) {
        return outer.onStart(name, target, new Deeper(context));
    }

    @Override
    public @Nullable Object onSuccess(
            ConfigurationPropertyName name, Bindable<?> target, BindContext context, Object result) {
        return outer.onSuccess(name, target, new Deeper(context), result);
    }

    @Override
    public @Nullable Object onFailure(
            ConfigurationPropertyName name, Bindable<?> target, BindContext context, Exception error) throws Exception {
        return outer.onFailure(name, target, new Deeper(context), error);
    }

    @Override
    public void onFinish(
            ConfigurationPropertyName name, Bindable<?> target, BindContext context, @Nullable Object result)
            throws Exception {
        outer.onFinish(name, target, new Deeper(context), result);
    }
}
