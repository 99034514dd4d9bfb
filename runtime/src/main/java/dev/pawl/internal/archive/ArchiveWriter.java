package dev.pawl.internal.archive;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.model.ClientRows;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.Revision;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.type.Values;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Writes a registry with one entry a line. The text depends on the content alone, not on the database. */
public final class ArchiveWriter {
    private final Writer out;
    private boolean empty;

    private ArchiveWriter(Writer out) {
        this.out = out;
    }

    /** Throws {@link UncheckedIOException} if {@code out} fails, because this runs inside a transaction. */
    public static void write(ArchiveKind kind, Reads reads, Writer out) {
        ArchiveWriter writer = new ArchiveWriter(out);
        writer.append("{\n\"" + kind.key + "\": " + ArchiveKind.FORMAT + ",\n\"revision\": "
                + reads.head().revision());
        writer.lists(reads);
        writer.append("\n}\n");
    }

    private void lists(Reads reads) {
        List<SettingRow> settings = reads.settings();
        list(
                "settings",
                () -> settings.forEach(row -> item(new JsonFields()
                        .put("id", row.id())
                        .put("revision", row.revision())
                        .put("versions", row.lineage().toJson())
                        .toJson())));
        list("rules", () -> settings.forEach(row -> rules(row, reads)));
        list("groups", () -> reads.schemas().values().forEach(schema -> item(schema.toJson())));
        list("clients", () -> reads.clients().values().forEach(row -> item(ClientRows.toJson(row))));
        AtomicLong last = new AtomicLong();
        list(
                "history",
                () -> reads.forEachEntry(0, reads.head().revision(), entry -> {
                    if (last.getAndSet(entry.revision().number())
                            != entry.revision().number()) {
                        revision(entry.revision());
                    }
                    change(entry);
                }));
    }

    private void rules(SettingRow row, Reads reads) {
        List<StoredRule> rules = reads.rulesOf(row.id());
        rules.sort(Comparator.comparing(
                StoredRule::conditions, Conditions.byPriority(row.latest().features())));
        for (StoredRule rule : rules) {
            // A value that was damaged by hand is marked, so that it cannot keep the backup from being restored.
            boolean misfit = !(rule.value() instanceof Json.Damaged)
                    && Values.misfit(row.latest().storedType(), rule.value()).isPresent();
            StoredRule marked = misfit
                    ? new StoredRule(
                            rule.conditions(), new Json.Damaged(rule.value().toString()), rule.earlier())
                    : rule;
            item(marked.putValues(new JsonFields()
                            .put("setting", row.name())
                            .put("when", rule.conditions().toJson()))
                    .toJson());
        }
    }

    private void revision(Revision revision) {
        item(new JsonFields()
                .put("revision", revision.number())
                .put("time", revision.time().toString())
                .put("author", revision.author())
                .put("comment", revision.comment().isEmpty() ? null : revision.comment())
                .toJson());
    }

    private void change(LogEntry entry) {
        item(new JsonFields()
                .put("kind", entry.target().kind().name())
                .put("id", entry.target().settingId())
                .put("subject", entry.subject())
                .put("detail", Json.parse(entry.detail()))
                .toJson());
    }

    private void list(String key, Runnable items) {
        append(",\n\"" + key + "\": [");
        empty = true;
        items.run();
        append(empty ? "]" : "\n]");
    }

    private void item(Json item) {
        append((empty ? "\n" : ",\n") + item);
        empty = false;
    }

    private void append(String text) {
        try {
            out.write(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
