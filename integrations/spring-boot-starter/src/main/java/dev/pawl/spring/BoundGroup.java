package dev.pawl.spring;

import static java.util.Objects.requireNonNull;

import dev.pawl.Context;
import dev.pawl.Explanation;
import dev.pawl.GroupSnapshot;
import dev.pawl.Internals;
import dev.pawl.LiveGroup;
import dev.pawl.ObjectValues;
import dev.pawl.Registry;
import dev.pawl.error.PawlException;
import dev.pawl.internal.host.Host;
import dev.pawl.internal.model.Conditions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/**
 * Keeps one group's beans and its live class in step. The first bean's own values are the local defaults, and each bean gets the
 * rules and the overrides when Spring has bound it.
 */
final class BoundGroup implements Host.Guest, Internals.Snapshots {
    /**
     * What Spring has made of the group's keys.
     *
     * @param origins of the values that keys have given, by the names of their settings
     */
    record Bind(@Nullable Object object, Map<String, String> origins, RecordedBind recorded) {}

    private static final Log LOG = LogFactory.getLog(PawlAutoConfiguration.class);

    final IndexedGroup indexed;
    private final BoundGroups groups;
    private final Map<BeanName, PropertiesBean> beans = new ConcurrentHashMap<>();
    private final AtomicReference<@Nullable Object> live = new AtomicReference<>();
    private final Set<Thread> binding = ConcurrentHashMap.newKeySet();
    private final Set<String> warnings = ConcurrentHashMap.newKeySet();

    /** The last bind on each thread, until its object turns out to be a bean. */
    private final Map<Thread, Bind> binds = new ConcurrentHashMap<>();

    private volatile @Nullable Bind lastBind;
    private volatile @Nullable BeanSnapshots snapshots;
    private volatile @Nullable PropertiesBean first;
    private volatile Host.@Nullable Handle handle;
    private volatile boolean isTaken;

    BoundGroup(IndexedGroup indexed, BoundGroups groups) {
        this.indexed = indexed;
        this.groups = groups;
    }

    /** The live class, for the application, which from now on counts as following changes. */
    Object take() {
        isTaken = true;
        Object bound = bindWithBean();
        requireNonNull(handle).markReadOnce(0);
        return bound;
    }

    Object bindWithBean() {
        groups.makeBeanOf(indexed);
        List<String> unbound = groups.unboundBeansOf(indexed);
        if (!unbound.isEmpty()) {
            String prefix = groups.index().prefixOf(indexed);
            warnOnce(indexed.live().getSimpleName() + " reads the keys under " + prefix
                    + ", and Spring binds none of the beans " + unbound
                    + " from those. So it does not have their values, and they get no rules. Put @ConfigurationProperties(\""
                    + prefix
                    + "\") on the one that is meant, or give the group that bean's prefix as its name.");
        }
        return bind();
    }

    /** Whether the bind that this thread makes is the starter's own. */
    boolean isBinding() {
        return binding.contains(Thread.currentThread());
    }

    /** Empty until the group is bound. */
    Optional<LiveGroup> settings() {
        return Optional.ofNullable(live.get()).map(indexed::groupOf);
    }

    private Object bind() {
        if (live.get() == null) {
            Registry registry = groups.registry();
            binding.add(Thread.currentThread());
            try {
                Object bound = indexed.bind(registry);
                if (live.compareAndSet(null, bound)) {
                    indexed.groupOf(bound).onChange(this::announce);
                    if (first != null) {
                        markCopied();
                    }
                }
            } finally {
                binding.remove(Thread.currentThread());
            }
        }
        return requireNonNull(live.get());
    }

    private void markCopied() {
        if (!isTaken) {
            requireNonNull(handle)
                    .markReadOnce(settings().orElseThrow().snapshot().revision());
        }
    }

    private void announce() {
        PropertiesBean bean = first;
        if (bean != null && bean.name.hasInitMethod(bean.object())) {
            indexed.settings().stream()
                    .filter(setting -> bean.displacedSettings().contains(setting.name())
                            && !setting.hasStatedDefault()
                            && sourceOf(setting) == Explanation.Source.DEFAULT)
                    .forEach(setting ->
                            warnOnce("The rule that " + setting.name() + " started with is gone. The init method of "
                                    + indexed.config().getSimpleName()
                                    + " has not seen the value that applies now. Restart, if it changes that value."));
        }
        groups.publish(new SettingsChangedEvent(indexed.name()));
    }

    private Explanation.Source sourceOf(IndexedSetting setting) {
        return settings()
                .orElseThrow()
                .setting(setting.declaration())
                .explain(Internals.outsideRequest())
                .source();
    }

    void noteBind(Bind bind) {
        lastBind = bind;
        binds.put(Thread.currentThread(), bind);
    }

    /** Another post-processor may have replaced the object that Spring has bound. */
    private Bind bindOf(Object object) {
        Bind last = binds.remove(Thread.currentThread());
        return last != null && ConfigObjects.isSame(last.object(), object)
                ? last
                : new Bind(
                        object,
                        last == null ? Map.of() : last.origins(),
                        RecordedBind.ofFinished(Keys.of(groups.index().prefixOf(indexed)), object, indexed.paths()));
    }

