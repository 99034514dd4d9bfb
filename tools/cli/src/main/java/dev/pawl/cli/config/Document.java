package dev.pawl.cli.config;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.pawl.cli.config.KnownSettings.Named;
import dev.pawl.cli.config.syntax.Node;
import dev.pawl.cli.files.FileFormat;
import dev.pawl.internal.file.PropertiesFile;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.Found;
import dev.pawl.internal.local.KeyFinding;
import dev.pawl.internal.local.KeySource;
import dev.pawl.internal.local.LocalKeys;
import dev.pawl.internal.local.LocalReading;
import dev.pawl.internal.local.LocalValueFinder;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.type.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One document of a config file, and what the runtime makes of its keys. */
final class Document {
    /**
     * A key with a single value.
     *
     * @param key as a properties file would have it, with the name of its group
     * @param named null if it means no setting
     * @param under a setting whose key is above this one, though the setting has no such part
     */
    record Entry(
            Document document,
            String key,
            Node node,
            @Nullable Named named,
            KnownSettings.@Nullable Setting under) {
        /** The key without a group's name that the file leaves out. */
        String written() {
            return key.substring(document.prefix.length());
        }

        /** Whether only the running application knows its value. */
        boolean isOpen() {
            return node.kind == Node.Kind.UNREADABLE || Placeholders.anyIn(node);
        }

        Remark remark(Remark.Level level, Remark.Kind kind, String setting, String message) {
            return new Remark(document.file.toString(), document.file.lineOf(node), level, kind, setting, message);
        }
    }

    final ConfigFile file;
    final Node root;
    final List<Entry> entries = new ArrayList<>();

    /** The entries of each setting, by its current name. */
    final Map<String, List<Entry>> bySetting = new LinkedHashMap<>();

    /** Those that repeat the key of a setting. */
    final List<Entry> repeated = new ArrayList<>();

    final List<KeyFinding> findings = new ArrayList<>();

    /** By the settings' names. */
    final Map<String, Found> values = new HashMap<>();

    private final KnownSettings known;
    private final String prefix;
    private final Map<String, Entry> byKey = new LinkedHashMap<>();

    Document(ConfigFile file, Node root, KnownSettings known) {
        this.file = file;
        this.root = root;
        this.known = known;
        this.prefix = known.prefix(file.hasVariables());
        root.children().forEach(child -> flatten(child, prefix + child.key, null));
    }

    private void flatten(Node node, String key, KnownSettings.@Nullable Setting under) {
        Named named = known.find(key).orElse(null);
        if (node.children().isEmpty()) {
            add(new Entry(this, key, node, named, under));
            return;
        }
        KnownSettings.Setting owner = named == null ? under : named.setting();
        for (Node child : node.children()) {
            // Only to Spring does a dot in the key of a map lead further down.
            boolean isLiteral = owner != null && !mayBeSprings() && child.key.matches("[^\\[].*[.\\[].*|\\..*");
            flatten(
                    child,
                    key
                            + (node.kind == Node.Kind.LIST
                                    ? child.key
                                    : isLiteral ? "[" + child.key + "]" : "." + child.key),
                    owner);
        }
    }

    private void add(Entry entry) {
        if (entry.named == null && entry.node.isBlank()) {
            return;
        }
        entries.add(entry);
        Entry earlier = byKey.put(entry.key, entry);
        if (entry.named != null) {
            bySetting
                    .computeIfAbsent(entry.named.setting().name(), name -> new ArrayList<>())
                    .add(entry);
            if (earlier != null) {
                repeated.add(entry);
            }
        }
    }

    /** Spring reads no JSON file, and its keys start with their group. */
    boolean mayBeSprings() {
        return file.format != FileFormat.JSON && known.topLevel == null;
    }

    /** The condition under which it holds, such as the name of a Spring profile. It is empty if it always does. */
    String condition() {
        return entries.stream()
                .filter(entry -> entry.named == null
                        && PropertiesFile.PROFILE_KEY.matcher(entry.written()).matches())
                .map(entry -> entry.node.text)
                .collect(joining(","));
    }

    /** The setting whose name a key starts with, though the setting has no such part. */
    Optional<KnownSettings.Setting> settingAbove(Entry unknown) {
        int dot = unknown.key.lastIndexOf(file.hasVariables() ? '_' : '.');
        return Optional.ofNullable(unknown.under)
                .or(() -> known.find(unknown.key.substring(0, Math.max(0, dot)))
                        .map(Named::setting)
                        .filter(setting -> setting.definition().type().present().plain() instanceof Shape.RecordOf));
    }

    Entry entryOf(String key) {
        return requireNonNull(byKey.get(key), key);
    }

    /** {@code beneath} gives the value that a setting has without this document, by its name. */
    void read(Function<String, Json> beneath) {
        Map<String, KeySource.Entry> texts = new LinkedHashMap<>();
        byKey.forEach((key, entry) -> texts.put(key, textOf(entry)));
        UnaryOperator<String> spelling = file.hasVariables() ? Names::upperSnake : UnaryOperator.identity();
        for (KnownSettings.Group group : known.groups) {
            List<Proposal> settings = group.code().settings();
            LocalReading reading = LocalKeys.of(List.of(KeySource.of(texts, spelling)))
                    .read(
                            group.code(),
                            position -> beneath.apply(settings.get(position).name()));
            reading.findings().stream()
                    .distinct()
                    .filter(this::concernsItsGroup)
                    .forEach(findings::add);
            for (int position = 0; position < settings.size(); position++) {
                Found found = reading.values().get(position).localDefault();
                if (found != null) {
                    values.put(settings.get(position).name(), found);
                }
            }
        }
        findFormerSpellings();
    }

    /** The keys of each setting that the runtime has taken for current ones, though they are spelt as a former name. */
    private void findFormerSpellings() {
        bySetting.forEach((setting, own) -> {
            List<String> keys = own.stream()
                    .filter(entry -> WrittenName.isFormerSpelling(entry, known))
                    .map(Entry::key)
                    .toList();
            if (!keys.isEmpty()) {
                findings.add(
                        new KeyFinding(KeyFinding.Kind.FORMER_KEY, LocalValueFinder.Role.DEFAULT, setting, keys, ""));
            }
        });
    }

    /** A key that one group does not know may be another's. */
    private boolean concernsItsGroup(KeyFinding finding) {
        boolean isUnused =
                finding.kind() == KeyFinding.Kind.UNKNOWN_KEY || finding.kind() == KeyFinding.Kind.RETIRED_KEY;
        return !isUnused || entryOf(finding.keys().get(0)).named == null;
    }

    private static KeySource.Entry textOf(Entry entry) {
        if (entry.isOpen()) {
            Optional<String> fallback = Placeholders.fallbackOf(entry.node);
            return new KeySource.Entry(
                    fallback.orElse(""),
                    fallback.isPresent() ? KeySource.Form.TEXT : KeySource.Form.UNKNOWN,
                    entry.written());
        }
        return new KeySource.Entry(
                entry.node.text,
                entry.node.kind == Node.Kind.NULL ? KeySource.Form.NULL : KeySource.Form.TEXT,
                entry.written());
    }
}
