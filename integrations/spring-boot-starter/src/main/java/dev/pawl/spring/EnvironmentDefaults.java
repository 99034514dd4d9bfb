package dev.pawl.spring;

import static java.util.Objects.requireNonNull;

import dev.pawl.Declaration;
import dev.pawl.SettingType;
import dev.pawl.error.PawlException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.handler.IgnoreErrorsBindHandler;
import org.springframework.boot.context.properties.bind.handler.IgnoreTopLevelConverterNotFoundBindHandler;

/**
 * Local defaults as Spring reads them. A {@code @ConfigurationProperties} class is bound as a whole, so that its setters and
 * constructors have their say. Any other class may have no setters, so each of its fields is bound alone, as is a former key.
 */
final class EnvironmentDefaults extends EnvironmentSource {
    private final Set<String> given = ConcurrentHashMap.newKeySet();

    EnvironmentDefaults(Groups groups, Supplier<Keys> keys) {
        super(groups, keys);
    }

    @Override
    public Map<String, String> entriesFor(List<String> settings) {
        Map<String, String> entries = new HashMap<>();
        Map<Class<?>, Reading> readings = new HashMap<>();
        for (String setting : settings) {
            Map<Candidate, Keys.Hit> hits = strongestOf(setting, candidatesFor(setting));
            if (!hits.isEmpty()) {
                given.add(setting);
            }
            groups.find(setting)
                    .ifPresentOrElse(
                            member -> readings.computeIfAbsent(
                                            member.group().config(), config -> new Reading(member.group(), entries))
                                    .add(member, hits),
                            () -> hits.forEach((candidate, hit) -> putText(entries, candidate, hit)));
        }
        readings.values().forEach(Reading::checkSetters);
        return entries;
    }

    /** Whether a key has been found for a setting that is bound. */
    boolean hasKeyFor(String setting) {
        return given.contains(setting);
    }

    /** One group at one bind. */
    private final class Reading {
        private final Map<String, String> entries;
        private final Map<String, Declaration<?>> declarations;
        private final @Nullable Object whole;
        private final List<IndexedSetting> takenFromWhole = new ArrayList<>();

        Reading(IndexedGroup group, Map<String, String> entries) {
            this.entries = entries;
            this.declarations = group.declarations();
            this.whole = groups.annotationOf(group)
                    .map(annotation -> bindWhole(group, annotation))
                    .orElse(null);
        }

        private @Nullable Object bindWhole(IndexedGroup group, ConfigurationProperties annotation) {
            BindHandler handler = new IgnoreTopLevelConverterNotFoundBindHandler();
            try {
                return keys.get()
                        .binder()
                        .bindOrCreate(
                                annotation.prefix(),
                                Bindable.of(group.config()),
                                new KeysReadByPawl(
                                        groups,
                                        annotation.ignoreInvalidFields()
                                                ? new IgnoreErrorsBindHandler(handler)
                                                : handler));
            } catch (BindException e) {
                // Only Spring's container may be able to create it. If a setting is at fault, binding that alone tells.
                return null;
            }
        }

        void add(Groups.Member member, Map<Candidate, Keys.Hit> hits) {
            IndexedSetting setting = member.setting();
            hits.forEach((candidate, hit) -> {
                if (setting.isReadByPawl() || setting.formerNames().getOrDefault(candidate.name(), false)) {
                    putText(entries, candidate, hit);
                } else if (whole != null && candidate.key().equals(member.key())) {
                    putValue(setting, candidate.name(), setting.field().valueIn(whole), hit.origin());
                    takenFromWhole.add(setting);
                } else {
                    bindAlone(setting, candidate, hit);
                }
            });
            if (hits.isEmpty()
                    && whole != null
                    && !setting.hasLocalDefault()
                    && !(setting.hasStatedDefault()
                            && isAsJavaLeavesIt(setting, setting.field().valueIn(whole)))) {
                putIfChanged(
                        setting,
                        declarationOf(setting),
                        setting.field().valueIn(whole),
                        "what Spring binds to " + member.key());
            }
        }

