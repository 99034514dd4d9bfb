package dev.pawl.processor.read;

import static java.util.Objects.requireNonNull;

import dev.pawl.annotation.Setting;
import dev.pawl.error.PawlException;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.text.Json;
import dev.pawl.internal.text.Names;
import dev.pawl.internal.text.Words;
import dev.pawl.processor.model.GroupHeader;
import dev.pawl.processor.model.JavaType;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.report.Fault;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import dev.pawl.version.Version;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Reads the annotated fields of one class. */
final class SettingReader {
    private final Toolchain toolchain;
    private final GroupHeader header;
    private final TypeReader types;
    private final DefaultReader defaults;

    SettingReader(Toolchain toolchain, TypeElement owner, GroupHeader header) {
        this.toolchain = toolchain;
        this.header = header;
        this.types = new TypeReader(toolchain, owner);
        this.defaults = new DefaultReader(toolchain, owner);
    }

    /** Throws the first {@link Fault}, in the order of the tags. */
    SettingModel read(VariableElement field) {
        Site site = Site.of(field);
        Attributes attributes = requireNonNull(Attributes.of(field, Setting.class));
        List<String> names = attributes.names(header.name(), field);
        String name = declared(site.at("name"), field.toString(), () -> Names.check("setting name", names.get(0)));
        if (field.getModifiers().contains(Modifier.STATIC)) {
            throw new Fault(
                    Tag.BAD_DECLARATION,
                    site,
                    name + " is static, but a setting belongs to an instance.\n  Remove the static modifier.");
        }
        List<String> aliases = names.subList(1, names.size());
        aliases.forEach(alias -> declared(site.at("aliases"), name, () -> Names.check("alias", alias)));
        Version version = declared(site.at("version"), name, () -> Version.parse(attributes.string("version", "1.0")));
        List<String> features = attributes.has("features")
                ? declared(site.at("features"), name, () -> Definition.checkFeatures(attributes.strings("features")))
                : header.features();
        SortedMap<String, String> metadata =
                declared(site.at("metadata"), name, () -> metadata(attributes.strings("metadata")));
        JavaType type =
                bounded(resolved(Tag.BAD_TYPE, site, name, () -> types.read(field.asType())), attributes, site, name);
        Optional<Json> defaultValue =
                resolved(Tag.BAD_DEFAULT, site.at("defaultValue"), name, () -> defaults.read(field, attributes, type));
        Definition definition = new Definition(
                name,
                version,
                type.shape(),
                defaultValue.orElse(Json.Null.INSTANCE),
                features,
                metadata,
                new TreeSet<>(aliases));
        return new SettingModel(
                field.getSimpleName().toString(),
                site,
                type,
                definition,
                defaultValue.isPresent(),
                Descriptions.of(field, toolchain.elements));
    }

    private static JavaType bounded(JavaType type, Attributes attributes, Site site, String name) {
        if (!attributes.has("min") && !attributes.has("max")) {
            return type;
        }
        return declared(
                site.at(attributes.has("min") ? "min" : "max"),
                name,
                () -> Bounds.apply(
                        type,
                        attributes.number("min", Double.NEGATIVE_INFINITY),
                        attributes.number("max", Double.POSITIVE_INFINITY)));
    }

    private static SortedMap<String, String> metadata(List<String> entries) {
        SortedMap<String, String> metadata = new TreeMap<>();
        for (String entry : entries) {
            String[] parts = entry.split("=", 2);
            if (parts.length < 2 || metadata.put(parts[0].strip(), parts[1].strip()) != null) {
                throw new PawlException("The metadata " + Words.quote(entry)
                        + " is malformed. Write \"key=value\", and each key once.");
            }
        }
        metadata.forEach(Definition::checkMetadata);
        return metadata;
    }

    private static <T> T declared(Site site, String name, Supplier<T> step) {
        return Fault.check(Tag.BAD_DECLARATION, site, name, step);
    }

    private static <T> T resolved(Tag tag, Site site, String name, Supplier<T> step) {
        try {
            return Fault.check(tag, site, name, step);
        } catch (Unresolved e) {
            throw e.as(tag);
        }
    }
}
