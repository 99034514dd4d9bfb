package dev.pawl.processor.read.field;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Versions;
import dev.pawl.processor.model.FieldValue;
import dev.pawl.processor.model.GroupHeader;
import dev.pawl.processor.model.Naming;
import dev.pawl.processor.model.Place;
import dev.pawl.processor.report.Fault;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import dev.pawl.version.Version;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;

/**
 * What {@code @Setting} says of a setting or a section, apart from its value, with what it takes over from around it.
 *
 * @param field the path of fields from the group; empty for the group itself
 * @param version as it is written
 * @param flags {@code computed} and {@code secret} where they are said, and whether it is deprecated
 */
public record SettingAttributes(
        String field,
        Naming naming,
        Version version,
        List<String> features,
        SortedMap<String, String> metadata,
        Map<Mark, Boolean> flags) {
    public static SettingAttributes of(GroupHeader group) {
        return new SettingAttributes(
                "", Naming.of(group.name()), Versions.FIRST, group.features(), new TreeMap<>(), Map.of());
    }

    /** The names of a field in a group or section. They are not checked. */
    public static Naming namingOf(SettingField property, Naming holder) {
        String own = property.attributes().string("name", "");
        String relative = AccessorNames.givenTo(property).orElse(property.name());
        return holder.member(
                prefix -> !own.isEmpty()
                        ? Naming.fullName(prefix, own)
                        : relative.isEmpty() ? prefix : prefix + "." + relative,
                property.attributes().strings("aliases"));
    }

    /** Of a field in this group or section. Throws the first {@link Fault}. */
    public SettingAttributes member(SettingField property) {
        Site site = Site.of(property.field());
        Attributes attributes = property.attributes();
        Naming names = namingOf(property, naming);
        String name = check(site.at("name"), property.name(), () -> Names.check("setting name", names.name()));
        Styles.checkMember(property, name);
        names.aliases().forEach(alias -> check(site.at("aliases"), name, () -> Names.check("alias", alias)));
        Version own = check(site.at("version"), name, () -> Version.parse(attributes.string("version", "1.0")));
        List<String> ownFeatures = attributes.has("features")
                ? check(site.at("features"), name, () -> Definition.checkFeatures(attributes.strings("features")))
                : features;
        SortedMap<String, String> allMetadata = new TreeMap<>(metadata);
        allMetadata.putAll(check(site.at("metadata"), name, () -> metadata(attributes.strings("metadata"))));
        Map<Mark, Boolean> allFlags = new HashMap<>(flags);
        for (Mark mark : List.of(Mark.COMPUTED, Mark.SECRET)) {
            attributes.flag(mark.toString()).ifPresent(said -> allFlags.put(mark, said));
        }
        if (attributes.flag("computed").orElse(false) && attributes.has("defaultValue")) {
            throw new Fault(
                    Tag.BAD_DECLARATION,
                    site.at("computed"),
                    name + " is computed, and has a defaultValue too.\n  Remove one.");
        } else if (attributes.has("defaultValue")) {
            allFlags.remove(Mark.COMPUTED);
        }
        return new SettingAttributes(
                field.isEmpty() ? property.name() : field + "." + property.name(),
                names,
                own,
                ownFeatures,
                allMetadata,
                allFlags);
    }

    public SettingAttributes deprecatedIf(boolean deprecated) {
        Map<Mark, Boolean> all = new HashMap<>(flags);
        all.merge(Mark.DEPRECATED, deprecated, Boolean::logicalOr);
        return new SettingAttributes(field, naming, version, features, metadata, all);
    }

    public boolean is(Mark mark) {
        // A secret's default is never recorded, so it makes no difference whether it is also computed.
        return flags.getOrDefault(mark, false) && !(mark == Mark.COMPUTED && is(Mark.SECRET));
    }

    public boolean isLocal() {
        return is(Mark.COMPUTED) || is(Mark.SECRET);
    }

    public Definition toDefinition(Place place, FieldValue value) {
        Definition definition = new Definition(
                naming.name(),
                place.versionOf(version),
                value.type().live().shape(),
                isLocal() ? Json.Null.INSTANCE : value.json(),
                features,
                metadata,
                new TreeSet<>(naming.aliases()));
        for (Mark mark : Mark.values()) {
            definition = is(mark) ? definition.marked(mark) : definition;
        }
        return definition;
    }

    private static SortedMap<String, String> metadata(List<String> entries) {
        SortedMap<String, String> metadata = new TreeMap<>();
        for (String entry : entries) {
            String[] parts = entry.split("=", 2);
            if (parts.length < 2
                    || metadata.put(Definition.checkUsersKey(parts[0].strip()), parts[1].strip()) != null) {
                throw new PawlException("The metadata " + Phrases.quote(entry)
                        + " is malformed. Write \"key=value\", and each key once.");
            }
        }
        metadata.forEach(Definition::checkMetadata);
        return metadata;
    }

    private static <T> T check(Site site, String name, Supplier<T> step) {
        return Fault.check(Tag.BAD_DECLARATION, site, name, step);
    }
}