    @Override
    public Object make(GroupSnapshot values, Context context, ObjectValues.Creator<Object> generated) {
        PropertiesBean bean = first;
        if (bean == null) {
            return generated.create(values, context, lastBind == null ? null : lastBind.object());
        }
        BeanSnapshots known = snapshots;
        if (known == null) {
            known = new BeanSnapshots(indexed, bean);
            snapshots = known;
        }
        return known.make(values, context, generated);
    }

    Optional<Entries> localDefaults() {
        return Optional.ofNullable(first).map(PropertiesBean::ownValues);
    }

    Optional<PropertiesBean> beanNamed(BeanName name) {
        return Optional.ofNullable(beans.get(name));
    }

    /** Takes the values of an object that Spring has just bound. */
    PropertiesBean adopt(BeanName name, Object object) {
        PropertiesBean bean = new PropertiesBean(name, indexed, bindOf(object), beans.get(name));
        beans.put(name, bean);
        PropertiesBean known = first;
        if (known == null || !beans.containsKey(known.name) || (known.name.equals(name) && name.isShared())) {
            first = bean;
            snapshots = null;
            reload();
        }
        return bean;
    }

    /** Gives a bean the rules and the overrides; throws as the registry's creation does. */
    void fill(PropertiesBean bean) {
        fill(bean, /* isInUse= */ false);
    }

    private void fill(PropertiesBean bean, boolean isInUse) {
        LiveGroup settings = indexed.groupOf(bind());
        if (bean.equals(first)) {
            markCopied();
        }
        bean.fill(settings, isInUse);
        snapshots = null;
    }

    /** Gives a bean the overrides alone, while the registry cannot be opened. */
    void fillWithoutRules(PropertiesBean bean, boolean isInUse) {
        try (Registry empty =
                groups.newBuilderWithoutHost().inMemory().reporting(false).open()) {
            bean.fill(indexed.groupOf(indexed.bind(empty)), isInUse);
        }
    }

    /** Gives the rules to a bean that is in use already. */
    void fillLate(PropertiesBean bean, String because) {
        bind();
        List<String> ruled = indexed.settings().stream()
                .filter(setting -> sourceOf(setting) == Explanation.Source.RULE)
                .map(IndexedSetting::name)
                .toList();
        Object inUse = bean.object();
        fill(bean, /* isInUse= */ true);
        boolean hasThem = ConfigObjects.isSame(inUse, bean.object());
        if (!ruled.isEmpty()) {
            warnOnce("The bean " + bean.name.name() + " was made before Pawl could give it the rules of " + ruled
                    + ", because " + because
                    + (hasThem
                            ? ". What has read it so far has the values of the application's configuration. Let that read "
                            : ". A constructor has bound it, so it is wrong, and keeps the values of the application's configuration. Read ")
                    + indexed.live().getSimpleName() + ".");
        }
        if (hasThem) {
            compare(bean);
        }
    }

    /** Takes what a bean's initialization has made of its values. */
    void finish(PropertiesBean bean) {
        if (bean.readAgain() && bean.equals(first)) {
            reload();
        }
        snapshots = null;
        if (live.get() != null) {
            compare(bean);
        }
    }

    private void compare(PropertiesBean bean) {
        BeanName name = bean.name;
        List<String> differences = name.isShared() || warnings.add(name.name())
                ? Differences.between(bean, indexed, requireNonNull(live.get()))
                : List.of();
        if (!differences.isEmpty()) {
            warnOnce(indexed.live().getSimpleName() + " does not give all that the bean " + name.name()
                    + " holds. The bean is right, so read these from it:\n    " + String.join("\n    ", differences));
        }
    }

    /** Takes the rules out of an object that Spring is about to bind again; null if it is a new one. */
    @Nullable
    PropertiesBean beforeRebind(Object object) {
        PropertiesBean bean = beans.values().stream()
                .filter(each -> ConfigObjects.isSame(each.object(), object))
                .findFirst()
                .orElse(null);
        if (bean != null) {
            bean.takeOut();
        }
        return bean;
    }

    void afterFailedRebind(PropertiesBean bean) {
        settings().ifPresentOrElse(live -> bean.fill(live, true), () -> fillWithoutRules(bean, true));
    }

    /** Follows a refresh of the configuration. A bean in Spring Cloud's refresh scope is made anew only when it is asked for. */
    void refresh() {
        if (first == null) {
            reload();
        } else {
            groups.makeBeanOf(indexed);
        }
    }

    private void reload() {
        try {
            if (live.get() != null) {
                requireNonNull(handle).reload();
            }
        } catch (PawlException e) {
            LOG.warn(indexed.live().getSimpleName() + " keeps the local values that it had. " + e.getMessage());
        }
    }

    /** The values of a context that has closed stay in force until another bean is made. */
    void forget(ApplicationContext context) {
        beans.keySet().removeIf(name -> name.context().equals(context));
    }

    private void warnOnce(String warning) {
        if (warnings.add(warning)) {
            LOG.warn(warning);
        }
    }

    @Override
    public void attach(Host.Handle attached) {
        handle = attached;
    }

    @Override
    public void screen(Conditions process, List<Host.Setting> settings) {
        PropertiesBean bean = first;
        new Screening(
                        values -> bean == null || values.isEmpty()
                                ? Set.of()
                                : bean.validation().objectionsTo(values),
                        process,
                        settings)
                .run(bean != null && bean.validation().hasValidators());
    }
}
