package dev.pawl.internal.archive;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.Revision;
import dev.pawl.internal.type.Scalar;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the history of a file, in which each revision is followed by its changes. */
final class HistoryReader {
    final List<LogEntry> entries = new ArrayList<>();
    private @Nullable Revision current;
    long lastId;

    void add(Json item) {
        if (item.find("kind").isEmpty()) {
            // If the revision cannot be read, its changes are still checked, but get no error for that.
            current = Revision.of(lastRevision(), Instant.EPOCH, "", "");
            revision(item.withKeysAmong("revision", "time", "author", "comment"));
        } else {
            change(item.withKeysAmong("kind", "id", "subject", "detail"));
        }
    }

    private void revision(Json item) {
        long number = item.get("revision", Json::asLong);
        if (number <= lastRevision()) {
            throw new PawlException("Revision " + number + " follows " + lastRevision() + ". Revisions must ascend.");
        }
        Instant time = (Instant) item.get("time", text -> Scalar.INSTANT.parse(text.asString()));
        if (time.isBefore(Instant.EPOCH) || time.getEpochSecond() > Long.MAX_VALUE / 1_000 - 1) {
            throw new PawlException("The time " + time + " is out of range.");
        }
        Attribution attribution = new Attribution(
                item.get("author", Json::asString),
                item.find("comment").map(Json::asString).orElse(""));
        current = Revision.of(number, time, attribution.author(), attribution.comment());
    }

    private void change(Json item) {
        if (current == null) {
            throw new PawlException("A change comes before the first revision.");
        }
        String word = item.get("kind", Json::asString);
        LogEntry.Kind kind = Arrays.stream(LogEntry.Kind.values())
                .filter(known -> known.name().equals(word))
                .findFirst()
                .orElseThrow(() -> new PawlException("The kind " + Phrases.quote(word) + " is unknown."));
        LogEntry entry = new LogEntry(
                current,
                new LogEntry.Target(kind, item.get("id", Json::asLong)),
                Names.checkLabel("subject", item.get("subject", Json::asString)).intern(),
                item.get("detail").toString());
        // Parse the entry now, so that the history can show and revert whatever is imported.
        entry.describe();
        lastId = Math.max(lastId, entry.target().settingId());
        entries.add(entry);
    }

    long lastRevision() {
        return current == null ? 0 : current.number();
    }

    long stampOf(long revision) {
        return current != null && current.number() == revision ? current.stamp() : 0;
    }
}
