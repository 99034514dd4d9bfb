package dev.pawl.cli.output;

import dev.pawl.Fleet;
import dev.pawl.InstanceReport;
import dev.pawl.Internals;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import java.util.List;
import java.util.function.Function;

/** Something about instances, with the note that says which ones it leaves out. */
public record FleetAnswer<T>(List<T> items, String note, List<InstanceReport> silent) {
    /** The lines for people. */
    public String text(String ifAny, String ifNone) {
        return (items.isEmpty() ? note.equals(Fleet.UNSEEN) ? ifNone + "\n" : "" : ifAny + Phrases.lines(items) + "\n")
                + (silent.isEmpty() ? "" : Internals.silenceOf(silent) + "\n")
                + note;
    }

    public Json toJson(Function<T, Json> view) {
        return new JsonFields()
                .put("instances", JsonViews.array(items, view))
                .putUnlessEmpty("silent", Json.ofStrings(JsonViews.names(silent)))
                .put("note", note)
                .toJson();
    }
}