        private static boolean isAsJavaLeavesIt(IndexedSetting setting, @Nullable Object value) {
            return Objects.equals(
                    value, Array.get(Array.newInstance(setting.field().last().getType(), 1), 0));
        }

        /** A snapshot passes each value through its setter again, which is harmless for one that trims, and not for one that scales. */
        void checkSetters() {
            for (IndexedSetting setting : takenFromWhole) {
                Object value = setting.field().valueIn(requireNonNull(whole));
                if (value != null
                        && !(value instanceof Collection<?>)
                        && !(value instanceof Map<?, ?>)
                        && !survivesSetter(setting, requireNonNull(whole), value)) {
                    throw new PawlException("The setter or constructor of " + setting.name()
                            + " changes its value each time, so the live class and a snapshot of it would disagree."
                            + " Move the calculation to the getter, or take @Setting off the field.");
                }
            }
        }

        private boolean survivesSetter(IndexedSetting setting, Object config, Object value) {
            Optional<String> before = FieldTexts.textOf(declarationOf(setting), value);
            try {
                return FieldTexts.textOf(
                                declarationOf(setting),
                                setting.field().valueIn(setting.field().with(config, value)))
                        .equals(before);
            } catch (RuntimeException mayQuoteASecret) {
                return false;
            }
        }

        /** The setter of another key may have changed the field. */
        private <T> void putIfChanged(
                IndexedSetting setting, Declaration<T> declaration, @Nullable Object value, String origin) {
            if (textOf(setting, value, origin)
                    .filter(text -> !text.equals(declaration.type().write(declaration.defaultValue())))
                    .isPresent()) {
                putValue(setting, setting.name(), value, origin);
            }
        }

        private void bindAlone(IndexedSetting setting, Candidate candidate, Keys.Hit hit) {
            Bindable<Object> target = Bindable.of(setting.field().type())
                    .withAnnotations(setting.field().last().getAnnotations());
            Object value;
            try {
                value = keys.get().binder().bind(candidate.key(), target).orElse(null);
            } catch (BindException e) {
                // Spring may know no converter where Pawl has an adapter. Pawl reads the text, or says what is wrong
                // with it.
                putText(entries, candidate, hit);
                return;
            }
            if (value instanceof Map<?, ?> added
                    && !setting.isSecret()
                    && declarationOf(setting).defaultValue() instanceof Map<?, ?> beneath) {
                Map<Object, Object> merged = new LinkedHashMap<>(beneath);
                merged.putAll(added);
                value = merged;
            }
            putValue(setting, candidate.name(), value, hit.origin());
        }

        private void putValue(IndexedSetting setting, String name, @Nullable Object value, String origin) {
            // A local default that is text stands for itself, so it must not be quoted as a rule's would be.
            boolean isLiteral = declarationOf(setting).type().toString().startsWith("Optional<str");
            textOf(setting, value, origin)
                    .flatMap(text ->
                            isLiteral ? SettingType.optionalOf(SettingType.STR).read(text) : Optional.of(text))
                    .ifPresent(text -> put(entries, name, text, origin));
        }

        private Optional<String> textOf(IndexedSetting setting, @Nullable Object value, String origin) {
            try {
                return FieldTexts.textOf(declarationOf(setting), value);
            } catch (PawlException e) {
                throw new PawlException("Cannot take the value of " + setting.name() + " from " + origin + ". "
                        + (setting.isSecret()
                                ? "It is none of the type "
                                        + declarationOf(setting).type() + ", and is not shown, because it is a secret."
                                : e.getMessage()));
            }
        }

        private Declaration<?> declarationOf(IndexedSetting setting) {
            return requireNonNull(declarations.get(setting.name()));
        }
    }
}
