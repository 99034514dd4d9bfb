package dev.pawl.spring;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;

/** Takes part in each bind of Spring's. For a config class it supplies {@link FormerValues}, and records the bind. */
final class GroupBindHandler extends AbstractBindHandler {
    /** A handler can give Spring a value for a key that is not set only as the answer to a failure. */
    private static final class Supplied extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final transient Object value;

        Supplied(Object value) {
            super(null, null, false, false);
            this.value = value;
        }
    }

    private final BindHandler parent;
    private final BoundGroups groups;
    private final Map<ConfigurationPropertyName, String> settings = new HashMap<>();
    private final Map<String, String> origins = new HashMap<>();
    private @Nullable BoundGroup group;
    private @Nullable FormerValues former;
    private @Nullable RecordedBind recorded;
    private @Nullable PropertiesBean rebound;
    private @Nullable ConfigurationProperty lastBound;

    GroupBindHandler(BindHandler parent, BoundGroups groups) {
        super(parent);
        this.parent = parent;
        this.groups = groups;
    }

    @Override
    public <T> @Nullable Bindable<T> onStart(ConfigurationPropertyName name, Bindable<T> target, BindContext context) {
        if (context.getDepth() == 0) {
            begin(name, target, context);
            return super.onStart(name, target, context);
        }
        Bindable<T> watched = recorded == null ? target : recorded.start(name, target);
        if (former != null && former.has(name)) {
            Object value = former.take(name, watched);
            if (value != null) {
                throw new Supplied(value);
            }
            return null;
        }
        return super.onStart(name, watched, context);
    }

    private void begin(ConfigurationPropertyName prefix, Bindable<?> target, BindContext context) {
        groups.local().learnBinder(context);
        IndexedGroup indexed =
                groups.index().boundUnder(prefix, target.getType().toClass()).orElse(null);
        if (indexed != null) {
            group = groups.of(indexed);
            rebound = target.getValue() == null
                    ? null
                    : group.beforeRebind(target.getValue().get());
            recorded = new RecordedBind(prefix, target, indexed.paths(), context.getBinder());
            List<Groups.Member> members = groups.index().membersOf(indexed);
            members.forEach(
                    member -> settings.put(member.key(), member.setting().name()));
            BindHandler nested = new NestedBindHandler(parent);
            former = new FormerValues(
                    members, new Keys(context.getBinder(), context.getSources(), unused -> nested), origins);
            // So that ignoreUnknownFields = false does not take them for typos.
            former.usedKeys().forEach(key -> nested.onSuccess(key, Bindable.of(Object.class), context, key));
        }
    }

    @Override
    public @Nullable Object onSuccess(
            ConfigurationPropertyName name, Bindable<?> target, BindContext context, Object result) {
        lastBound = context.getConfigurationProperty() == null ? lastBound : context.getConfigurationProperty();
        String setting = settings.get(name);
        if (setting != null) {
            origins.put(setting, Keys.originOf(name, lastBound));
        }
        return super.onSuccess(name, target, context, completed(result, context));
    }

    @Override
    public @Nullable Object onCreate(
            ConfigurationPropertyName name, Bindable<?> target, BindContext context, @Nullable Object result) {
        return super.onCreate(name, target, context, result == null ? null : completed(result, context));
    }

    @Override
    public void onFinish(
            ConfigurationPropertyName name, Bindable<?> target, BindContext context, @Nullable Object result)
            throws Exception {
        if (context.getDepth() == 0 && group != null) {
            Object bound = result == null && target.getValue() != null
                    ? completed(target.getValue().get(), context)
                    : result;
            group.noteBind(new BoundGroup.Bind(bound, Map.copyOf(origins), requireNonNull(recorded)));
        } else if (recorded != null) {
            recorded.finish(name, result);
        }
        super.onFinish(name, target, context, result);
    }

    @Override
    public @Nullable Object onFailure(
            ConfigurationPropertyName name, Bindable<?> target, BindContext context, Exception error) throws Exception {
        if (context.getDepth() == 0 && group != null && rebound != null) {
            group.afterFailedRebind(rebound);
        }
        Object value =
                error instanceof Supplied supplied ? supplied.value : super.onFailure(name, target, context, error);
        if (context.getDepth() > 0 && recorded != null) {
            recorded.finish(name, value);
        }
        return value;
    }

    /** The config object must have all its values before Spring validates it. */
    private Object completed(Object result, BindContext context) {
        return context.getDepth() == 0 && former != null
                ? requireNonNull(recorded).add(result, former.rest())
                : result;
    }
}
