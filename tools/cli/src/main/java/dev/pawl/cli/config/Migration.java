package dev.pawl.cli.config;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.pawl.cli.config.KnownSettings.Setting;
import dev.pawl.cli.config.Remark.Kind;
import dev.pawl.cli.config.Remark.Level;
import dev.pawl.cli.config.syntax.Change;
import dev.pawl.cli.config.syntax.Edits;
import dev.pawl.cli.config.syntax.Lines;
import dev.pawl.cli.files.Span;
import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Brings config files up to date. It reads the new text again before anything is written, and leaves alone each setting that
 * would not then have the same value.
 */
public final class Migration {
    private static final String NOT_EXACT =
            "The file would not mean the same after that edit, as this key is written. Change it yourself.";

    /** A file's new text, and the edits of its {@linkplain Lines#terminated terminated} text that give it. */
    private record Rewritten(ConfigFile file, List<Edits.Edit> edits) {}

    private final KnownSettings known;
    private final Documents before;
    private final Obstacles obstacles;

    /** The settings whose first attempt failed, so that the next one writes their whole value anew. */
    private final Set<String> replacedWhole = new HashSet<>();

    /** The settings that are left alone after a failed attempt, each with the cause. */
    private final Map<String, String> givenUp = new HashMap<>();

    private List<Update> updates = List.of();
    private final Map<ConfigFile, Rewritten> results = new LinkedHashMap<>();
    private Documents after;

    /** Throws if a file cannot be parsed, since it may have a placeholder or a source that matters to the others. */
    public Migration(List<ConfigFile> files, KnownSettings known) {
        List<Remark> faults =
                files.stream().flatMap(file -> file.faults.stream()).toList();
        if (!faults.isEmpty()) {
            throw new PawlException("Not all of the files can be read. Nothing was changed." + Phrases.lines(faults));
        }
        this.known = known;
        this.before = new Documents(files, known);
        this.after = before;
        this.obstacles = new Obstacles(before);
        // Each attempt that fails takes a setting one step further towards being left alone.
        for (Set<String> failed = attempt(); !failed.isEmpty(); failed = attempt()) {
            failed.stream()
                    .filter(name -> !replacedWhole.add(name))
                    .forEach(name -> givenUp.putIfAbsent(name, NOT_EXACT));
        }
    }

    /** Returns the settings whose updates have gone wrong. */
    private Set<String> attempt() {
        updates = plan();
        List<Update> made =
                updates.stream().filter(update -> update.obstacle() == null).toList();
        Map<ConfigFile, List<Update>> byFile = made.stream().collect(groupingBy(update -> update.document().file));
        results.clear();
        for (ConfigFile file : before.byFile.keySet()) {
            List<Update> own = byFile.getOrDefault(file, List.of());
            try {
                results.put(file, own.isEmpty() ? new Rewritten(file, List.of()) : rewrite(file, own));
            } catch (Edits.Conflict conflict) {
                String name = nearest(own, conflict.offset).setting().name();
                givenUp.put(name, conflict.getMessage() + " Change it yourself.");
                return Set.of(name);
            }
        }
        after = made.isEmpty()
                ? before
                : new Documents(results.values().stream().map(Rewritten::file).toList(), known);
        return made.isEmpty() ? Set.of() : new Comparison(before, after, made).failedSettings();
    }

    private static Update nearest(List<Update> candidates, int offset) {
        return candidates.stream()
                .min(Comparator.comparingInt(update -> update.changes().stream()
                        .mapToInt(change -> Math.abs(change.node().start() - offset))
                        .min()
                        .orElse(Integer.MAX_VALUE)))
                .orElseThrow();
    }

    private List<Update> plan() {
        List<Update> all = before.all().stream()
                .flatMap(document -> new UpdatePlanner(
                                document, known, setting -> replacedWhole.contains(setting.name()))
                        .plan().stream())
                .map(obstacles::judge)
                .map(update -> givenUp.containsKey(update.setting().name())
                        ? update.blockedBy(
                                requireNonNull(givenUp.get(update.setting().name())))
                        : update)
                .toList();
        Map<String, Update> blockers = blockersIn(all);
        return all.stream()
                .map(update -> {
                    Update blocker = blockers.get(update.setting().name());
                    return blocker == null
                            ? update
                            : update.blockedBy("It must change together with "
                                    + blocker.entries().get(0).written() + " in " + blocker.document().file
                                    + ", line "
                                    + blocker.remark(Level.ERROR, Kind.LEFT_ALONE, "")
                                            .line()
                                    + ". Deal with that first.");
                })
                .toList();
    }

