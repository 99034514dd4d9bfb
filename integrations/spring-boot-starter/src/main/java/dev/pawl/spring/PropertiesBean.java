package dev.pawl.spring;

import static java.util.Objects.requireNonNull;

import dev.pawl.Context;
import dev.pawl.Explanation;
import dev.pawl.GroupSnapshot;
import dev.pawl.Internals;
import dev.pawl.LiveGroup;
import dev.pawl.error.PawlException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A bean that Spring has bound from a group's keys: the values that are its own, and those that Pawl has put in their place. */
final class PropertiesBean {
    /** The object before the rules were written into it, right after that, and after its initialization. */
    private record States(ObjectState own, ObjectState written, ObjectState latest) {}

    final BeanName name;
    private final IndexedGroup group;
    private final Map<String, String> origins;
    private final RecordedBind recorded;
    private final List<IndexedSetting> lackingStatedDefault;
    private final boolean hasStatedDefaultInAbsentSection;

    /** The settings whose fields the rules have changed. */
    private final Set<String> displaced = ConcurrentHashMap.newKeySet();

    private final Set<String> withoutForm = ConcurrentHashMap.newKeySet();
    private final List<ConfigObjects.Write> setByInitialization = new CopyOnWriteArrayList<>();
    private volatile List<@Nullable Object> uninitialized;
    private volatile @Nullable States states;
    private final BeanValidation validation;
    private volatile Object object;
    private volatile Entries own = new Entries();
    private volatile boolean isEmptied;

    /**
     * Takes an object as Spring has just bound it.
     *
     * @param before the bean as it was before a refresh; null at the start
     */
    PropertiesBean(BeanName name, IndexedGroup group, BoundGroup.Bind bind, @Nullable PropertiesBean before) {
        this.name = name;
        this.group = group;
        this.object = requireNonNull(bind.object());
        this.origins = bind.origins();
        this.recorded = bind.recorded();

        this.lackingStatedDefault = lackingStatedDefaultIn(object);
        this.hasStatedDefaultInAbsentSection = group.settings().stream()
                .anyMatch(
                        setting -> setting.hasStatedDefault() && setting.field().ownerIn(object) == null);
        this.validation = new BeanValidation(name, group, object.getClass(), recorded, lackingStatedDefault);
        this.uninitialized = fieldValues();
        this.own = read(before == null ? null : before.own);
    }

    /** Spring does not read a default that stands in Pawl's annotation. A section that is absent needs none. */
    private List<IndexedSetting> lackingStatedDefaultIn(Object config) {
        return group.settings().stream()
                .filter(setting -> setting.hasStatedDefault()
                        && !origins.containsKey(setting.name())
                        && setting.field().ownerIn(config) != null
                        && setting.isLeftUnset(setting.field().valueIn(config)))
                .toList();
    }

    Object object() {
        return object;
    }

    Entries ownValues() {
        return own;
    }

    BeanValidation validation() {
        return validation;
    }

    /** Whether {@link #takeOut} has run, as it does when Spring binds the object again. */
    boolean isEmptied() {
        return isEmptied;
    }

    Set<String> displacedSettings() {
        return displaced;
    }

    /** The settings whose values Pawl cannot hold, so that the live class lacks them. */
    Set<String> settingsWithoutForm() {
        return withoutForm;
    }

    boolean hasRules() {
        return states != null;
    }

    private List<@Nullable Object> fieldValues() {
        return group.paths().stream()
                .<@Nullable Object>map(path -> ObjectState.detached(path.valueIn(object)))
                .toList();
    }

    private List<IndexedSetting> changedSince(List<@Nullable Object> before) {
        List<@Nullable Object> now = fieldValues();
        return IntStream.range(0, now.size())
                .filter(at -> !Objects.deepEquals(before.get(at), now.get(at)))
                .mapToObj(group.settings()::get)
                .toList();
    }

    /** Takes what the bean's initialization has made of its values, and tells whether that is anything new. */
    boolean readAgain() {
        States known = states;
        states = known == null ? null : new States(known.own, known.written, known.own.now());
        changedSince(uninitialized).stream()
                .filter(setting -> !displaced.contains(setting.name()))
                .forEach(setting -> setByInitialization.add(new ConfigObjects.Write(
                        setting.field(), ObjectState.detached(setting.field().valueIn(object)))));
        uninitialized = fieldValues();
        Entries before = own;
        own = read(before);
        return !own.texts().equals(before.texts());
    }

