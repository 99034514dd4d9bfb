package dev.pawl.cli.config;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.pawl.cli.config.Document.Entry;
import dev.pawl.cli.config.KnownSettings.Setting;
import dev.pawl.cli.config.syntax.Change;
import dev.pawl.cli.config.syntax.Node;
import dev.pawl.cli.files.FileFormat;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.Found;
import dev.pawl.internal.local.KeyFinding;
import dev.pawl.internal.local.KeyFinding.Kind;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.rules.Eras;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the changes that bring one document up to date. {@link Obstacles} says whether they can be made. */
final class UpdatePlanner {
    static final Set<Kind> OUT_OF_DATE = Set.of(Kind.FORMER_KEY, Kind.OLD_FORM, Kind.MISSING_METHOD, Kind.MERGED_KEYS);

    private final Document document;
    private final KnownSettings known;

    /** The settings whose values are written anew, and not part by part. */
    private final Predicate<Setting> isReplacedWhole;

    private @Nullable KeyStyle usualStyle;

    UpdatePlanner(Document document, KnownSettings known, Predicate<Setting> isReplacedWhole) {
        this.document = document;
        this.known = known;
        this.isReplacedWhole = isReplacedWhole;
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

    /** The keys under one name get the current name and meaning. Those under another name agree with them, and go. */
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
                        && readsOldValues(setting, kept));
        Optional<Typed> value = valueOf(setting);
        List<Change> changes = new ArrayList<>();
        boolean isRenamed = !kept.equals(setting.name())
                || entries.stream().anyMatch(entry -> WrittenName.isFormerSpelling(entry, known));
        if (converts ? value.isPresent() : isRenamed) {
            changes.addAll(put(setting, entries, converts ? value.orElseThrow() : null));
        }
        if (!changes.isEmpty() || !converts) {
            byName.values().forEach(others -> changes.addAll(removalOf(others)));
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

    /** Whether a value under this name may be from before a conversion, which the setting's current key would not allow for. */
    private static boolean readsOldValues(Setting setting, String name) {
        Lineage lineage = setting.code().lineage();
        return lineage.conversions().entrySet().stream()
                .anyMatch(each -> !each.getValue().givesUnit()
                        && new Eras(lineage)
                                .before(each.getKey())
                                .filter(before -> before.name().equals(name))
                                .isPresent());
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
            changes.add(whole(setting, first, value.get(), gone.isEmpty()));
            removalOf(gone).stream()
                    .filter(removal -> !removal.node().equals(changes.get(0).node()))
                    .forEach(changes::add);
            gone.forEach(entry -> claimed.add(WrittenName.of(entry, known).node()));
        }
        List<String> keys = entries.stream()
                .map(entry -> WrittenName.of(entry, known).text())
                .distinct()
                .toList();
        return new Update(
                document,
                setting,
                entries,
                Update.Kind.MERGE,
                setting.name() + " is now made from " + Phrases.and(keys) + ".",
                changes,
                null);
    }

    private static boolean isGone(Entry source, Setting target) {
        Setting setting = requireNonNull(source.named()).setting();
        return setting.isRetired() || setting.equals(target);
    }

    private Collection<List<Entry>> byKeyOfName(List<Entry> entries) {
        return entries.stream()
                .collect(groupingBy(entry -> WrittenName.of(entry, known).node(), LinkedHashMap::new, toList()))
                .values();
    }

    private List<Change> removalOf(List<Entry> entries) {
        return byKeyOfName(entries).stream()
                .<Change>map(under ->
                        new Change.Remove(WrittenName.of(under.get(0), known).node()))
                .toList();
    }

    /** With no {@code value}, the texts stay as they are. */
    private List<Change> put(Setting setting, List<Entry> entries, @Nullable Typed value) {
        if (known.asInFile(setting.name()).isEmpty()) {
            return List.of();
        }
        boolean keepsParts = value == null
                || (!isReplacedWhole.test(setting)
                        && entries.stream()
                                .allMatch(entry -> partOf(value, entry).isPresent()));
        if (value != null && !keepsParts) {
            List<Change> changes = new ArrayList<>(removalOf(entries));
            changes.set(0, whole(setting, entries.get(0), value, false));
            return changes;
        }
        List<Change> changes = new ArrayList<>();
        for (List<Entry> under : byKeyOfName(entries)) {
            Map<Node, Json> values = new LinkedHashMap<>();
            for (Entry entry : value == null ? List.<Entry>of() : under) {
                partOf(requireNonNull(value), entry)
                        .filter(part -> !part.isWrittenAs(entry.node().text) || changesKind(part, entry))
                        .ifPresent(part -> values.put(entry.node(), part.forFile()));
            }
            WrittenName name = WrittenName.of(under.get(0), known);
            changes.add(new Change.Put(
                    name.node(), respell(name, setting), name.rest(), values, false, mayUseCommas(setting)));
        }
        return changes;
    }

    /** To a reader of JSON, 1 is not true, and 5 is not "5". */
    private boolean changesKind(Typed part, Entry entry) {
        return document.file.format == FileFormat.JSON
                ? !entry.node()
                        .valueSpan()
                        .in(document.file.lines.text)
                        .equals(part.value().toString())
                : part.value() instanceof Json.Bool && entry.node().text.matches("[01]");
    }

    private static Optional<Typed> partOf(Typed value, Entry entry) {
        return value.at(requireNonNull(entry.named()).match().path());
    }

    private Change whole(Setting setting, Entry entry, Typed value, boolean keepsOld) {
        WrittenName name = WrittenName.of(entry, known);
        return new Change.Put(
                name.node(),
                respell(name, setting),
                "",
                Map.of(name.node(), value.forFile()),
                keepsOld,
                mayUseCommas(setting));
    }

    /** Where a text has become a list under the same name, {@code a,b} could be from either side. */
    private static boolean mayUseCommas(Setting setting) {
        return !readsOldValues(setting, setting.name());
    }

    private List<String> respell(WrittenName old, Setting setting) {
        return old.respell(
                known.asInFile(setting.name()).orElseThrow(), document.file.hasVariables(), this::usualStyle);
    }

    /**
     * The style of most of the document's settings. A properties file may hold overrides, whose keys must be exact, so only in
     * another format do the keys of other programs count.
     */
    private KeyStyle usualStyle() {
        if (usualStyle == null) {
            Stream<Optional<KeyStyle>> ofSettings = document.bySetting.values().stream()
                    .map(entries -> WrittenName.of(entries.get(0), known).style());
            usualStyle = commonest(ofSettings)
                    .or(() -> commonest(document.entries.stream()
                            .filter(entry -> entry.named() == null && document.file.format != FileFormat.PROPERTIES)
                            .map(entry -> KeyStyle.of(entry.node().key))))
                    .orElse(KeyStyle.DECLARED);
        }
        return usualStyle;
    }

    private static Optional<KeyStyle> commonest(Stream<Optional<KeyStyle>> styles) {
        return styles
                .flatMap(Optional::stream)
                .collect(groupingBy(style -> style, () -> new EnumMap<>(KeyStyle.class), counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }
}