    /**
     * For each setting, an update that is left alone and holds up all of its others. Documents can each have their own key
     * for a single value, but not for the parts of a map, nor for the sources of a merge.
     */
    private Map<String, Update> blockersIn(List<Update> all) {
        Map<String, Set<String>> families = new HashMap<>();
        for (Update update : all) {
            Setting setting = update.setting();
            boolean hasParts = update.entries().stream()
                    .anyMatch(entry -> !requireNonNull(entry.named()).match().isWhole());
            if (update.kind() == Update.Kind.MERGE
                    && families.getOrDefault(setting.name(), Set.of()).size() < 2) {
                Set<String> family = known.familyOf(setting);
                family.forEach(name -> families.put(name, family));
            } else if (hasParts) {
                families.putIfAbsent(setting.name(), Set.of(setting.name()));
            }
        }
        Map<String, Update> blockers = new HashMap<>();
        all.stream()
                .filter(update -> update.obstacle() != null)
                .forEach(blocked -> families.getOrDefault(blocked.setting().name(), Set.of())
                        .forEach(name -> blockers.putIfAbsent(name, blocked)));
        return blockers;
    }

    private static Rewritten rewrite(ConfigFile file, List<Update> own) {
        Lines lines = file.lines.terminated();
        Edits edits = new Edits();
        own.stream()
                .collect(groupingBy(Update::document, LinkedHashMap::new, toList()))
                .forEach((document, ofDocument) -> {
                    List<Change> changes = ofDocument.stream()
                            .flatMap(update -> update.changes().stream())
                            .toList();
                    file.syntax.rewrite(lines, document.root, changes, edits);
                });
        String text = edits.applyTo(lines.text, new Span(0, lines.text.length()));
        List<Edits.Edit> made = edits.inOrder(lines.text);
        // A line break that was added to the last line is taken off again, unless it has gone with that line.
        boolean lostLastLine = !made.isEmpty()
                && made.get(made.size() - 1).span().end() == lines.text.length()
                && made.get(made.size() - 1).text().isEmpty();
        int added = lostLastLine ? 0 : lines.text.length() - file.lines.text.length();
        return new Rewritten(file.with(text.substring(0, text.length() - added)), made);
    }

    /** What is changed and what is left alone, by file and line. */
    public List<Remark> remarks() {
        Map<ConfigFile, List<Update>> byFile = updates.stream().collect(groupingBy(update -> update.document().file));
        List<Remark> remarks = new ArrayList<>();
        before.byFile.forEach((file, documents) -> {
            List<Update> own = byFile.getOrDefault(file, List.of());
            Set<String> listed = own.stream()
                    .filter(update -> update.obstacle() != null)
                    .map(update -> update.setting().name())
                    .collect(toSet());
            Stream<Remark> unread = documents.stream()
                    .flatMap(document -> ConfigCheck.unreadAfterUpgrade(document, known))
                    .filter(remark -> !listed.contains(remark.setting()))
                    .map(remark -> new Remark(
                            remark.file(),
                            remark.line(),
                            Level.ERROR,
                            Kind.LEFT_ALONE,
                            remark.setting(),
                            remark.message()));
            Stream.of(
                            ConfigCheck.withoutSettings(file, documents, known).stream(),
                            own.stream().map(Migration::describe),
                            unread)
                    .flatMap(each -> each)
                    .sorted(Comparator.comparingInt(Remark::line))
                    .forEach(remarks::add);
        });
        return remarks;
    }

    private static Remark describe(Update update) {
        if (update.obstacle() != null) {
            return update.remark(
                    Level.ERROR, Kind.LEFT_ALONE, update.problem() + " It is left alone. " + update.obstacle());
        }
        String text = update.newText();
        return update.remark(
                Level.NOTE,
                Kind.MIGRATED,
                update.problem()
                        + (update.splitsKey()
                                ? " It now has a key for each part, which overrides take only if they are relaxed."
                                : "")
                        + (text.isEmpty() ? " It is removed." : " It becomes " + text));
    }

    public List<ConfigFile> changedFiles() {
        return results.keySet().stream()
                .filter(file -> !requireNonNull(results.get(file)).edits.isEmpty())
                .toList();
    }

    /** The changes as a unified diff. */
    public String diff() {
        StringBuilder diff = new StringBuilder();
        for (ConfigFile file : changedFiles()) {
            Rewritten result = requireNonNull(results.get(file));
            diff.append(Diff.of(before, file, after, result.file, result.edits));
        }
        return diff.toString();
    }

    /** Replaces each file in one step, once it is known that all of them can be. */
    public void write() {
        List<Runnable> writes = changedFiles().stream()
                .map(file -> file.prepareToWrite(requireNonNull(results.get(file)).file.lines.text))
                .toList();
        writes.forEach(Runnable::run);
    }
}
