package dev.pawl.processor.read.upgrade;

import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.model.Versions;
import dev.pawl.processor.model.Naming;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.model.SourceModel;
import dev.pawl.processor.report.Fault;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import dev.pawl.version.Version;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds in the lock the settings that an upgrade method names in {@code from}, and the version of each. */
final class MergeSources {
    private final Function<List<String>, Optional<Lineage>> lock;
    private final SettingModel setting;
    private final @Nullable Lineage recorded;
    private final Site site;
    private final String method;

    MergeSources(Function<List<String>, Optional<Lineage>> lock, SettingModel setting, Site site, String method) {
        this.lock = lock;
        this.setting = setting;
        this.recorded = lock.apply(setting.definition().names()).orElse(null);
        this.site = site;
        this.method = method;
    }

    /** The version at which a method without {@code to} runs. */
    Version firstVersion() {
        if (recorded == null && setting.definition().version().major() > 1) {
            throw fault(
                    "to",
                    " makes the new setting " + setting.name()
                            + ".\n  Remove that setting's version, so that it starts at 1.0.");
        }
        return (recorded == null ? setting.definition() : recorded.versions().get(0)).version();
    }

    /** A name with a dot may also be a path into a section. */
    Optional<Lineage> find(String prefix, String written) {
        return lock.apply(List.of(Naming.fullName(prefix, written)))
                .or(() -> lock.apply(List.of(prefix + "." + written)));
    }

    /** Once the merge is recorded, each source stays at the version that it had then. */
    List<SourceModel> resolve(String prefix, List<String> written, Version at, boolean isNewSetting) {
        List<Lineage> found = written.stream()
                .map(name -> find(prefix, name)
                        .orElseThrow(() -> fault(
                                "from",
                                " takes " + Phrases.quote(Naming.fullName(prefix, name))
                                        + ", which is not in the lock.\n  Name each source as it was last recorded.")))
                .toList();
        if (Set.copyOf(found).size() < found.size()) {
            throw fault("from", " takes one setting twice.\n  Name each source once.");
        }
        Merge known = recorded == null
                ? null
                : Merge.allIn(recorded.latest()).stream()
                        .filter(merge -> merge.at().equals(at))
                        .findFirst()
                        .orElse(null);
        if (known != null) {
            return asRecorded(found, known);
        }
        checkCanBeAdded(found, at, isNewSetting);
        return found.stream()
                .map(source -> modelOf(source, source.latest().version()))
                .toList();
    }

    private void checkCanBeAdded(List<Lineage> found, Version at, boolean isNewSetting) {
        if (recorded == null) {
            if (!isNewSetting) {
                throw fault(
                        "to",
                        " leads to " + at + ", but " + setting.name()
                                + " is not in the lock.\n  If it is new, remove to. If it was renamed, list its former name in aliases.");
            }
        } else if (isNewSetting || !Versions.isBelow(recorded.latest().version(), at)) {
            Version next = Versions.nextMajor(recorded.latest().version());
            throw fault(
                    "to",
                    " would never run, because " + setting.name() + " is recorded at "
                            + recorded.latest().version()
                            + " without it.\n  If no registry has seen that version, restore the lock from before it, and record again."
                            + "\n  Otherwise set version = \"" + next + "\" on the setting and to = \"" + next
                            + "\" here, and take the setting itself as a source too.");
        } else if (!found.contains(recorded)) {
            throw fault(
                    "from",
                    " would replace the stored values of " + setting.name() + ".\n  Add \""
                            + setting.place().shortName(recorded.latest().name())
                            + "\" to from, with a parameter for it.");
        } else if (!Versions.nextMajor(recorded.latest().version()).equals(at)) {
            throw fault(
                    "to",
                    " takes " + setting.name() + " as it is recorded, at "
                            + recorded.latest().version() + ".\n  Set to = \""
                            + Versions.nextMajor(recorded.latest().version())
                            + "\", or record the versions between first.");
        }
    }

    private List<SourceModel> asRecorded(List<Lineage> found, Merge known) {
        List<SourceModel> sources = found.stream()
                .flatMap(lineage -> known.sources().stream()
                        .filter(source -> lineage.latest().names().contains(source.name()))
                        .flatMap(source -> modelOf(source).stream()))
                .toList();
        if (sources.size() != found.size() || sources.size() != known.sources().size()) {
            throw fault(
                    "from",
                    " is recorded with the sources "
                            + Phrases.and(known.sources().stream()
                                    .map(Object::toString)
                                    .toList())
                            + ", and a registry may have run it.\n  Name just those. If no registry has, restore the lock from before the method, and record again.");
        }
        return sources;
    }

    private Optional<SourceModel> modelOf(Merge.Source source) {
        return lock.apply(List.of(source.name()))
                .filter(lineage -> lineage.find(source.version()).isPresent())
                .map(lineage -> modelOf(lineage, source.version()));
    }

    private SourceModel modelOf(Lineage whole, Version version) {
        Lineage lineage = whole.until(version);
        Map<Version, List<SourceModel>> merges = new TreeMap<>();
        for (Merge merge : Merge.allIn(lineage.latest())) {
            merges.put(
                    merge.at(),
                    merge.sources().stream()
                            .flatMap(source -> modelOf(source).stream())
                            .toList());
        }
        merges.values().removeIf(List::isEmpty);
        return new SourceModel(lineage, whole.latest().names(), merges);
    }

    private Fault fault(String attribute, String message) {
        return new Fault(Tag.BAD_UPGRADE, site.at(attribute), method + message);
    }
}
