package dev.pawl.spring;

import dev.pawl.Explanation;
import dev.pawl.Internals;
import dev.pawl.LiveGroup;
import dev.pawl.LiveSetting;
import dev.pawl.error.PawlException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A bean that Spring has bound from a group's keys: the values that are its own, and those that Pawl has put in their place. */
final class PropertiesBean {
    private record Displaced(
            IndexedSetting setting,
            @Nullable Object own,
            @Nullable Object written) {}

    final BeanName name;
    private final IndexedGroup group;
    private final Map<String, String> origins;
    private final Map<String, Displaced> displaced = new ConcurrentHashMap<>();
    private final BeanValidation validation;
    private volatile Object object;
    private volatile Entries own = new Entries();
    private volatile boolean isEmptied;

    /**
     * Takes an object as Spring has just bound it.
     *
     * @param origins of the values that keys have given, by the names of their settings
     * @param before the bean as it was before a refresh; null at the start
     */
    PropertiesBean(
            BeanName name,
            IndexedGroup group,
            Object object,
            Map<String, String> origins,
            @Nullable PropertiesBean before) {
        this.name = name;
        this.group = group;
        this.object = object;
        this.origins = origins;
        this.validation = new BeanValidation(name, group, object, lackingStatedDefault());
        this.own = read(before == null ? null : before.own);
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
        return displaced.keySet();
    }

    /** Spring does not read a default that stands in Pawl's annotation. */
    private List<IndexedSetting> lackingStatedDefault() {
        return group.settings().stream()
                .filter(setting -> setting.hasStatedDefault()
                        && !origins.containsKey(setting.name())
                        && setting.isDefault(setting.field().valueIn(object)))
                .toList();
    }

    /** Takes what the bean's initialization has made of its values, and tells whether that is anything new. */
    boolean readAgain() {
        displaced.replaceAll((setting, was) ->
                new Displaced(was.setting(), was.own(), was.setting().field().valueIn(object)));
        Entries before = own;
        own = read(before);
        return !own.texts().equals(before.texts());
    }

    /** A value outside its setting's type stops the start if a key gives it. Otherwise the earlier one stays, and a warning follows. */
    private Entries read(@Nullable Entries earlier) {
        Entries entries = new Entries();
        for (IndexedSetting setting : group.settings()) {
            Object value = setting.field().valueIn(object);
            String origin = origins.get(setting.name());
            try {
                if (earlier != null && displaced.containsKey(setting.name())) {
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
                if (earlier != null) {
                    entries.copy(setting.name(), earlier);
                } else if (origin != null) {
                    throw outsideTheType;
                }
            }
        }
        return entries;
    }

    /** Writes the rules and the overrides into the bean, which is another object afterwards if a constructor has bound it. */
    void fill(LiveGroup live) {
        List<IndexedSetting> lacking = lackingStatedDefault();
        List<ConfigObjects.Write> writes = new ArrayList<>();
        Map<String, Object> values = new HashMap<>();
        List<String> overridden = new ArrayList<>();
        for (IndexedSetting setting : group.settings()) {
            LiveSetting<?> ours = live.setting(setting.declaration());
            Explanation.Source source = ours.explain(Internals.outsideRequest()).source();
            if (source != Explanation.Source.DEFAULT || lacking.contains(setting)) {
                values.put(setting.name(), ours.get(Internals.outsideRequest()));
                if (!FieldTexts.holds(ours, setting.field().valueIn(object))) {
                    writes.add(new ConfigObjects.Write(
                            setting.field(),
                            FieldTexts.fieldValueOf(
                                    ours.declaration(), ours.get(Internals.outsideRequest()), setting.field())));
                }
            }
            if (source == Explanation.Source.OVERRIDE) {
                overridden.add(setting.name());
            }
        }
        Set<String> objections = overridden.isEmpty() ? Set.of() : validation.objectionsTo(values);
        if (!objections.isEmpty()) {
            throw new PawlException("Cannot use the overrides of " + overridden + ". " + String.join(" ", objections));
        }
        write(writes);
        isEmptied = false;
    }

    /** A setter may change other settings than its own. */
    private void write(List<ConfigObjects.Write> writes) {
        if (writes.isEmpty()) {
            return;
        }
        List<Displaced> before = group.settings().stream()
                .map(setting -> new Displaced(setting, setting.field().valueIn(object), null))
                .toList();
        object = ConfigObjects.with(object, writes);
        for (Displaced was : before) {
            Object now = was.setting().field().valueIn(object);
            if (!Objects.deepEquals(now, was.own())) {
                displaced.put(was.setting().name(), new Displaced(was.setting(), was.own(), now));
            }
        }
    }

    /** Gives the fields their own values back, unless something else has set them since. */
    void takeOut() {
        object = ConfigObjects.restore(
                object,
                displaced.values().stream()
                        .filter(each -> Objects.deepEquals(
                                each.written(), each.setting().field().valueIn(object)))
                        .map(each -> new ConfigObjects.Write(each.setting().field(), each.own()))
                        .toList());
        displaced.clear();
        isEmptied = true;
    }
}
