package dev.pawl.processor.read;

import dev.pawl.annotation.Settings;
import dev.pawl.processor.model.Naming;
import dev.pawl.processor.read.field.Attributes;
import dev.pawl.processor.read.field.SettingAttributes;
import dev.pawl.processor.read.field.SettingField;
import dev.pawl.processor.read.source.Toolchain;
import dev.pawl.processor.read.source.Unresolved;
import dev.pawl.processor.report.Site;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;

/** Looks at config classes that are not among this compile's sources, through their class files. */
public final class CompiledGroups {
    /**
     * A class that exists.
     *
     * @param group the name in its {@code @Settings}; empty if it has none
     * @param names the names and aliases of its settings
     */
    public record Found(Site site, String group, Set<String> names) {}

    private final Toolchain toolchain;
    private final Map<String, Optional<Found>> known = new HashMap<>();

    public CompiledGroups(Toolchain toolchain) {
        this.toolchain = toolchain;
    }

    public Optional<Found> find(String binaryName) {
        return known.computeIfAbsent(
                binaryName,
                name -> Stream.of(name.replace('$', '.'), name)
                        .filter(SourceVersion::isName)
                        .map(toolchain.elements::getTypeElement)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .map(this::describe));
    }

    /** The names and aliases of a setting, or of all in a section. They are not checked. */
    static Set<String> namesOf(Toolchain toolchain, SettingField property, Naming holder) {
        Set<String> names = new HashSet<>();
        addNames(toolchain, property, holder, new ArrayDeque<>(), names);
        return names;
    }

    private static void addNames(
            Toolchain toolchain, SettingField property, Naming holder, Deque<Element> enclosing, Set<String> names) {
        Naming naming = SettingAttributes.namingOf(property, holder);
        names.addAll(naming.names());
        property.sectionType()
                .filter(section -> !enclosing.contains(section.asElement()))
                .ifPresent(section -> {
                    enclosing.push(section.asElement());
                    SettingField.of(toolchain, section)
                            .forEach(inner -> addNames(toolchain, inner, naming, enclosing, names));
                    enclosing.pop();
                });
    }

    private Found describe(TypeElement type) {
        Attributes attributes = Attributes.of(type, Settings.class);
        try {
            String group = attributes == null ? "" : attributes.string("name", "");
            Set<String> names = new HashSet<>();
            SettingField.of(toolchain, (DeclaredType) type.asType())
                    .forEach(property -> names.addAll(namesOf(toolchain, property, Naming.of(group))));
            return new Found(Site.of(type), group, names);
        } catch (Unresolved e) {
            return new Found(Site.of(type), "", Set.of());
        }
    }
}