    /**
     * A value outside its setting's bounds stops the start if a key gives it. Otherwise, and for one that Pawl cannot hold at all, the
     * earlier value stays, and a warning follows.
     */
    private Entries read(@Nullable Entries earlier) {
        Entries entries = new Entries();
        for (IndexedSetting setting : group.settings()) {
            Object value = setting.field().valueIn(object);
            String origin = origins.get(setting.name());
            try {
                if (earlier != null && displaced.contains(setting.name())) {
                    entries.copy(setting.name(), earlier);
                } else if (origin != null || setting.hasLocalDefault() || !setting.isDefault(value)) {
                    entries.putValue(
                            setting,
                            setting.name(),
                            value,
                            origin != null
                                    ? origin
                                    : "the bean of " + group.config().getSimpleName());
                }
            } catch (PawlException outsideTheType) {
                if (setting.hasNoFormFor(value)) {
                    withoutForm.add(setting.name());
                }
                if (earlier != null) {
                    entries.copy(setting.name(), earlier);
                } else if (origin != null && !withoutForm.contains(setting.name())) {
                    throw outsideTheType;
                }
            }
        }
        return entries;
    }

    boolean hasImposedValues(GroupSnapshot values, Context context) {
        return !imposedIn(values, context).isEmpty();
    }

    private List<IndexedSetting> imposedIn(GroupSnapshot values, Context context) {
        return group.settings().stream()
                .filter(setting -> lackingStatedDefault.contains(setting)
                        || Internals.isImposed(values, setting.declaration(), context))
                .toList();
    }

    private List<ConfigObjects.Write> writesFor(GroupSnapshot values, Context context) {
        Set<IndexedSetting> settings = new LinkedHashSet<>(imposedIn(values, context));
        if (!settings.isEmpty() && hasStatedDefaultInAbsentSection) {
            // A rule may bring that section into being.
            settings.addAll(lackingStatedDefaultIn(recorded.onCopy(writesOf(settings, values, context))));
        }
        return writesOf(settings, values, context);
    }

    private static List<ConfigObjects.Write> writesOf(
            Set<IndexedSetting> settings, GroupSnapshot values, Context context) {
        return settings.stream()
                .map(setting -> new ConfigObjects.Write(
                        setting.field(),
                        FieldTexts.asField(values.copyOf(setting.declaration(), context), setting.field())))
                .toList();
    }

    /** A new object as Spring would bind it, if the rules and the overrides of a context were properties. */
    Object bindCopy(GroupSnapshot values, Context context) {
        List<ConfigObjects.Write> writes = writesFor(values, context);
        Object copy = recorded.onCopy(writes);
        for (ConfigObjects.Write write : setByInitialization) {
            Object owner = write.path().ownerIn(copy);
            if (owner != null && writes.stream().noneMatch(other -> other.path().equals(write.path()))) {
                ConfigObjects.set(write.path().last(), owner, ObjectState.detached(write.value()));
            }
        }
        return copy;
    }

    /**
     * Writes the rules and the overrides into the bean, which is another object afterwards if a constructor has bound it.
     *
     * @param isInUse whether it has been initialized, so that it cannot be bound from the start again
     */
    void fill(LiveGroup live, boolean isInUse) {
        GroupSnapshot values = live.snapshot();
        Context process = Internals.outsideRequest();
        Map<String, Object> imposed = new HashMap<>();
        List<String> overridden = new ArrayList<>();
        for (IndexedSetting setting : imposedIn(values, process)) {
            imposed.put(setting.name(), values.get(setting.declaration(), process));
            if (live.setting(setting.declaration()).explain(process).source() == Explanation.Source.OVERRIDE) {
                overridden.add(setting.name());
            }
        }
        Set<String> objections = overridden.isEmpty() ? Set.of() : validation.objectionsTo(imposed);
        if (!objections.isEmpty()) {
            throw new PawlException("Cannot use the overrides of " + overridden + ". " + String.join(" ", objections));
        }
        if (!imposed.isEmpty()) {
            takeOut();
            write(writesFor(values, process), isInUse);
        }
        isEmptied = false;
    }

    /** A setter may change other settings than its own. */
    private void write(List<ConfigObjects.Write> writes, boolean isInUse) {
        List<@Nullable Object> before = fieldValues();
        ObjectState withoutRules = recorded.stateOf(object);
        object = isInUse ? recorded.onTopOf(object, writes) : recorded.again(writes);
        ObjectState written = withoutRules.now();
        states = new States(withoutRules, written, written);
        changedSince(before).forEach(setting -> displaced.add(setting.name()));
        uninitialized = fieldValues();
    }

    /** Gives the fields their own values back, unless something else has set them since. */
    void takeOut() {
        States known = states;
        if (known != null && recorded.fills(object)) {
            known.own.undo(known.written, known.latest);
            states = null;
            displaced.clear();
        }
        isEmptied = true;
    }
}
