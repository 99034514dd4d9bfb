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
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the changes that give some keys of a document a setting's name and value, in the style that they have. */
final class KeyChanges {
    private final Document document;
    private final KnownSettings known;

    /** The settings whose values are written anew, and not part by part. */
    private final Predicate<Setting> isReplacedWhole;

    private @Nullable KeyStyle usualStyle;

    KeyChanges(Document document, KnownSettings known, Predicate<Setting> isReplacedWhole) {
        this.document = document;
        this.known = known;
        this.isReplacedWhole = isReplacedWhole;
    }

    private Collection<List<Entry>> byKeyOfName(List<Entry> entries) {
        return entries.stream()
                .collect(groupingBy(entry -> WrittenName.of(entry, known).node(), LinkedHashMap::new, toList()))
                .values();
    }

    List<Change> removalOf(List<Entry> entries) {
        return byKeyOfName(entries).stream()
                .<Change>map(under ->
                        new Change.Remove(WrittenName.of(under.get(0), known).node()))
                .toList();
    }

    /** With no {@code value}, the texts stay as they are. */
    List<Change> put(Setting setting, List<Entry> entries, @Nullable Typed value) {
        if (known.asInFile(setting.name()).isEmpty()) {
            return List.of();
        }
        Map<String, String> renames = setting.past()
                .renamesSince(requireNonNull(entries.get(0).named()).match().name());
        Map<Entry, Typed.Part> parts = new HashMap<>();
        if (value != null) {
            entries.forEach(
                    entry -> value.at(requireNonNull(entry.named()).match().path(), renames)
                            .ifPresent(part -> parts.put(entry, part)));
            if (isReplacedWhole.test(setting) || parts.size() < entries.size()) {
                List<Change> changes = new ArrayList<>(removalOf(entries));
                changes.set(0, whole(setting, entries.get(0), value, false));
                return changes;
            }
        }
        return byKeyOfName(entries).stream()
                .map(under -> partByPart(setting, under, parts))
                .toList();
    }

    /** {@code entries} are those under one key. One that has none of the {@code parts} keeps its text. */
    private Change partByPart(Setting setting, List<Entry> entries, Map<Entry, Typed.Part> parts) {
        WrittenName name = WrittenName.of(entries.get(0), known);
        Map<Node, String> keys = new LinkedHashMap<>(Map.of(name.node(), name.rest()));
        Map<Node, Json> values = new LinkedHashMap<>();
        for (Entry entry : entries) {
            Typed.Part part = parts.get(entry);
            if (part != null && (!part.value().isWrittenAs(entry.node().text) || changesKind(part.value(), entry))) {
                values.put(entry.node(), part.value().forFile());
            }
            if (part != null && part.renamed().isPresent()) {
                renameComponent(entry.node(), name, part.renamed().get(), keys);
            }
        }
        String rest = requireNonNull(keys.remove(name.node()));
        return new Change.Put(
                name.node(), respell(name, setting), rest, keys, values, false, listForm(setting, entries.get(0)));
    }

    /** Puts the last key on the way to a leaf that has the component's former name, with the present one in its place. */
    private void renameComponent(
            Node leaf, WrittenName name, Map.Entry<String, String> rename, Map<Node, String> keys) {
        Pattern former = Pattern.compile(
                "(?s)(.*(?<![\\p{L}\\p{N}-]))(" + TypeSchema.spellingsOf(rename.getKey()) + ")(?![\\p{L}\\p{N}-])(.*)");
        for (Node node = leaf; !node.equals(name.node().parent); node = requireNonNull(node.parent)) {
            Matcher key = former.matcher(node.equals(name.node()) ? name.rest() : document.file.keyAsWritten(node));
            if (key.matches()) {
                KeyStyle style = document.file.hasVariables()
                        ? KeyStyle.UPPER
                        : KeyStyle.of(key.group(2), rename.getKey())
                                .or(name::style)
                                .orElseGet(this::usualStyle);
                keys.put(node, key.group(1) + style.spell(rename.getValue()) + key.group(3));
                return;
            }
        }
    }

    /** To a reader of JSON, 1 is not true, and 5 is not "5". */
    private boolean changesKind(Typed part, Entry entry) {
        return document.file.format == FileFormat.JSON
                ? !entry.node()
                        .valueSpan()
                        .in(document.file.lines.text)
                        .equals(part.forFile().toString())
                : part.value() instanceof Json.Bool && entry.node().text.matches("[01]");
    }

    Change whole(Setting setting, Entry entry, Typed value, boolean keepsOld) {
        WrittenName name = WrittenName.of(entry, known);
        return new Change.Put(
                name.node(),
                respell(name, setting),
                "",
                Map.of(),
                Map.of(name.node(), value.forFile()),
                keepsOld,
                listForm(setting, entry));
    }

    /**
     * Where a text has become a list under the same name, {@code a,b} could be from either side. Variables then get JSON,
     * because the items of two files would mix in one environment.
     */
    private Change.ListForm listForm(Setting setting, Entry old) {
        if (old.node().text.matches("(?s)[\\[{].*")
                && !requireNonNull(old.named()).setting().past().wasText()) {
            return Change.ListForm.JSON;
        } else if (setting.past().readsOldValuesUnder(setting.name())) {
            return document.file.hasVariables() ? Change.ListForm.JSON : Change.ListForm.KEYS;
        }
        return Change.ListForm.COMMAS;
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
