package dev.pawl.processor.check;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.model.Definition;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Decides which declared setting each name, and each recorded setting, belongs to. */
final class Claims {
    private record Claim(GroupModel group, SettingModel setting, List<Recorded> found) {
        /** A setting that keeps its recorded name has the better right to it. */
        boolean isIncumbent() {
            return found.stream()
                    .anyMatch(recorded -> recorded.latest().name().equals(setting.name())
                            && recorded.lock().group().equals(group.name()));
        }
    }

    final List<SettingCheck> checks = new ArrayList<>();
    final List<Finding> findings = new ArrayList<>();
    /** The group that declares each name, a former or faulty one too. */
    private final Map<String, String> groupsByName = new HashMap<>();

    private final Map<String, Claim> owners = new HashMap<>();
    private final Map<String, Set<String>> unseen;

    /** {@code unseen} has, by group, the names that the recorded classes outside this compile declare. */
    Claims(List<GroupModel> groups, LockIndex index, Map<String, Set<String>> unseen) {
        this.unseen = unseen;
        List<Claim> claims = new ArrayList<>();
        for (GroupModel group : groups) {
            group.unreadNames().forEach(name -> groupsByName.put(name, group.name()));
            group.settings()
                    .forEach(setting -> claims.add(new Claim(
                            group, setting, index.find(setting.definition().names(), group.name()))));
        }
        claims.sort(Comparator.<Claim, Boolean>comparing(claim -> !claim.isIncumbent())
                .thenComparing(claim -> claim.found().size()));
        claims.forEach(this::settle);
    }

    /** The group in this compile that has one of a recorded setting's names. */
    Optional<String> groupOf(LockedSetting setting) {
        return setting.latest().names().stream()
                .map(groupsByName::get)
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** The group outside this compile whose class has one of a recorded setting's names. */
    Optional<String> unseenGroupOf(LockedSetting setting) {
        return unseenGroupOf(setting.latest().names());
    }

    private Optional<String> unseenGroupOf(Collection<String> names) {
        return unseen.keySet().stream()
                .filter(group -> names.stream().anyMatch(requireNonNull(unseen.get(group))::contains))
                .findFirst();
    }

    private void settle(Claim claim) {
        SettingModel setting = claim.setting();
        Set<String> names = new LinkedHashSet<>(setting.definition().names());
        claim.found().forEach(recorded -> names.addAll(recorded.latest().names()));
        Optional<Finding> conflict = names.stream()
                .flatMap(name -> conflictOver(name, claim).stream())
                .findFirst()
                .or(() -> joinsTwo(claim));
        for (String name : names) {
            groupsByName.putIfAbsent(name, claim.group().name());
            owners.putIfAbsent(name, claim);
        }
        if (conflict.isPresent()) {
            findings.add(conflict.get().concerning(setting.site()));
        } else {
            checks.add(new SettingCheck(
                    claim.group(),
                    setting,
                    claim.found().isEmpty() ? null : claim.found().get(0)));
        }
    }

    private Optional<Finding> conflictOver(String name, Claim claim) {
        SettingModel setting = claim.setting();
        boolean isAlias = setting.definition().aliases().contains(name);
        String subject = isAlias ? "The alias " + name + " of " + setting.name() : "The name " + name;
        Site site = setting.site().at(isAlias ? "aliases" : "name");
        if (claim.group().header().retired().contains(name)) {
            return taken(
                    site,
                    subject + " is also listed as retired.\n  Remove \""
                            + claim.group().header().shortName(name) + "\" from retired, or remove the field.");
        }
        Claim owner = owners.get(name);
        if (owner != null
                && isAlias
                && !claim.found().isEmpty()
                && owner.found().equals(claim.found())) {
            return taken(
                    site,
                    "Both " + owner.setting().name() + " and " + setting.name() + " claim to be " + name
                            + ", as if it were split in two. Its rules can follow only one.\n  If the setting has moved here, remove its old field. Otherwise remove the aliases and the versions of both."
                            + MergeOffer.of(
                                    claim.group(),
                                    List.of(claim.found().get(0).latest()),
                                    List.of(owner.setting(), setting)));
        }
        Optional<String> other = owner != null
                ? Optional.of(
                        owner.setting().name() + " (" + owner.group().type().simpleName() + "."
                                + owner.setting().field() + ")")
                : unseenGroupOf(List.of(name)).map(group -> "a setting of the group " + group);
        return other.flatMap(holder -> taken(
                site,
                subject + " belongs to " + holder + ". A name stays with its setting for good.\n  "
                        + (isAlias
                                ? "Remove the alias or, if that setting has moved here, its old field."
                                : "Choose another name.")));
    }

    private static Optional<Finding> joinsTwo(Claim claim) {
        if (claim.found().size() < 2) {
            return Optional.empty();
        }
        List<String> keys = claim.found().stream()
                .map(recorded -> recorded.setting().key())
                .distinct()
                .toList();
        if (keys.size() == 1) {
            return taken(
                    claim.setting().site().at("aliases"),
                    "Two branches have changed " + keys.get(0)
                            + " in different ways, and one of them has moved it. It is now "
                            + claim.found().stream()
                                    .map(recorded -> recorded.latest().name() + " "
                                            + recorded.latest().version() + " in the lock of "
                                            + recorded.lock().group())
                                    .collect(joining(", and "))
                            + ".\n  Restore both locks from the branch that you merge into, give your own change the next version, and record.");
        }
        return taken(
                claim.setting().site().at("aliases"),
                "The names of " + claim.setting().name() + " lead to different recorded settings: "
                        + claim.found().stream()
                                .map(recorded -> recorded.latest().name())
                                .collect(joining(" and "))
                        + ". An alias cannot merge them.\n  Keep at most one of the aliases. For a merge, remove them all, and the version."
                        + MergeOffer.of(
                                claim.group(),
                                claim.found().stream()
                                        .map(Recorded::latest)
                                        .sorted(Comparator.comparing(Definition::name))
                                        .toList(),
                                List.of(claim.setting())));
    }

    private static Optional<Finding> taken(Site site, String message) {
        return Optional.of(Finding.error(Tag.NAME_TAKEN, site, message));
    }
}
