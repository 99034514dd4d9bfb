package dev.pawl.cli.files;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.message.Phrases;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Tag;

/** Builds {@link Yaml} from the parser's events. */
final class YamlReader {
    private static final int DEPTH = 2 * Limits.VALUE_DEPTH;

    /** A value with how many values are in it, since an alias can make a short file very large. */
    private record Anchored(Yaml value, long size) {}

    /** Maven fills in such as {@code @project.version@} before anybody reads the file, and YAML lets no text start so. */
    private static final Pattern MAVEN_PROPERTY = Pattern.compile("(?<=[\\s\\[,])@(?=[\\w.-]++@)");

    private static final String IN_PLACE_OF_AT = "\uE5A7";

    private final boolean hidesAt;
    private final Iterator<Event> events;
    private final FileErrors faults;
    private final long mostValues;
    private final DoubleConsumer progress;
    private final double length;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long values;
    private int line = 1;

    private YamlReader(String text, FileErrors faults, DoubleConsumer progress) {
        this.hidesAt = text.contains("@")
                && !text.contains(IN_PLACE_OF_AT)
                && !text.contains("E5A7")
                && !text.contains("e5a7");
        // The parser copies what it holds of a value whenever it fills its buffer, so it must do that only a few times.
        this.events = new Parse(LoadSettings.builder()
                        .setCodePointLimit(Integer.MAX_VALUE)
                        .setBufferSize(1_024 + text.length() / 16)
                        .build())
                .parseString(hidesAt ? MAVEN_PROPERTY.matcher(text).replaceAll(IN_PLACE_OF_AT) : text)
                .iterator();
        this.faults = faults;
        this.mostValues = 100_000L + text.length();
        this.progress = progress;
        this.length = text.length();
    }

    /** The documents that have something in them; empty, with a fault, if the file cannot be read to its end. */
    static Optional<List<Yaml>> read(FileErrors faults, DoubleConsumer progress) {
        String text = faults.readFile();
        YamlReader reader = new YamlReader(text, faults, progress);
        try {
            return Optional.of(reader.documents());
        } catch (MarkedYamlEngineException e) {
            faults.add(
                    e.getProblemMark().map(YamlReader::lineOf).orElse(reader.line),
                    "This is not YAML: " + e.getProblem().strip()
                            + e.getContextMark()
                                    .map(mark -> ", in what starts at line " + lineOf(mark))
                                    .orElse("") + ". Check the indentation and the quotes.");
        } catch (ReaderException e) {
            faults.add(
                    (int) text.substring(0, text.indexOf(e.getCodePoint()) + 1)
                            .lines()
                            .count(),
                    "The character U+%04X cannot stand in YAML. Write it as an escape, in double quotes."
                            .formatted(e.getCodePoint()));
        } catch (YamlEngineException | PawlException | IllegalArgumentException e) {
            faults.add(reader.line, String.valueOf(e.getMessage()));
        }
        return Optional.empty();
    }

    private static int lineOf(Mark mark) {
        return mark.getLine() + 1;
    }

    private Event next() {
        Event event = events.next();
        line = event.getStartMark().map(YamlReader::lineOf).orElse(line);
        return event;
    }

    private List<Yaml> documents() {
        next();
        List<Yaml> documents = new ArrayList<>();
        while (next().getEventId() == Event.ID.DocumentStart) {
            Yaml value = value(next(), 0);
            if (!(value instanceof Yaml.Text text && text.text().isEmpty())) {
                documents.add(value);
            }
            next();
        }
        return documents;
    }

    private Yaml value(Event event, int depth) {
        long before = values;
        if (depth > DEPTH || values > mostValues) {
            throw new PawlException(
                    depth > DEPTH
                            ? "The values are nested too deeply."
                            : "The aliases make the file too large. Write the values out.");
        } else if (event instanceof AliasEvent alias) {
            Anchored anchored = anchors.get(alias.getAlias().getValue());
            if (anchored == null) {
                throw new PawlException("Nothing before this has the anchor "
                        + Phrases.quote(alias.getAlias().getValue()) + ". Put text that starts with * in quotes.");
            }
            values += anchored.size();
            return anchored.value();
        } else if (++values % 50_000 == 0) {
            event.getStartMark().ifPresent(mark -> progress.accept(mark.getIndex() / length));
        }
        int start = line;
        Optional<String> tag =
                event instanceof ScalarEvent scalar ? scalar.getTag() : ((CollectionStartEvent) event).getTag();
        Yaml content = event instanceof ScalarEvent scalar
                ? text(scalar)
                : event.getEventId() == Event.ID.SequenceStart ? items(depth) : entries(depth);
        Yaml value = tag.isEmpty() || (tag.get().equals(Tag.STR.getValue()) && content instanceof Yaml.Text)
                ? content
                : new Yaml.Unreadable(
                        start,
                        "The tag " + Phrases.quote(tag.get())
                                + " has no meaning here. Put text that starts with ! in quotes.");
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(value, values - before)));
        return value;
    }

    private Yaml text(ScalarEvent scalar) {
        String text = hidesAt ? scalar.getValue().replace(IN_PLACE_OF_AT, "@") : scalar.getValue();
        return scalar.isPlain() && text.startsWith("@")
                ? new Yaml.Unreadable(
                        line,
                        "Maven would fill in " + Phrases.brief(text)
                                + ". Write the value itself, or put the text in quotes.")
                : new Yaml.Text(line, text, scalar.isPlain() && scalar.getTag().isEmpty());
    }

    private Yaml items(int depth) {
        Yaml.Items list = new Yaml.Items(line, new ArrayList<>());
        for (Event event = next(); event.getEventId() != Event.ID.SequenceEnd; event = next()) {
            list.items().add(value(event, depth + 1));
        }
        return list;
    }

    private Yaml entries(int depth) {
        Yaml.Entries map = new Yaml.Entries(line, new LinkedHashMap<>(4));
        List<Yaml> merged = new ArrayList<>(0);
        for (Event event = next(); event.getEventId() != Event.ID.MappingEnd; event = next()) {
            int keyLine = line;
            Yaml key = value(event, depth + 1);
            Yaml value = value(next(), depth + 1);
            if (!(key instanceof Yaml.Text name)) {
                faults.add(keyLine, "A key must be a name. Put it in quotes.");
            } else if (name.plain() && name.text().equals("<<")) {
                merged.addAll(value instanceof Yaml.Items several ? several.items() : List.of(value));
            } else if (map.entries().putIfAbsent(name.text(), new Yaml.Entry(name.text(), name.plain(), keyLine, value))
                    != null) {
                faults.add(keyLine, "The key " + Phrases.quote(name.text()) + " appears twice. Keep one.");
            }
        }
        // The map's own keys win, and then those that are merged first.
        for (Yaml other : merged) {
            faults.attempt(map.line(), other::asEntries)
                    .ifPresent(entries -> entries.forEach(map.entries()::putIfAbsent));
        }
        return map;
    }
}
