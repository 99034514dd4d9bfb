package dev.pawl;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.input.Names;
import dev.pawl.internal.model.GroupOrigin;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.Release;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Settings that are declared in one transaction, and that you can read together from one revision. Immutable.
 *
 * @since 1.0
 */
public final class SettingGroup {
    private final String name;
    private final @Nullable Release release;
    private final List<Declaration<?>> declarations;
    private final @Nullable GroupOrigin origin;
    private final List<String> retired;

    private SettingGroup(
            String name,
            @Nullable Release release,
            List<Declaration<?>> declarations,
            @Nullable GroupOrigin origin,
            List<String> retired) {
        this.name = name;
        this.release = release;
        this.declarations = declarations;
        this.origin = origin;
        this.retired = retired;
    }

    /** A group without a release. The declarations keep their own full names. */
    public static SettingGroup of(String name, Declaration<?>... declarations) {
        return of(name, Arrays.asList(declarations));
    }

    /** A group without a release. The declarations keep their own full names. */
    public static SettingGroup of(String name, List<? extends Declaration<?>> declarations) {
        return new SettingGroup(Names.checkGroup(name), null, List.copyOf(declarations), null, List.of());
    }

    /**
     * Returns this group with a release, {@code major.minor.patch}. Adding a setting or changing one's version then
     * needs a higher {@code major.minor}. A build with a lower release than the registry's writes nothing.
     */
    public SettingGroup release(String release) {
        return new SettingGroup(name, Release.parse(release), declarations, origin, retired);
    }

    /** The release, if the group has one. */
    public Optional<String> release() {
        return Optional.ofNullable(release).map(Release::toString);
    }

    /**
     * Returns this group with its origin, which tells it from another service's group of the same name. Generated code
     * calls this with the origin from the lock. A group without one matches any.
     *
     * @param id stays the same for the life of the group
     * @param className names the group's source in a warning
     * @since 1.3
     */
    public SettingGroup origin(String id, String className) {
        return new SettingGroup(
                name,
                release,
                declarations,
                new GroupOrigin(Names.checkLabel("origin", id), requireNonNull(className, "className")),
                retired);
    }

    /**
     * Returns this group with the full names of the settings, or of whole sections, that it has given up on purpose. A bind
     * that creates a setting warns of any other that has rules and is not declared, since that may be a rename.
     *
     * @since 1.3
     */
    public SettingGroup retired(String... names) {
        return new SettingGroup(name, release, declarations, origin, List.of(names));
    }

    /** The group's name. */
    public String name() {
        return name;
    }

    /** The declarations, in the order given. */
    public List<Declaration<?>> declarations() {
        return declarations;
    }

    GroupProposal toProposal() {
        List<Proposal> proposals = new ArrayList<>();
        for (Declaration<?> declaration : declarations) {
            proposals.add(declaration.toProposal());
        }
        return new GroupProposal(name, release, proposals, origin, retired, Map.of());
    }

    @Override
    public String toString() {
        return name + (release == null ? "" : " " + release);
    }
}
