package dev.pawl.smallrye;

import static java.util.stream.Collectors.joining;

import dev.pawl.Internals;
import dev.pawl.SettingGroup;
import dev.pawl.internal.host.FormerKeys;
import dev.pawl.internal.host.IndexFile;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.GroupProposal;
import io.smallrye.config.ConfigMapping.NamingStrategy;
import io.smallrye.config.ConfigMappingInterface;
import io.smallrye.config.ConfigMappingInterface.Property;
import io.smallrye.config.ConfigMappings.ConfigClass;
import io.smallrye.config.PropertyName;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One {@code @ConfigMapping} under one prefix, with the keys that its settings have and had. */
final class Mapping {
    /** A setting that SmallRye binds. {@code naming} is the strategy of the interface that has its accessor. */
    record Member(IndexFile.Setting setting, String key, Property property, NamingStrategy naming) {}

    /** What a former key has become. */
    record Former(Member heir, boolean isConverted) {}

    final Class<?> type;
    final IndexFile index;
    final FormerKeys formerKeys;

    /** Those that may need other keys than their own, by name. */
    final Map<String, Member> members = new LinkedHashMap<>();

    /** Each setting's former keys, as the naming strategy spells them. */
    final Map<String, Former> byFormerKey = new HashMap<>();

    private final GroupProposal group;
    private final String prefix;
    private final ConfigMappingInterface root;
    private final Set<String> currentKeys;

    Mapping(ConfigClass config, IndexFile index) {
        this.type = config.getType();
        this.index = index;
        this.prefix = config.getPrefix();
        this.group = Internals.proposalOf(declarationOf(index, type));
        this.formerKeys = new FormerKeys(index, group);
        this.root = ConfigMappingInterface.getConfigurationInterface(type);
        this.currentKeys = config.getProperties().keySet();
        formerKeys
                .settingsToLookUp()
                .forEach(setting -> memberOf(setting).ifPresent(member -> members.put(setting.name(), member)));
        for (Member member : members.values()) {
            member.setting
                    .formerNames()
                    .keySet()
                    .forEach(name -> formerKeysOf(name, member).stream()
                            .findFirst()
                            .ifPresent(key -> byFormerKey.put(
                                    key,
                                    new Former(
                                            member,
                                            formerKeys.oldTypeUnder(name).isPresent()))));
        }
    }

    private static SettingGroup declarationOf(IndexFile index, Class<?> type) {
        try {
            Field constant = Class.forName(index.liveClass(), true, type.getClassLoader())
                    .getDeclaredField("SETTING_GROUP");
            constant.setAccessible(true);
            return (SettingGroup) constant.get(null);
        } catch (ReflectiveOperationException e) {
            throw index.lacksLiveClass(e);
        }
    }

    /** Empty for a default method, which SmallRye does not bind. */
    private Optional<Member> memberOf(IndexFile.Setting setting) {
        ConfigMappingInterface holder = root;
        NamingStrategy naming = root.getNamingStrategy();
        String key = prefix;
        for (Iterator<String> fields = List.of(setting.field().split("\\.", -1)).iterator(); ; ) {
            String field = fields.next();
            Property property = propertyOf(holder, field).orElse(null);
            if (property == null) {
                return Optional.empty();
            }
            key = join(key, keyOf(property, field, naming));
            if (!fields.hasNext()) {
                return Optional.of(new Member(setting, key, property, naming));
            }
            holder = present(property).asGroup().getGroupType();
            naming = namingIn(holder, naming);
        }
    }

    static Optional<Property> propertyOf(ConfigMappingInterface holder, String field) {
        return Stream.of(field, "get" + field, "is" + field)
                .flatMap(method -> Stream.of(holder.getProperties())
                        .filter(property ->
                                !property.isDefaultMethod() && FormerKeys.areAlike(property.getMemberName(), method)))
                .findFirst()
                .or(() -> Stream.of(holder.getSuperTypes())
                        .flatMap(parent -> propertyOf(parent, field).stream())
                        .findFirst());
    }

