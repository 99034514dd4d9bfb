package dev.pawl.internal.archive;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import dev.pawl.internal.file.TextFiles;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonReader;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.ClientRows;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.GroupSchema;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.store.Head;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.matrix.ClientRow;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads and checks a whole file, and lists every bad entry with its line. */
public final class ArchiveReader implements JsonReader.Visitor {
    private static final List<String> LISTS = List.of("settings", "rules", "groups", "clients", "history");

    private record PendingRule(String setting, StoredRule rule, int line) {}

    private record Fault(int line, String message) {}

    private final ArchiveKind kind;
    private final List<Fault> faults = new ArrayList<>();
    private final Set<String> keys = new HashSet<>();
    private final Map<Long, SettingRow> settings = new TreeMap<>();
    private final Map<String, SettingRow> named = new HashMap<>();
    private final List<PendingRule> pending = new ArrayList<>();
    private final Map<String, GroupSchema> groups = new TreeMap<>();
    private final Map<String, ClientRow> clients = new TreeMap<>();
    private final HistoryReader history = new HistoryReader();
    /**
     * The text of each setting that could not be read. It keeps that setting's rules from getting errors of their own.
     */
    private final List<String> unreadSettings = new ArrayList<>();

    private long revision;

    private ArchiveReader(ArchiveKind kind) {
        this.kind = kind;
    }

    public static Archive read(ArchiveKind kind, Path file) {
        ArchiveReader reader = new ArchiveReader(kind);
        try (Reader text = TextFiles.open(file, Limits.IMPORT_BYTES)) {
            JsonReader.stream(text, reader);
            return reader.finish();
        } catch (UncheckedIOException e) {
            throw TextFiles.cannot("read " + file, requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw TextFiles.cannot("read " + file, e);
        } catch (PawlException e) {
            throw new PawlException("Cannot read " + file + ". " + e.getMessage(), e);
        }
    }

    @Override
    public void member(String key, Json value, int line) {
        keys.add(key);
        if (key.equals(kind.key) || key.equals("revision")) {
            int known = faults.size();
            attempt(line, () -> new Json.Obj(Map.of(key, value)).get(key, Json::asLong));
            if (faults.size() > known) {
                return;
            } else if (key.equals("revision")) {
                revision = value.asLong();
            } else if (value.asLong() != ArchiveKind.FORMAT) {
                throw new PawlException(Phrases.otherFormat("It", value.asLong(), ArchiveKind.FORMAT));
            }
        } else {
            misplaced(key, line);
        }
    }

    @Override
    public void array(String key, int line) {
        keys.add(key);
        if (!LISTS.contains(key)) {
            misplaced(key, line);
        }
    }

    private void misplaced(String key, int line) {
        if (!Json.mayBePassedOver(key)) {
            faults.add(new Fault(
                    line, "The key " + Phrases.quote(key) + " is unknown, or has a value of the wrong kind."));
        }
    }

    @Override
    public void item(String key, Json item, int line) {
        int known = faults.size();
        attempt(line, () -> {
            switch (key) {
                case "settings" -> setting(item.withKeysAmong("id", "revision", "versions"));
                case "rules" -> rule(item.withKeysAmong("setting", "when", "value", "damaged", "earlier"), line);
                case "groups" -> once(groups, item.get("group", Json::asString), GroupSchema.fromJson(item), "group");
                case "clients" ->
                    once(clients, item.get("clientType", Json::asString), ClientRows.fromJson(item), "client type");
                case "history" -> history.add(item);
                default -> {}
            }
        });
        if (key.equals("settings") && faults.size() > known) {
            unreadSettings.add(item.toString());
        }
    }

    private void setting(Json item) {
        SettingRow row = new SettingRow(
                item.get("id", Json::asLong),
                item.get("revision", Json::asLong),
                Lineage.fromJson(item.get("versions")));
        if (row.id() < 1) {
            throw new PawlException("The id " + row.id() + " is not positive.");
        }
        once(settings, row.id(), row, "id");
        row.latest().names().forEach(name -> once(named, name, row, "name"));
    }

    private void rule(Json item, int line) {
        pending.add(new PendingRule(
                item.get("setting", Json::asString).intern(),
                StoredRule.fromValues(Conditions.fromJson(item.get("when")), item),
                line));
    }

    private void place(PendingRule entry, Map<Long, Map<Conditions, StoredRule>> rules) {
        SettingRow row = named.get(entry.setting());
        if (row == null && unreadSettings.stream().anyMatch(text -> text.contains(Phrases.inQuotes(entry.setting())))) {
            return;
        } else if (row == null || !row.name().equals(entry.setting())) {
            throw new PawlException("No setting in the file has the name " + Phrases.quote(entry.setting()) + ".");
        }
        StoredRule rule = entry.rule();
        // The value keeps its spelling, which an old reader with another type may depend on.
        if (!(rule.value() instanceof Json.Damaged)) {
            row.latest().withType(row.latest().storedType()).checkValue(type -> rule.value());
        }
        if (!row.lineage().upgrades().keySet().containsAll(rule.earlier().keySet())) {
            throw new PawlException("The rule has an earlier value for an upgrade that " + row.name() + " never had.");
        }
        Conditions conditions = row.latest().checkConditions(rule.conditions());
        once(rules.computeIfAbsent(row.id(), id -> new HashMap<>()), conditions, rule, "rule");
    }

    private Archive finish() {
        if (!keys.contains(kind.key)) {
            throw new PawlException("It is not " + kind.noun + " of Pawl: it lacks the key \"" + kind.key + "\".");
        }
        Stream.concat(Stream.of("revision"), LISTS.stream())
                .filter(key -> !keys.contains(key))
                .forEach(key -> faults.add(new Fault(1, "The key \"" + key + "\" is missing.")));
        Map<Long, Map<Conditions, StoredRule>> rules = new TreeMap<>();
        pending.forEach(entry -> attempt(entry.line(), () -> place(entry, rules)));
        long latest =
                settings.values().stream().mapToLong(SettingRow::revision).reduce(history.lastRevision(), Math::max);
        if (kind == ArchiveKind.EXPORT
                && faults.isEmpty()
                && (revision < latest
                        || (revision == 0 && !(named.isEmpty() && groups.isEmpty() && clients.isEmpty())))) {
            faults.add(new Fault(1, "The file's revision " + revision + " is lower than that of its content."));
        }
        if (!faults.isEmpty()) {
            throw new PawlException("Correct " + Phrases.count(faults.size(), "fault") + ", and try again."
                    + faults.stream()
                            .sorted(Comparator.comparingInt(Fault::line))
                            .map(fault -> "\n    line " + fault.line() + ": " + fault.message())
                            .collect(joining()));
        }
        long lastId = settings.keySet().stream().reduce(history.lastId, Math::max);
        return new Archive(
                new Head(revision, history.stampOf(revision), lastId),
                List.copyOf(settings.values()),
                rules,
                groups.values(),
                clients.values(),
                history.entries);
    }

    private void attempt(int line, Runnable step) {
        try {
            step.run();
        } catch (PawlException e) {
            faults.add(new Fault(line, String.valueOf(e.getMessage())));
        }
    }

    private static <K, V> void once(Map<K, V> map, K key, V value, String what) {
        if (map.putIfAbsent(key, value) != null) {
            throw new PawlException("The " + what + " " + key + " appears twice.");
        }
    }
}
