package dev.pawl;

import dev.pawl.internal.input.Names;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.Release;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Settings that are declared in one transaction, and that you can read together from one revision. Immutable. */
public final class SettingGroup {
    private final String name;
    private final @Nullable Release release;
    private final List<Declaration<?>> declarations;

    private SettingGroup(String name, @Nullable Release release, List<Declaration<?>> declarations) {
        this.name = name;
        this.release = release;
        this.declarations = declarations;
    }

    /** A group without a release. The declarations keep their own full names. */
    public static SettingGroup of(String name, Declaration<?>... declarations) {
        return of(name, Arrays.asList(declarations));
    }

    /** A group without a release. The declarations keep their own full names. */
    public static SettingGroup of(String name, List<? extends Declaration<?>> declarations) {
        return new SettingGroup(Names.checkGroup(name), null, List.copyOf(declarations));
    }

    /**
     * Returns this group with a release, {@code major.minor.patch}. Adding a setting or changing one's version then
     * needs a higher {@code major.minor}. A build with a lower release than the registry's writes nothing.
     */
    public SettingGroup release(String release) {
        return new SettingGroup(name, Release.parse(release), declarations);
    }

    /** The release, if the group has one. */
    public Optional<String> release() {
        return Optional.ofNullable(release).map(Release::toString);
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
        return new GroupProposal(name, release, proposals);
    }

    @Override
    public String toString() {
        return name + (release == null ? "" : " " + release);
    }
}
