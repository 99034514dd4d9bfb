package dev.pawl.spring;

import static java.util.Objects.requireNonNull;

import dev.pawl.Declaration;
import dev.pawl.Internals;
import dev.pawl.LocalSource;
import dev.pawl.SettingGroup;
import dev.pawl.internal.local.Found;
import dev.pawl.internal.message.Log;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;

/**
 * The values that Spring would miss or misread in one bind of a config object: those under a former key, and such as the 45 that
 * meant seconds before a field became a Duration.
 */
final class FormerValues {
    private record Pending(Groups.Member member, Map<SettingKeys.Candidate, Keys.Hit> hits) {}

    private final Keys keys;
    private final Map<ConfigurationPropertyName, Pending> pending = new LinkedHashMap<>();
    private final List<ConfigurationPropertyName> usedKeys = new ArrayList<>();
    private final List<ConfigObjects.Write> unset = new ArrayList<>();

    /** {@code origins} gets the origin of each value, by the name of its setting. */
    FormerValues(List<Groups.Member> members, Keys keys, Map<String, String> origins) {
        this.keys = keys;
        for (Groups.Member member : members) {
            IndexedSetting setting = member.setting();
            if (setting.formerNames().isEmpty()
                    && !setting.isReadByPawl()
                    && setting.name()
                            .equals(member.group().name() + "."
                                    + setting.field().properties())) {
                continue;
            }
            SettingKeys own = new SettingKeys(member);
            Map<SettingKeys.Candidate, Keys.Hit> hits = own.hitsIn(keys, own.candidates());
            // A former key may now be another field's.
            hits.keySet()
                    .removeIf(each -> !each.key().equals(member.key())
                            && members.stream().anyMatch(other -> other.key().equals(each.key())));
            Map<SettingKeys.Candidate, Keys.Hit> strongest = own.strongestOf(hits);
            Map<SettingKeys.Candidate, Keys.Hit> ofSources = hitsOfSources(member, members);
            for (SettingKeys.Candidate candidate : ofSources.keySet()) {
                usedKeys.add(candidate.key());
                keys.namesUnder(candidate.key()).forEach(usedKeys::add);
            }
            strongest.putAll(ofSources);
            for (SettingKeys.Candidate candidate : hits.keySet()) {
                usedKeys.add(candidate.key());
                keys.namesUnder(candidate.key())
                        .filter(name -> !BeanUtils.isSimpleValueType(
                                setting.field().type().toClass()))
                        .forEach(usedKeys::add);
            }
            if (strongest.keySet().stream()
                    .anyMatch(each -> setting.isReadByPawl() || !each.key().equals(member.key()))) {
                pending.put(member.key(), new Pending(member, strongest));
                origins.put(setting.name(), strongest.values().iterator().next().origin());
            }
        }
    }

    private Map<SettingKeys.Candidate, Keys.Hit> hitsOfSources(Groups.Member target, List<Groups.Member> members) {
        Map<SettingKeys.Candidate, Keys.Hit> hits = new LinkedHashMap<>();
        for (String name : target.setting().sources().keySet()) {
            SettingKeys source = members.stream()
                    .filter(member -> member.setting().name().equals(name))
                    .findFirst()
                    .map(SettingKeys::new)
                    .orElseGet(() -> new SettingKeys(name, target.keyOf(name)));
            hits.putAll(source.hitsIn(keys, source.candidates().subList(0, 1)));
        }
        return hits;
    }

    /** The keys that belong to a setting, though Spring may never ask for them. */
    List<ConfigurationPropertyName> usedKeys() {
        return usedKeys;
    }

    boolean has(ConfigurationPropertyName key) {
        return pending.containsKey(key);
    }

    /** The value for a key that Spring asks for, or null if it has to be among {@link #rest}. */
    @Nullable
    Object take(ConfigurationPropertyName key, Bindable<?> target) {
        Pending wanted = requireNonNull(pending.get(key));
        FieldPath field = wanted.member().setting().field();
        // Spring fills a collection that has only a getter in place, and takes no other for it.
        if (target.getValue() != null && !field.hasSetter()) {
            return null;
        }
        pending.remove(key);
        Object value = read(wanted, target);
        if (value == null) {
            unset.add(new ConfigObjects.Write(field, null));
        }
        return value;
    }

    /** What Spring has not asked for, as in a section that has no key of its own, and the nulls, which it does not set. */
    List<ConfigObjects.Write> rest() {
        List<ConfigObjects.Write> writes = new ArrayList<>(unset);
        for (Pending each : pending.values()) {
            IndexedSetting setting = each.member().setting();
            writes.add(new ConfigObjects.Write(setting.field(), read(each, null)));
        }
        pending.clear();
        unset.clear();
        return writes;
    }

    /** The runtime converts the text, warns of a former key, and refuses two keys that disagree. */
    private @Nullable Object read(Pending wanted, @Nullable Bindable<?> target) {
        IndexedSetting setting = wanted.member().setting();
        NavigableMap<Integer, Entries> byRank = new TreeMap<>();
        Object springs = null;
        for (Map.Entry<SettingKeys.Candidate, Keys.Hit> hit : wanted.hits().entrySet()) {
            SettingKeys.Candidate candidate = hit.getKey();
            Entries entries = byRank.computeIfAbsent(hit.getValue().rank(), rank -> new Entries());
            if (setting.isReadByPawlUnder(candidate.name())) {
                entries.putText(keys, candidate, hit.getValue());
            } else {
                springs = target != null
                        ? keys.bind(candidate.key(), target)
                        : setting.overDefault(keys.bind(candidate.key(), setting.bindable()));
                entries.putValue(
                        setting, candidate.name(), springs, hit.getValue().origin());
            }
        }
        SettingGroup alone = SettingGroup.of(wanted.member().group().name(), setting.declaration())
                .retired(setting.sources().keySet().stream()
                        .filter(setting.sources()::get)
                        .toArray(String[]::new));
        List<LocalSource> sources = byRank.values().stream()
                .map(entries -> sourceOf(entries, wanted.member()))
                .toList();
        Found ours = Internals.read(alone, sources)
                .valuesOrFail(new Log(), PawlProperties.isStrictIn(keys))
                .get(0)
                .localDefault();
        Declaration<?> declaration = setting.declaration();
        return springs != null
                ? springs
                : FieldTexts.fieldValueOf(
                        declaration,
                        ours == null ? declaration.defaultValue() : Internals.decode(declaration, ours.inOrder()),
                        setting.field());
    }

    private static LocalSource sourceOf(Entries entries, Groups.Member member) {
        return new EntrySource() {
            @Override
            Entries lookUp(List<String> settings) {
                return entries;
            }

            @Override
            public String keyFor(String name) {
                return member.key().toString();
            }
        };
    }
}
