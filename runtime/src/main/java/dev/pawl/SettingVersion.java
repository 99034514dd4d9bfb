package dev.pawl;

import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.model.Relation;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One stored version of a setting. Immutable.
 *
 * @since 1.0
 */
public final class SettingVersion {
    private final Definition definition;

    SettingVersion(Definition definition) {
        this.definition = definition;
    }

    /** The full name at this version. */
    public String name() {
        return definition.name();
    }

    /** The version. */
    public Version version() {
        return definition.version();
    }

    /** The type, as {@link SettingType#parse} gives it. */
    public SettingType<Object> type() {
        return SettingType.of(definition.type());
    }

    /**
     * Whether each instance works out the default for itself.
     *
     * @since 1.1
     */
    public boolean isComputed() {
        return definition.is(Mark.COMPUTED);
    }

    /**
     * Whether values come from each instance's local sources alone.
     *
     * @since 1.1
     */
    public boolean isSecret() {
        return definition.is(Mark.SECRET);
    }

    /**
     * Whether the code has marked the setting as one that should no longer be used.
     *
     * @since 1.1
     */
    public boolean isDeprecated() {
        return definition.is(Mark.DEPRECATED);
    }

    /**
     * The default as text, which {@link SettingType#read} turns into a value. The registry does not know the default of
     * a computed or secret setting. For those, this is the last default that was stored, or else the text {@code null}.
     */
    public String defaultValue() {
        return definition.defaultText();
    }

    /** Every other name that the setting had by this version, sorted. */
    public List<String> aliases() {
        return List.copyOf(definition.aliases());
    }

    /** The features, from the lowest priority to the highest. */
    public List<String> features() {
        return definition.features();
    }

    /**
     * Its relations to other settings, in words, such as {@code must be at most pool.maxSize}.
     *
     * @since 1.2
     */
    public List<String> relations() {
        return relationsTo(other -> true);
    }

    List<String> relationsTo(Predicate<String> isWanted) {
        List<String> all = new ArrayList<>();
        for (Relation relation : Relation.values()) {
            relation.othersIn(definition).stream()
                    .filter(isWanted)
                    .forEach(other -> all.add(relation.words + " " + other));
        }
        return Collections.unmodifiableList(all);
    }

    /**
     * Returns the full names of the other settings whose rules it was made from, by a merge or a split.
     *
     * @since 1.3
     */
    public List<String> sources() {
        return Merge.otherSourcesOf(definition);
    }

    /** The metadata, sorted by key. */
    public Map<String, String> metadata() {
        return Collections.unmodifiableMap(definition.usersMetadata());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SettingVersion version && definition.equals(version.definition);
    }

    @Override
    public int hashCode() {
        return definition.hashCode();
    }

    @Override
    public String toString() {
        return definition.toString();
    }
}