    static String keyOf(Property property, String field, NamingStrategy naming) {
        return property.hasPropertyName() ? property.getPropertyName() : naming.apply(field);
    }

    static NamingStrategy namingIn(ConfigMappingInterface nested, NamingStrategy around) {
        return nested.hasConfigMapping() ? nested.getNamingStrategy() : around;
    }

    static Property present(Property property) {
        return property.isOptional() ? property.asOptional().getNestedProperty() : property;
    }

    static String join(String holder, String key) {
        return holder.isEmpty() || key.isEmpty() ? holder + key : holder + "." + key;
    }

    /** The keys that a name may have had. Its accessor is gone, so nothing tells whether that had a {@code @WithName}. */
    List<String> formerKeysOf(String name, @Nullable Member heir) {
        List<String> words = List.of(name.split("\\.", -1));
        Set<String> keys = new LinkedHashSet<>();
        for (NamingStrategy naming : List.of(
                heir == null ? root.getNamingStrategy() : heir.naming,
                root.getNamingStrategy(),
                NamingStrategy.VERBATIM)) {
            IntFunction<String> from =
                    first -> words.stream().skip(first).map(naming).collect(joining("."));
            if (heir != null
                    && holderOf(name).equals(holderOf(heir.setting.name()))
                    && !heir.property.isParentPropertyName()) {
                keys.add(join(holderOf(heir.key), from.apply(words.size() - 1)));
            }
            if (name.startsWith(index.group() + ".")) {
                keys.add(join(prefix, from.apply(index.group().split("\\.", -1).length)));
            } else {
                // The name is from another group: another mapping, or this one under another name.
                keys.add(from.apply(0));
                IntStream.range(1, words.size()).forEach(first -> keys.add(join(prefix, from.apply(first))));
            }
        }
        keys.removeIf(this::isCurrent);
        return List.copyOf(keys);
    }

    private static String holderOf(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    /** Whether the mapping reads this key today. */
    boolean isCurrent(String key) {
        return currentKeys.contains(key)
                || currentKeys.stream().anyMatch(current -> current.contains("*") && PropertyName.equals(current, key));
    }

    /** Whether {@code other} gives a part of a member's value, and is no property of its own, as beside a {@code @WithParentName}. */
    boolean isPartOf(Member member, String other) {
        return !currentKeys.contains(other) || leadsTo(member.key, member.property, member.naming, other);
    }

    private static boolean leadsTo(String key, Property property, NamingStrategy naming, String other) {
        if (!present(property).isGroup()) {
            return other.equals(key);
        }
        ConfigMappingInterface item = present(property).asGroup().getGroupType();
        NamingStrategy inside = namingIn(item, naming);
        return propertiesOf(item)
                .anyMatch(part -> leadsTo(join(key, keyOf(part, part.getMemberName(), inside)), part, inside, other));
    }

    private static Stream<Property> propertiesOf(ConfigMappingInterface type) {
        return Stream.concat(
                Stream.of(type.getProperties()), Stream.of(type.getSuperTypes()).flatMap(Mapping::propertiesOf));
    }

    /** SmallRye lists a variable that it does not know with dots for all its separators. This puts back the hyphens of a current key. */
    String withHyphens(String listed) {
        for (String current : currentKeys) {
            List<String> literals = List.of(current.split("\\*", -1));
            Matcher match = Pattern.compile(literals.stream()
                            .map(literal -> Pattern.quote(literal).replace("-", "\\E[-.]\\Q"))
                            .collect(joining("(.+)")))
                    .matcher(listed);
            if (!current.endsWith("*") && match.matches()) {
                return IntStream.range(0, literals.size())
                        .mapToObj(at -> (at == 0 ? "" : match.group(at)) + literals.get(at))
                        .collect(joining());
            }
        }
        return listed;
    }

    Json defaultOf(String name) {
        return group.settings().stream()
                .filter(setting -> setting.name().equals(name))
                .findFirst()
                .orElseThrow()
                .definition()
                .defaultValue();
    }
}
