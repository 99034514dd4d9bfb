package dev.pawl.cli.files;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.message.Phrases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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
public final class YamlReader {
    private static final int DEPTH = 2 * Limits.VALUE_DEPTH;

    /** A value with how many values are in it, since an alias can make a short file very large. */
    private record Anchored(Yaml value, long size) {}

    /** Maven fills in such as {@code @project.version@} before anybody reads the file, and YAML lets no text start so. */
    private static final Pattern MAVEN_PROPERTY = Pattern.compile("(?<=[\\s\\[,])@(?=[\\w.-]++@)");

    private static final String IN_PLACE_OF_AT = "\uE5A7";

    private final boolean hidesAt;
    private final BoundedValues input;
    private final Iterator<Event> events;
    private final FileErrors faults;
    private final long mostValues;
    private final DoubleConsumer progress;
    private final double length;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long values;
    private int line = 1;

    /** The parser counts code points. These are the ones that take two characters. */
    private final int[] wide;

    private final String source;

    /** Where the last value that was read ends. */
    private int end;

    private YamlReader(String text, FileErrors faults, DoubleConsumer progress) {
        this.hidesAt = text.contains("@")
                && !text.contains(IN_PLACE_OF_AT)
                && !text.contains("E5A7")
                && !text.contains("e5a7");
        this.input = new BoundedValues(hidesAt ? MAVEN_PROPERTY.matcher(text).replaceAll(IN_PLACE_OF_AT) : text);
        // The parser copies what it holds of a value whenever it fills its buffer, so it must do that only a few times.
        this.events = new Parse(LoadSettings.builder()
                        .setCodePointLimit(Integer.MAX_VALUE)
                        .setBufferSize(1_024 + text.length() / 16)
                        .build())
                .parseReader(input)
                .iterator();
        this.faults = faults;
        this.mostValues = 100_000L + text.length();
        this.progress = progress;
        this.length = text.length();
        this.source = text;
        int[] surrogates = IntStream.range(0, text.length())
                .filter(at -> Character.isHighSurrogate(text.charAt(at)))
                .toArray();
        this.wide = IntStream.range(0, surrogates.length)
                .map(count -> surrogates[count] - count)
                .toArray();
    }

    /** The documents that have something in them; empty, with a fault, if the file cannot be read to its end. */
    static Optional<List<Yaml>> read(FileErrors faults, DoubleConsumer progress) {
        return read(faults.readFile(), faults, progress);
    }

    public static Optional<List<Yaml>> read(String text, FileErrors faults, DoubleConsumer progress) {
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

    private int offsetOf(Optional<Mark> mark) {
        int index = mark.orElseThrow().getIndex();
        int found = Arrays.binarySearch(wide, index);
        return index + (found < 0 ? -found - 1 : found);
    }

    private Event next() {
        Event event = events.next();
        input.noteEvent();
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
                // The name is not shown, because it may be a password.
                throw new PawlException(
                        "Nothing before this alias has its anchor. Put text that starts with * in quotes.");
            }
            end = offsetOf(alias.getEndMark());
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
                : event.getEventId() == Event.ID.SequenceStart
                        ? items(event, depth)
                        : entries((CollectionStartEvent) event, depth);
        Yaml value = tag.isEmpty() || (tag.get().equals(Tag.STR.getValue()) && content instanceof Yaml.Text)
                ? content
                : new Yaml.Unreadable(
                        start,
                        content.span(),
                        "The tag " + Phrases.quote(tag.get())
                                + " has no meaning here. Put text that starts with ! in quotes.");
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(value, values - before)));
        return value;
    }

    private Yaml text(ScalarEvent scalar) {
        String text = hidesAt ? scalar.getValue().replace(IN_PLACE_OF_AT, "@") : scalar.getValue();
        int start = offsetOf(scalar.getStartMark());
        end = offsetOf(scalar.getEndMark());
        // To the parser, the line breaks after a block of text belong to it.
        while (end > start && Character.isWhitespace(source.charAt(end - 1))) {
            end--;
        }
        Span span = new Span(start, end);
        return scalar.isPlain() && text.startsWith("@")
                ? new Yaml.Unreadable(
                        line,
                        span,
                        "Maven would fill in " + Phrases.brief(text)
                                + ". Write the value itself, or put the text in quotes.")
                : new Yaml.Text(
                        line, span, text, scalar.isPlain() && scalar.getTag().isEmpty());
    }

    private Yaml items(Event start, int depth) {
        int firstLine = line;
        List<Yaml> items = new ArrayList<>();
        Event event = next();
        for (; event.getEventId() != Event.ID.SequenceEnd; event = next()) {
            items.add(value(event, depth + 1));
        }
        return new Yaml.Items(firstLine, spanOf((CollectionStartEvent) start, event), items);
    }

    /** A collection without brackets ends with its last value, and not with the comments after that. */
    private Span spanOf(CollectionStartEvent start, Event last) {
        end = start.isFlow() ? offsetOf(last.getEndMark()) : end;
        return new Span(offsetOf(start.getStartMark()), end);
    }

    private Yaml entries(CollectionStartEvent start, int depth) {
        int firstLine = line;
        Map<String, Yaml.Entry> entries = new LinkedHashMap<>(4);
        List<Yaml> merged = new ArrayList<>(0);
        Event event = next();
        for (; event.getEventId() != Event.ID.MappingEnd; event = next()) {
            int keyLine = line;
            Yaml key = value(event, depth + 1);
            Yaml value = value(next(), depth + 1);
            if (!(key instanceof Yaml.Text name)) {
                faults.add(keyLine, "A key must be a name. Put it in quotes.");
            } else if (name.plain() && name.text().equals("<<")) {
                merged.addAll(value instanceof Yaml.Items several ? several.items() : List.of(value));
            } else if (entries.putIfAbsent(
                            name.text(), new Yaml.Entry(name.text(), name.plain(), keyLine, name.span(), end, value))
                    != null) {
                faults.add(keyLine, "The key " + Phrases.quote(name.text()) + " appears twice. Keep one.");
            }
        }
        // The map's own keys win, and then those that are merged first.
        for (Yaml other : merged) {
            faults.attempt(firstLine, other::asEntries).ifPresent(more -> more.forEach(entries::putIfAbsent));
        }
        return new Yaml.Entries(firstLine, spanOf(start, event), start.isFlow(), entries);
    }
}
