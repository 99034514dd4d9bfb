package dev.pawl.processor.read;

import static java.util.Objects.requireNonNull;

import dev.pawl.annotation.Setting;
import dev.pawl.annotation.Settings;
import dev.pawl.processor.report.Site;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;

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
                        .map(CompiledGroups::describe));
    }

    private static Found describe(TypeElement type) {
        Attributes attributes = Attributes.of(type, Settings.class);
        try {
            String group = attributes == null ? "" : attributes.string("name", "");
            Set<String> names = new HashSet<>();
            Attributes.settingsOf(type)
                    .forEach(field -> names.addAll(
                            requireNonNull(Attributes.of(field, Setting.class)).names(group, field)));
            return new Found(Site.of(type), group, names);
        } catch (Unresolved e) {
            return new Found(Site.of(type), "", Set.of());
        }
    }
}
