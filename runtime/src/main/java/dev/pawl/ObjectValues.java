package dev.pawl;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.host.Binder;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.Found;
import dev.pawl.internal.local.KeyFinding;
import dev.pawl.internal.local.KeyFinding.Kind;
import dev.pawl.internal.local.LocalValueFinder;
import dev.pawl.internal.local.ObjectDefaults;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.type.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The values of a config object that a framework has bound. Generated code collects them for {@code bind(registry,
 * config)}. An application has no need to use this class.
 *
 * @since 1.3
 */
public final class ObjectValues {
    /**
     * What the object has for one setting.
     *
     * @param value null if the field is, and the setting cannot be unset
     * @param mayBeLeftOut whether this is what the field has if the framework gives it nothing
     */
    private record Field<T>(
            Declaration<T> setting, @Nullable T value, boolean mayBeLeftOut) {
        Json encode(T any) {
            return setting.type().codec.encode(any);
        }

        boolean holds(T other) {
            return value != null && sorted(encode(value)).equals(sorted(encode(other)));
        }

        /** A computed default need not meet the type's constraints, and a field that has it is still no local value. */
        private Json sorted(Json json) {
            return Eras.attempt(() -> Values.EXACT.canonical(setting.type().shape, json))
                    .orElse(json);
        }
    }

    private final SettingGroup group;
    private final Object config;
    private final String title;
    private final Map<String, Field<?>> fields = new LinkedHashMap<>();
    private final Map<String, @Nullable Object> others = new LinkedHashMap<>();
    private final List<String> unreadable = new ArrayList<>();
    private final List<KeyFinding> findings = new ArrayList<>();

    /** Starts with no values. {@code title} is the simple name of the config class. */
    public ObjectValues(SettingGroup group, Object config, String title) {
        this.group = group;
        this.config = requireNonNull(config, "config");
        this.title = title;
    }

    /** Notes the value of a setting. */
    public <T> void put(Declaration<T> setting, @Nullable T value) {
        put(setting, value, false);
    }

    /** Notes the value of a setting whose default a new object does not have. {@code isBlank} tells if its field is null or zero. */
    public <T> void put(Declaration<T> setting, @Nullable T value, boolean isBlank) {
        fields.put(setting.name(), new Field<>(setting, value, isBlank));
    }

    /** Notes the value of a field that is no setting. */
    public void putOther(String path, @Nullable Object value) {
        others.put(path, value);
    }

    /** Notes a field that is no setting, and that generated code cannot read. */
    public void putUnreadable(String path) {
        unreadable.add(path);
    }

    /** Returns true unless two values of a field are equal. */
    public static boolean differ(@Nullable Object a, @Nullable Object b) {
        return !Objects.deepEquals(a, b);
    }

    /** The generated method that makes a config object. It keeps the fields of {@code bound} that are no settings. */
    public interface Creator<C> {
        C create(GroupSnapshot values, Context context, @Nullable C bound);
    }

    /** Returns a config object with the group's values. Without a bound object, the framework that hosts the group may have one. */
    @SuppressWarnings("unchecked") // The framework has found the config class by the same group.
    public static <C> C snapshot(LiveGroup group, Context context, @Nullable C bound, Creator<C> creator) {
        GroupSnapshot values = group.snapshot();
        Internals.Snapshots framework = group.framework;
        return bound != null || framework == null
                ? creator.create(values, context, bound)
                : (C) framework.make(values, context, (other, given, bean) -> creator.create(other, given, (C) bean));
    }

    /** Returns the object that was bound, or throws if there is none. {@code members} names what a snapshot needs of it. */
    public static <C> C required(@Nullable C bound, String members) {
        if (bound == null) {
            throw new PawlException("A snapshot has no value for " + members
                    + ", which has no @Setting. Call bind(registry, config) with an object that has one.");
        }
        return bound;
    }

    /**
     * Binds the group, with these values as its local defaults.
     *
     * @param ofSnapshot gives the values of a snapshot's object; null if there are no snapshots
     */
    public LiveGroup bind(Registry registry, @Nullable Function<GroupSnapshot, ObjectValues> ofSnapshot) {
        List<String> changed = changedSettings();
        boolean hasDoubts = !changed.isEmpty() || fields.values().stream().anyMatch(Field::mayBeLeftOut);
        Binder.Keys keys = hasDoubts ? Binder.ofAnyModule(config).orElse(null) : null;
        if (keys != null && registry.local.isStrict()) {
            findings.addAll(keys.warnings());
        } else if (keys == null && !changed.isEmpty()) {
            report(
                    Kind.DOUBTFUL_VALUE,
                    "",
                    "None of Pawl's modules has bound this " + title
                            + ", so an old key may have been ignored, or an old value misread: " + Phrases.few(changed)
                            + ". Register PawlModule with Jackson, or add pawl-smallrye. For any other framework, run pawl config migrate on your files.");
        }
        Map<String, Found> values = new HashMap<>();
        fields.forEach((name, field) -> localDefault(field, keys).ifPresent(value -> values.put(name, value)));
        LiveGroup live = registry.bind(
                group, new ObjectDefaults(values, List.copyOf(findings), keys == null ? List.of() : keys.sources()));
        if (ofSnapshot != null) {
            checkSnapshot(live.snapshot().withoutRules(), ofSnapshot, values.keySet(), registry.engine.log());
        }
        return live;
    }

