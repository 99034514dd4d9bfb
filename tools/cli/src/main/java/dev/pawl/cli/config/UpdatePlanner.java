package dev.pawl.cli.config;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.pawl.cli.config.Document.Entry;
import dev.pawl.cli.config.KnownSettings.Setting;
import dev.pawl.cli.config.syntax.Change;
import dev.pawl.cli.config.syntax.Node;
import dev.pawl.internal.local.Found;
import dev.pawl.internal.local.KeyFinding;
import dev.pawl.internal.local.KeyFinding.Kind;
import dev.pawl.internal.message.Phrases;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Works out the changes that bring one document up to date. {@link Obstacles} says whether they can be made. */
final class UpdatePlanner {
    static final Set<Kind> OUT_OF_DATE = Set.of(Kind.FORMER_KEY, Kind.OLD_FORM, Kind.MISSING_METHOD, Kind.MERGED_KEYS);

    private final Document document;
    private final KnownSettings known;
    private final KeyChanges keys;

    UpdatePlanner(Document document, KnownSettings known, Predicate<Setting> isReplacedWhole) {
        this.document = document;
        this.known = known;
        this.keys = new KeyChanges(document, known, isReplacedWhole);
    }

    List<Update> plan() {
        Map<String, List<KeyFinding>> bySetting = document.findings.stream()
                .filter(finding -> OUT_OF_DATE.contains(finding.kind()) || isFailedMerge(finding))
                .collect(groupingBy(KeyFinding::setting, LinkedHashMap::new, toList()));
        List<Update> updates = new ArrayList<>();
        Set<Node> claimed = new HashSet<>();
        bySetting.forEach((name, findings) -> {
            Setting setting = known.named(name);
            Optional<KeyFinding> merge = findings.stream()
                    .filter(finding -> finding.kind() == Kind.MERGED_KEYS || isFailedMerge(finding))
                    .findFirst();
            updates.add(merge.map(finding -> merged(setting, finding, claimed))
                    .orElseGet(() -> renamed(setting, findings)));
        });
        return updates;
    }

    private boolean isFailedMerge(KeyFinding finding) {
        return finding.kind() == Kind.BAD_VALUE
                && entriesOf(finding).stream()
                        .anyMatch(entry -> entry.named() != null
                                && !finding.setting().isEmpty()
                                && !entry.named().setting().equals(known.named(finding.setting())));
    }

    private List<Entry> entriesOf(KeyFinding finding) {
        return finding.keys().stream().map(document::entryOf).toList();
    }

    private static String nameOf(Entry entry) {
        return requireNonNull(entry.named()).match().name();
    }

    /** Renames and converts the setting's keys. If it is given under several names, one is kept and the rest are removed. */
    private Update renamed(Setting setting, List<KeyFinding> findings) {
        Map<String, List<Entry>> byName = requireNonNull(document.bySetting.get(setting.name())).stream()
                .collect(groupingBy(UpdatePlanner::nameOf, LinkedHashMap::new, toList()));
        List<Entry> outdated = findings.stream()
                .flatMap(each -> entriesOf(each).stream())
                .distinct()
                .toList();
        String kept = byName.containsKey(setting.name()) ? setting.name() : nameOf(outdated.get(0));
        List<Entry> entries = requireNonNull(byName.remove(kept));
        boolean converts = setting.code().lineage().upgradeSince(kept).isPresent()
                || findings.stream()
                        .anyMatch(each -> each.kind() == Kind.OLD_FORM
                                && each.keys().contains(entries.get(0).key()))
                || (entries.stream().anyMatch(Entry::isOpen)
                        && !kept.equals(setting.name())
                        && setting.past().readsOldValuesUnder(kept));
        Optional<Typed> value = valueOf(setting);
        List<Change> changes = new ArrayList<>();
        boolean isRenamed = !kept.equals(setting.name())
                || entries.stream().anyMatch(entry -> WrittenName.isFormerSpelling(entry, known));
        if (converts ? value.isPresent() : isRenamed) {
            changes.addAll(keys.put(setting, entries, converts ? value.orElseThrow() : null));
        }
        if (!changes.isEmpty() || !converts) {
            byName.values().forEach(others -> changes.addAll(keys.removalOf(others)));
        }
        String key = WrittenName.of(outdated.get(0), known).text();
        String problem = key
                + (isRenamed
                        ? " is a former key of " + setting.name() + "."
                        : entries.contains(outdated.get(0))
                                ? " has its value in an old form."
                                : " is a former key, and the current one is given too.");
        List<Entry> concerned =
                Stream.concat(outdated.stream(), entries.stream()).distinct().toList();
        return new Update(
                document,
                setting,
                concerned,
                converts || !byName.isEmpty() ? Update.Kind.VALUE : Update.Kind.KEY,
                problem,
                changes,
                null);
    }

    private Optional<Typed> valueOf(Setting setting) {
        return Optional.ofNullable(document.values.get(setting.name()))
                .filter(Found::isKnown)
                .map(found -> new Typed(setting.definition().type(), found.inOrder()));
    }

    /**
     * The setting takes the place of its first source that is gone, and the others that are gone are removed.
     *
     * @param claimed the sources' keys that another part of a split has dealt with
     */
    private Update merged(Setting setting, KeyFinding finding, Set<Node> claimed) {
        List<Entry> entries = entriesOf(finding).stream()
                .sorted(Comparator.comparingInt(entry -> entry.node().start()))
                .toList();
        Optional<Typed> value = finding.isError() ? Optional.empty() : valueOf(setting);
        List<Change> changes = new ArrayList<>();
        if (value.isPresent() && known.asInFile(setting.name()).isPresent()) {
            List<Entry> gone = entries.stream()
                    .filter(entry -> isGone(entry, setting))
                    .filter(entry ->
                            !claimed.contains(WrittenName.of(entry, known).node()))
                    .toList();
            Entry first = gone.stream()
                    .filter(entry -> requireNonNull(entry.named()).setting().equals(setting))
                    .findFirst()
                    .orElse(gone.isEmpty() ? entries.get(0) : gone.get(0));
            changes.add(keys.whole(setting, first, value.get(), gone.isEmpty()));
            keys.removalOf(gone).stream()
                    .filter(removal -> !removal.node().equals(changes.get(0).node()))
                    .forEach(changes::add);
            gone.forEach(entry -> claimed.add(WrittenName.of(entry, known).node()));
        }
        List<String> written = entries.stream()
                .map(entry -> WrittenName.of(entry, known).text())
                .distinct()
                .toList();
        return new Update(
                document,
                setting,
                entries,
                Update.Kind.MERGE,
                setting.name() + " is now made from " + Phrases.and(written) + ".",
                changes,
                null);
    }

    private static boolean isGone(Entry source, Setting target) {
        Setting setting = requireNonNull(source.named()).setting();
        return setting.isRetired() || setting.equals(target);
    }
}
