package dev.pawl.cli.files;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import dev.pawl.internal.file.PropertiesFile;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.message.Phrases;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An application's properties or YAML file. Of its documents, those for the chosen profiles are laid over each other. */
public final class ApplicationFile {
    private static final Pattern INDEX = Pattern.compile("\\[[0-9]++]");
    private static final Pattern WORD = Pattern.compile("\\[[^\\]]*+]|[^\\[]++");

    private final FileErrors faults;
    private final List<List<FileEntry>> documents;

    public ApplicationFile(FileFormat format, FileErrors faults) {
        this.faults = faults;
        this.documents = format == FileFormat.YAML ? ApplicationYaml.read(faults) : properties(faults);
    }

    private static List<List<FileEntry>> properties(FileErrors faults) {
        PropertiesFile file = PropertiesFile.parse(faults.readFile());
        file.faults().forEach(faults::add);
        SortedMap<Integer, List<FileEntry>> byStart = new TreeMap<>();
        for (PropertiesFile.Entry entry : file.entries()) {
            byStart.computeIfAbsent(
                            requireNonNullElse(file.separators().lower(entry.line()), 0), start -> new ArrayList<>())
                    .add(new FileEntry(entry.key(), entry.value(), entry.line()));
        }
        return List.copyOf(byStart.values());
    }

    /** The entries in force. {@code notes} is told of the documents that are left out. */
    public List<FileEntry> entriesFor(List<String> profiles, Consumer<String> notes) {
        Set<String> active = withGroups(Stream.concat(profiles.stream(), namesUnder("spring.profiles.include"))
                .toList());
        List<List<FileEntry>> taken = new ArrayList<>();
        List<String> leftOut = new ArrayList<>();
        Set<String> named = new TreeSet<>();
        for (List<FileEntry> document : documents) {
            List<FileEntry> conditions =
                    document.stream().filter(ApplicationFile::isCondition).toList();
            conditions.forEach(
                    condition -> ProfileExpression.namesIn(condition.value()).forEach(named::add));
            // With no profile named, the rules are for all of them, which a document for "!prod" is not.
            boolean mayHold = !profiles.isEmpty()
                    || conditions.stream()
                            .noneMatch(condition -> condition.value().contains("!"));
            if (conditions.isEmpty() || (mayHold && hold(conditions, active))) {
                taken.add(document.stream().filter(entry -> !isCondition(entry)).toList());
            } else {
                leftOut.add("line " + conditions.get(0).line() + ": for "
                        + Phrases.brief(
                                conditions.stream().map(FileEntry::value).collect(joining(", "))));
            }
        }
        for (String profile : profiles) {
            if (!named.isEmpty() && Collections.disjoint(named, withGroups(List.of(profile)))) {
                throw new PawlException("No document of the file names the profile " + Phrases.quote(profile)
                        + ". They name " + Phrases.few(named) + ". Nothing was imported.");
            }
        }
        if (!leftOut.isEmpty()) {
            notes.accept("Left out " + Phrases.count(leftOut.size(), "document")
                    + " that Spring applies only under a condition. To take those of a profile too, add --profile NAME."
                    + Phrases.lines(leftOut));
        }
        return laidOver(taken);
    }

    private static boolean isCondition(FileEntry entry) {
        return !entry.isEmptyMap()
                && PropertiesFile.PROFILE_KEY.matcher(entry.key()).matches();
    }

    /** One of a list of profiles is enough. No other condition, such as a cloud platform, is known to hold. */
    private boolean hold(List<FileEntry> conditions, Set<String> active) {
        return conditions.stream()
                        .allMatch(condition -> Names.uniform(condition.key()).matches(".*profiles?[0-9]*"))
                && conditions.stream()
                        .anyMatch(condition -> faults.attempt(
                                        condition.line(), () -> ProfileExpression.holds(condition.value(), active))
                                .orElse(false));
    }

    /** With the members of each that is a group of profiles. */
    private Set<String> withGroups(List<String> profiles) {
        List<String> all = new ArrayList<>(profiles);
        for (int i = 0; i < all.size(); i++) {
            namesUnder("spring.profiles.group." + all.get(i))
                    .filter(member -> !all.contains(member))
                    .forEachOrdered(all::add);
        }
        return Set.copyOf(all);
    }

    private Stream<String> namesUnder(String key) {
        return documents.stream()
                .filter(document -> document.stream().noneMatch(ApplicationFile::isCondition))
                .flatMap(List::stream)
                .filter(entry -> entry.key().equals(key) || entry.key().startsWith(key + "["))
                .flatMap(entry -> ProfileExpression.namesIn(entry.value()));
    }

    /** A later document replaces a value or a whole list, and adds to a map. */
    private static List<FileEntry> laidOver(List<List<FileEntry>> documents) {
        if (documents.size() == 1) {
            return documents.get(0);
        }
        List<FileEntry> entries = new ArrayList<>();
        Set<String> replaced = new HashSet<>();
        for (int i = documents.size() - 1; i >= 0; i--) {
            Set<String> given = new HashSet<>();
            for (FileEntry entry : documents.get(i)) {
                String key = uniform(entry.key());
                Matcher index = INDEX.matcher(key);
                String list = index.find() ? key.substring(0, index.start()) : key;
                if (!replaced.contains(key) && !replaced.contains(list)) {
                    entries.add(entry);
                }
                given.add(key.startsWith(list + "[0]") ? list : key);
            }
            replaced.addAll(given);
        }
        entries.sort(Comparator.comparingInt(FileEntry::line));
        return entries;
    }

    /** What stands in brackets is exact. */
    private static String uniform(String key) {
        return WORD.matcher(key)
                .results()
                .map(word -> word.group().startsWith("[")
                        ? word.group()
                        : word.group().toLowerCase(Locale.ROOT).replace("-", "").replace("_", ""))
                .collect(joining());
    }
}
