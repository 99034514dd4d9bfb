package dev.pawl.spring;

import dev.pawl.error.PawlException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.logging.LogFactory;
import org.springframework.boot.context.properties.bind.BindException;

/**
 * The local defaults of settings that have no bean. A {@code @ConfigurationProperties} class is bound as a whole, so that its
 * setters and constructors have their say. Any other class may have no setters, so each of its fields is bound alone.
 */
final class BeanlessValues {
    private final Groups groups;
    private final Keys keys;
    private final Entries entries = new Entries();

    private BeanlessValues(Groups groups, Keys keys) {
        this.groups = groups;
        this.keys = keys;
    }

    /** The settings are those of one bind. */
    static Entries of(List<String> settings, Groups groups, Keys keys) {
        BeanlessValues values = new BeanlessValues(groups, keys);
        Map<Class<?>, Optional<Object>> wholes = new HashMap<>();
        for (String setting : settings) {
            SettingKeys own = groups.keysOf(setting);
            Map<SettingKeys.Candidate, Keys.Hit> hits = own.strongestOf(own.hitsIn(keys, own.candidates()));
            Groups.Member member = own.member();
            if (member == null) {
                hits.forEach((candidate, hit) -> values.entries.putText(keys, candidate, hit));
            } else {
                wholes.computeIfAbsent(member.group().config(), config -> values.bindWhole(member.group()))
                        .ifPresentOrElse(
                                whole -> values.takeFrom(
                                        whole, member, hits.values().stream().findFirst()),
                                () -> hits.forEach(
                                        (candidate, hit) -> values.bindAlone(member.setting(), candidate, hit)));
            }
        }
        return values.entries;
    }

    private Optional<Object> bindWhole(IndexedGroup group) {
        try {
            return groups.annotationOf(group).map(annotation -> keys.bindOrCreate(group.config(), annotation));
        } catch (BindException e) {
            // Only Spring's container may be able to create it. If a setting is at fault, binding that alone tells.
            return Optional.empty();
        }
    }

    private void takeFrom(Object whole, Groups.Member member, Optional<Keys.Hit> hit) {
        IndexedSetting setting = member.setting();
        Object value = setting.field().valueIn(whole);
        if (setting.hasNoFormFor(value)) {
            warnOfNoForm(setting);
        } else if (hit.isPresent()) {
            entries.putValue(setting, setting.name(), value, hit.get().origin());
            if (value != null
                    && !(value instanceof Collection<?>)
                    && !(value instanceof Map<?, ?>)
                    && !survivesSetter(setting, whole, value)) {
                throw new PawlException("The setter or constructor of " + setting.name()
                        + " changes its value each time, so the live class and a snapshot of it would disagree."
                        + " Move the calculation to the getter, or take @Setting off the field.");
            }
        } else if (!setting.hasLocalDefault() && !setting.isDefault(value)) {
            // The setter of another key has changed the field.
            entries.putValue(setting, setting.name(), value, "what Spring binds to " + member.key());
        }
    }

    /** A snapshot passes each value through its setter again, which is harmless for one that trims, and not for one that scales. */
    private static boolean survivesSetter(IndexedSetting setting, Object config, Object value) {
        try {
            Object again = ConfigObjects.copyWith(config, List.of(new ConfigObjects.Write(setting.field(), value)));
            return FieldTexts.textOf(setting.declaration(), setting.field().valueIn(again))
                    .equals(FieldTexts.textOf(setting.declaration(), value));
        } catch (RuntimeException mayQuoteASecret) {
            return false;
        }
    }

    private void bindAlone(IndexedSetting setting, SettingKeys.Candidate candidate, Keys.Hit hit) {
        if (setting.isReadByPawlUnder(candidate.name())) {
            entries.putText(keys, candidate, hit);
            return;
        }
        Object value;
        try {
            value = keys.bind(candidate.key(), setting.bindable());
        } catch (BindException e) {
            // Spring may know no converter where Pawl has an adapter. Pawl reads the text, or says what is wrong.
            entries.putText(keys, candidate, hit);
            return;
        }
        if (setting.hasNoFormFor(value)) {
            warnOfNoForm(setting);
        } else {
            entries.putValue(setting, candidate.name(), setting.overDefault(value), hit.origin());
        }
    }

    private static void warnOfNoForm(IndexedSetting setting) {
        LogFactory.getLog(PawlAutoConfiguration.class)
                .warn("The live class gives the default of " + setting.name() + ", and not its configured value. "
                        + setting.whyNoForm());
    }
}
