package dev.pawl.jackson;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import dev.pawl.error.PawlException;
import dev.pawl.internal.host.Binder;
import dev.pawl.internal.host.FormerKeys;
import dev.pawl.internal.host.IndexFile;
import dev.pawl.internal.local.Found;
import dev.pawl.internal.local.KeySource;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Changes one config object of a document into what it would be with current keys. */
final class Rewrite {
    private final Group group;
    private final Node root;
    private final DeserializationContext context;
    private final KeyFinder finder;
    private final Map<String, KeyFinder.Hit> hits = new LinkedHashMap<>();

    Rewrite(Group group, Bean top, Node root, DeserializationContext context) {
        this.group = group;
        this.root = root;
        this.context = context;
        this.finder = new KeyFinder(group, top, root);
    }

    Binder.Keys run() throws IOException {
        List<IndexFile.Setting> settings = group.formerKeys().settingsToLookUp();
        for (IndexFile.Setting setting : settings) {
            finder.current(setting).ifPresent(hit -> hits.put(setting.name(), hit));
            setting.formerNames()
                    .keySet()
                    .forEach(name ->
                            lookUp(name, finder.propertyOf(setting.name()).orElse(null)));
        }
        group.index().goneNames().forEach(name -> lookUp(name, null));
        List<FormerKeys.Written> written = new ArrayList<>();
        for (Map.Entry<String, KeyFinder.Hit> hit : hits.entrySet()) {
            written.add(written(hit.getKey(), hit.getValue()));
        }
        FormerKeys.Result result = group.formerKeys()
                .read(
                        written,
                        name -> finder.propertyOf(name).map(Bean.Property::path).orElse(name));
        Set<String> current = settings.stream().map(IndexFile.Setting::name).collect(toSet());
        hits.forEach((name, hit) -> {
            if (!current.contains(name) || result.converted().containsKey(name)) {
                hit.remove();
            }
        });
        for (IndexFile.Setting setting : settings) {
            Found converted = result.converted().get(setting.name());
            String moved = result.moved().get(setting.name());
            if (converted != null || moved != null) {
                Bean.Property property = finder.propertyOf(setting.name())
                        .orElseThrow(() -> new PawlException("The file has a former key of " + setting.name()
                                + ", but Jackson has no property for the field " + setting.field()
                                + ". Give it a @JsonProperty."));
                Node value = converted != null
                        ? new ConvertedValue<>(group, group.declarationOf(setting), converted, property, context)
                                .toNode(setting.marks().contains("secret"))
                        : requireNonNull(hits.get(moved)).value();
                property.bean().makeIn(root).add(property.key(), value);
            }
        }
        dropFormerSections();
        return result.keys();
    }

    /** Two former names may lead to one key, which counts once. */
    private void lookUp(String name, Bean.@Nullable Property heir) {
        Optional.ofNullable(heir == null ? group.index().sourceKeys().get(name) : null)
                .flatMap(key -> finder.former(group.index().group() + "." + key, null))
                .or(() -> finder.former(name, heir))
                .filter(hit -> hits.values().stream().noneMatch(other -> other.value() == hit.value()))
                .ifPresent(hit -> hits.put(name, hit));
    }

    private FormerKeys.Written written(String name, KeyFinder.Hit hit) throws IOException {
        int line = hit.members().get(hit.members().size() - 1).key().location().getLineNr();
        Map<String, KeySource.Entry> parts = new LinkedHashMap<>();
        addParts(
                hit.value(),
                "",
                group.formerKeys()
                        .oldTypeUnder(name)
                        .or(() -> group.formerKeys().typeOfBareNumbers(name))
                        .orElse(null),
                hit.path() + (line > 0 ? " in line " + line : ""),
                parts);
        return new FormerKeys.Written(name, 0, /* isVariable= */ false, parts);
    }

    /** {@code type} is the one that Jackson has read this value into, as far as that is known. */
    private static void addParts(
            Node value, String path, @Nullable Shape type, String origin, Map<String, KeySource.Entry> parts)
            throws IOException {
        Shape member = type == null || type.member() == null
                ? null
                : requireNonNull(type.member()).present().plain();
        for (Node.Member each : value.members) {
            addParts(each.value(), path + "[" + each.key().text() + "]", member, origin, parts);
        }
        JsonToken kind = value.first.kind();
        String text = value.first.text();
        if (kind.isStructStart()) {
            text = value.isObject() ? "{}" : "[]";
        } else if (value.isNull()) {
            parts.put(path, new KeySource.Entry("", KeySource.Form.NULL, origin));
            return;
        } else if (member != null && !(type instanceof Shape.Mapping)) {
            // Jackson takes a single value for a list of one, and never splits it.
            addParts(value, path + "[0]", member, origin, parts);
            return;
        } else if (kind == JsonToken.VALUE_NUMBER_INT && type != null && type != Scalar.STR) {
            // YAML has other ways to write a number, such as 0x1F.
            text = value.first.parser().getNumberValue().toString();
        }
        if (value.members.isEmpty()) {
            parts.put(path, new KeySource.Entry(text, KeySource.Form.TEXT, origin));
        }
    }

    /** What is left in a section that was renamed belongs to its fields that are no settings. */
    private void dropFormerSections() {
        List<Map.Entry<String, KeyFinder.Hit>> sections = new ArrayList<>(finder.formerSections.entrySet());
        Collections.reverse(sections);
        for (Map.Entry<String, KeyFinder.Hit> section : sections) {
            Node old = section.getValue().value();
            if (old.isObject() && !old.members.isEmpty()) {
                successorOf(section.getKey()).map(bean -> bean.makeIn(root)).ifPresent(object -> {
                    object.members.addAll(0, old.members);
                    old.members.clear();
                });
            }
            if (old.isNull() || (old.isObject() && old.members.isEmpty())) {
                section.getValue().remove();
            }
        }
    }

    /** The section, all of whose settings have a former name in this one. */
    private Optional<Bean> successorOf(String former) {
        Map<String, List<IndexFile.Setting>> bySection = group.index().settings().stream()
                .filter(setting -> setting.field().contains("."))
                .collect(groupingBy(setting -> KeyFinder.holderOf(setting.field())));
        List<List<IndexFile.Setting>> heirs = bySection.values().stream()
                .filter(settings -> settings.stream()
                        .allMatch(setting -> setting.formerNames().keySet().stream()
                                .anyMatch(name -> KeyFinder.holderOf(name).equals(former))))
                .toList();
        return heirs.size() == 1
                ? finder.propertyOf(heirs.get(0).get(0).name()).map(Bean.Property::bean)
                : Optional.empty();
    }
}