    /** Describes each setting that an old file may have under another key, or in another form. */
    private List<String> changedSettings() {
        List<String> changed = new ArrayList<>();
        for (Proposal setting : group.toProposal().settings()) {
            Definition latest = setting.lineage().latest();
            List<String> former = new ArrayList<>(latest.aliases());
            former.addAll(Merge.otherSourcesOf(latest));
            if (!former.isEmpty()) {
                changed.add(setting.name() + " was " + Phrases.and(former));
            } else if (!setting.lineage().conversions().isEmpty()) {
                changed.add(setting.name() + " was converted");
            }
        }
        return changed;
    }

    private <T> Optional<Found> localDefault(Field<T> field, Binder.@Nullable Keys keys) {
        String name = field.setting.name();
        String origin = name + " in the bound " + title;
        T value = field.value;
        boolean isNothing = value == null || value.equals(Optional.empty());
        if (field.mayBeLeftOut && (keys == null ? isNothing : keys.absent().contains(name))) {
            return Optional.empty();
        } else if (value == null) {
            report(
                    Kind.DOUBTFUL_VALUE,
                    name,
                    origin
                            + " is null, which the setting cannot be, so it has its default. Give it a value, or mark it @Nullable.");
            return Optional.empty();
        }
        Definition definition = field.setting.toProposal().definition();
        try {
            if (field.holds(field.setting.defaultValue())) {
                return Optional.empty();
            } else if (field.mayBeLeftOut && keys == null) {
                report(
                        Kind.DOUBTFUL_VALUE,
                        name,
                        origin + " is " + value
                                + ", and Pawl takes that. If it was not configured, the framework has missed its defaultValue. Give the field an initializer instead, or bind it with PawlModule.");
            }
            Json inOrder = field.encode(value);
            return Optional.of(new Found(
                    definition.checkValue(type -> inOrder),
                    Values.EXACT_IN_ORDER.canonical(definition.type(), inOrder),
                    List.of(name),
                    origin,
                    ObjectDefaults.RANK));
        } catch (PawlException e) {
            boolean hasNoForm = field.setting.type().hasNoFormFor(value);
            report(
                    hasNoForm ? Kind.DOUBTFUL_VALUE : Kind.BAD_VALUE,
                    name,
                    origin + ": " + KeyFinding.refusalOf(definition, e)
                            + (hasNoForm
                                    ? " The live class gives the default instead, so read this setting from the object."
                                    : ""));
            return Optional.empty();
        }
    }

    private void report(Kind kind, String setting, String message) {
        findings.add(new KeyFinding(kind, LocalValueFinder.Role.DEFAULT, setting, List.of(), message));
    }

    /** Warns if a snapshot differs from the bound object, as it can when a setter changes a value a second time. */
    private void checkSnapshot(
            GroupSnapshot given, Function<GroupSnapshot, ObjectValues> ofSnapshot, Set<String> taken, Log log) {
        ObjectValues copy;
        try {
            copy = ofSnapshot.apply(given);
        } catch (RuntimeException e) {
            log.warnOnce("A snapshot of " + title + " throws " + e.getClass().getName()
                    + " with the values of the bound object. Call snapshot() to see why.");
            return;
        }
        List<String> altered = copy.fields.values().stream()
                .filter(field -> taken.contains(field.setting.name()) && !holdsValueIn(given, field))
                .map(field -> field.setting.name())
                .toList();
        if (!altered.isEmpty()) {
            log.warnOnce(
                    "A setter or a constructor of " + title + " changes " + Phrases.and(altered)
                            + " each time, so a snapshot has another value than the bound object. Read the accessor, or move that logic to a method of its own.");
        }
        List<String> lost = new ArrayList<>(unreadable);
        others.keySet().stream()
                .filter(path -> differ(others.get(path), copy.others.get(path)))
                .forEach(lost::add);
        if (!lost.isEmpty()) {
            log.warnOnce("Snapshots of " + title
                    + " cannot keep these fields of the bound object, which have no @Setting: " + Phrases.and(lost)
                    + ". Give each a plain getter and setter, or make it transient if it is not configuration.");
        }
    }

    private static <T> boolean holdsValueIn(GroupSnapshot given, Field<T> field) {
        return field.holds(given.get(field.setting, Context.empty()));
    }
}
