package dev.pawl.cli.files;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.message.Phrases;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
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

/** Builds {@link Yaml} from the parser's events. */
final class YamlReader {
    private static final int DEPTH = 2 * Limits.VALUE_DEPTH;

    /** A value with how many values are in it, since an alias can make a short file very large. */
    private record Anchored(Yaml value, long size) {}

    private final Iterator<Event> events;
    private final FileErrors faults;
    private final long mostValues;
    private final DoubleConsumer progress;
    private final double length;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long values;
    private int line = 1;

    private YamlReader(String text, FileErrors faults, DoubleConsumer progress) {
        this.events = new Parse(LoadSettings.builder()
                        .setCodePointLimit(Integer.MAX_VALUE)
                        .build())
                .parseString(text)
                .iterator();
        this.faults = faults;
        this.mostValues = 100_000L + text.length();
        this.progress = progress;
        this.length = text.length();
    }

    /** The file's one document; empty, with a fault, if it cannot be read to its end. */
    static Optional<Yaml> read(FileErrors faults, DoubleConsumer progress) {
        String text = faults.readFile();
        YamlReader reader = new YamlReader(text, faults, progress);
        try {
            return Optional.of(reader.document());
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

    private Yaml document() {
        next();
        Yaml document = null;
        while (next().getEventId() == Event.ID.DocumentStart) {
            Yaml value = value(next(), 0);
            if (!(value instanceof Yaml.Text text && text.text().isEmpty())) {
                if (document != null) {
                    line = value.line();
                    throw new PawlException("A second document starts here. Give each one a file of its own.");
                }
                document = value;
            }
            next();
        }
        return document != null ? document : new Yaml.Entries(1, Map.of());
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
        (event instanceof ScalarEvent scalar ? scalar.getTag() : ((CollectionStartEvent) event).getTag())
                .ifPresent(tag -> faults.add(
                        line,
                        "The tag " + Phrases.quote(tag)
                                + " has no meaning here. Put text that starts with ! in quotes."));
        Yaml value = event instanceof ScalarEvent scalar
                ? new Yaml.Text(line, scalar.getValue(), scalar.isPlain())
                : event.getEventId() == Event.ID.SequenceStart ? items(depth) : entries(depth);
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(value, values - before)));
        return value;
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
        for (Event event = next(); event.getEventId() != Event.ID.MappingEnd; event = next()) {
            int keyLine = line;
            Yaml key = value(event, depth + 1);
            Yaml value = value(next(), depth + 1);
            if (!(key instanceof Yaml.Text name) || (name.plain() && name.text().equals("<<"))) {
                faults.add(keyLine, "A key must be a name. Write merged entries out.");
            } else if (map.entries().putIfAbsent(name.text(), new Yaml.Entry(name.text(), keyLine, value)) != null) {
                faults.add(keyLine, "The key " + Phrases.quote(name.text()) + " appears twice. Keep one.");
            }
        }
        return map;
    }
}
