package dev.pawl.processor.model;

import dev.pawl.processor.report.Site;
import dev.pawl.version.Version;
import java.util.Comparator;
import java.util.List;

/**
 * Where in its group a field is.
 *
 * @param sections those around it, the outermost first
 * @param inherited whether the field, or one of those sections, comes from a superclass
 */
public record Place(String group, List<Section> sections, boolean inherited) {
    /**
     * One use of a section's class.
     *
     * @param prefix the full name of what holds it
     * @param written the aliases in its annotation
     * @param minor what its version adds to each one inside
     */
    public record Section(Site site, String prefix, Naming naming, List<String> written, int minor, FrameworkKey key) {}

    /** Whether the field is one of the group's own class. */
    public boolean isOwn() {
        return sections.isEmpty() && !inherited;
    }

    public Naming holder() {
        return sections.isEmpty()
                ? Naming.of(group)
                : sections.get(sections.size() - 1).naming();
    }

    /** The shortest way to write a full name in the field's annotation. */
    public String shortName(String fullName) {
        return Naming.shortName(holder().name(), fullName);
    }

    /** As {@link #shortName}, for a former name. A section's own former names lead to those in it. */
    public String aliasFor(String fullName) {
        return holder().names().stream()
                .map(prefix -> Naming.shortName(prefix, fullName))
                .min(Comparator.comparingInt(String::length))
                .orElseThrow();
    }

    /** A setting's version, given the one in its annotation. */
    public Version versionOf(Version written) {
        return Version.parse(written.major() + "." + (written.minor() + addedMinor()));
    }

    /** What to write in the annotation for the setting to be at this version, or at the first possible one above. */
    public Version written(Version version) {
        return Version.parse(version.major() + "." + Math.max(0, version.minor() - addedMinor()));
    }

    private int addedMinor() {
        return sections.stream().mapToInt(Section::minor).sum();
    }
}
