package dev.pawl.cli.files;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.pawl.Context;
import dev.pawl.Edit;
import dev.pawl.RegistryContents;
import dev.pawl.Rule;
import dev.pawl.ScheduledChange;
import dev.pawl.SettingType;
import dev.pawl.StoredSetting;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import dev.pawl.internal.model.ClientRows;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.type.Shape;
import dev.pawl.matrix.ClientRow;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a registry differs from a file of rules, within the file's scope. */
public final class RuleDiff {
    /** The first unknown names that get a suggestion, which costs a pass over all names. */
    private static final int SUGGESTIONS = 100;

    /**
     * One rule or row of the matrix that differs.
     *
     * @param when null for a row of the matrix
     * @param stored null if only the file has it
     * @param wanted null if only the registry has it
     * @param steps adds to an edit what ends it
     */
    public record Difference(
            String subject,
            @Nullable Context when,
            boolean isTimed,
            @Nullable String stored,
            @Nullable String wanted,
            Consumer<Edit> steps) {}

    private final RuleFile file;
    private final FileErrors faults;
    private final boolean mayRemove;
    private final Instant now;
    private final List<Difference> differences = new ArrayList<>();
    private final Map<String, Long> revisions = new TreeMap<>();
    private final Map<String, RuleStates> wanted = new HashMap<>();

    /** The moves into or out of the file's group that the file does not show, by the setting's present name. */
    private final Map<String, String> moved = new HashMap<>();

    private boolean groupRemains;

    /** Release 1.1 dumps the schedule as if it were a setting. */
    private boolean hasOldSchedule;

    /** Unless it {@code mayRemove}, a temporary value gives way to the registry's lasting rule where the file has none. */
    public RuleDiff(RuleFile file, RegistryContents contents, FileErrors faults, boolean mayRemove, Instant now) {
        this.now = now;
        this.file = file;
        this.mayRemove = mayRemove;
        this.faults = faults;
        Map<String, StoredSetting> byName = new HashMap<>();
        for (StoredSetting stored : contents.settings()) {
            byName.put(stored.name(), stored);
            stored.aliases().forEach(alias -> byName.put(alias, stored));
        }
        int unknown = 0;
        for (RuleFile.Setting setting : file.settings()) {
            StoredSetting stored = setting.names().stream()
                    .map(byName::get)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            if (stored != null) {
                take(setting, stored, contents);
            } else if (setting.names().stream().anyMatch(SettingRow::isReserved)) {
                hasOldSchedule = !setting.rules().isEmpty();
            } else if (!setting.rules().isEmpty() || !setting.timed().isEmpty()) {
                faults.add(
                        setting.line(),
                        Reads.noSuchSetting(
                                        setting.names().get(0), unknown++ < SUGGESTIONS ? byName.keySet() : List.of())
                                + " If it has been deleted, remove it from the file.");
            }
        }
        contents.settings().stream()
                .filter(stored -> file.scope().hasSetting(stored.name()) || wanted.containsKey(stored.name()))
                .forEach(stored -> compare(stored, contents.schedule()));
        if (file.matrix() != null) {
            compare(file.matrix(), contents.matrix());
        }
    }

    public List<Difference> differences() {
        return differences;
    }

    /** Adds the steps that end the differences, on condition that no setting has changed since it was compared. */
    public void addTo(Edit edit, List<Difference> chosen) {
        revisions.forEach(edit::ifUnchanged);
        chosen.forEach(difference -> difference.steps().accept(edit));
    }

    /** A warning about those differences that come from a move between groups, which the file does not show. */
    public Optional<String> movesAmong(List<Difference> chosen) {
        List<String> moves = chosen.stream()
                .filter(difference -> difference.when() != null)
                .map(difference -> moved.get(difference.subject()))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return moves.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "The file differs in settings that have moved between groups, and seems to be from before that:"
                                + Phrases.lines(moves) + "\n  Dump the files of both groups again.");
    }

    /** False if the whole group has been renamed, so that its file still speaks for all of it. */
    public boolean groupRemains() {
        return groupRemains;
    }

    /** What the file has that cannot be compared. */
    public Optional<String> warning() {
        return Optional.of(
                        "Release 1.1 wrote this file while changes were scheduled. They are ignored, so a value that was to end is taken as lasting. Dump it again with this release.")
                .filter(text -> hasOldSchedule);
    }

    private void take(RuleFile.Setting setting, StoredSetting stored, RegistryContents contents) {
        RuleStates states = new RuleStates();
        if (wanted.putIfAbsent(stored.name(), states) != null) {
            faults.add(setting.line(), stored.name() + " appears twice, under two of its names. Keep one.");
        } else if (!setting.rules().isEmpty() || !setting.timed().isEmpty()) {
            faults.attempt(setting.line(), () -> typeOf(setting, stored, contents))
                    .ifPresent(type -> {
                        Function<Yaml, String> text =
                                value -> stored.convert(setting.version(), YamlValues.toText(type, value));
                        for (RuleFile.Rule rule : setting.rules()) {
                            if (states.inForce.put(RuleStates.slotOf(rule.when()), valueOf(rule, stored, text))
                                    != null) {
                                faults.add(rule.line(), "The rule " + rule.when() + " appears twice. Keep one.");
                            }
                        }
                        setting.timed().stream()
                                .sorted(Comparator.comparing(rule -> requireNonNullElse(rule.at(), Instant.MIN)))
                                .forEach(rule -> states.add(valueOf(rule, stored, text), rule.at(), rule.until(), now));
                    });
        }
    }

    private RuleStates.Value valueOf(RuleFile.Rule rule, StoredSetting stored, Function<Yaml, String> text) {
        Yaml value = rule.value();
        String canonical = value == null
                ? null
                : faults.attempt(value.line(), () -> text.apply(value)).orElse("");
        rule.when().toMap().keySet().stream()
                .filter(feature -> !stored.features().contains(feature))
                .forEach(feature -> faults.add(
                        rule.line(),
                        stored.name() + " has no feature " + Phrases.quote(feature) + "."
                                + Spelling.suggestion(feature, stored.features())));
        return new RuleStates.Value(rule.when(), canonical);
    }

    private static Shape typeOf(RuleFile.Setting setting, StoredSetting stored, RegistryContents contents) {
        SettingType<Object> type = stored.typeOfValuesFor(setting.version());
        MajorSteps.check(setting, stored, contents);
        return Shape.parse(type.toString());
    }

    private void compare(StoredSetting setting, List<ScheduledChange> schedule) {
        revisions.put(setting.name(), setting.revision());
        boolean isInScope = file.scope().hasSetting(setting.name());
        groupRemains |= isInScope;
        if (!isInScope || !wanted.containsKey(setting.name())) {
            setting.aliases().stream()
                    .filter(alias -> file.scope().hasSetting(alias) != isInScope)
                    .findFirst()
                    .ifPresent(alias -> moved.put(setting.name(), alias + " is now " + setting.name()));
        }
        RuleStates stored = RuleStates.of(setting, hasOldSchedule ? List.of() : schedule, file.scope());
        RuleStates asked = wanted.getOrDefault(setting.name(), new RuleStates());
        if (!mayRemove) {
            asked.keepLastingRulesOf(stored)
                    .forEach(kept -> differences.add(
                            new Difference(setting.name(), kept.when(), false, kept.text(), null, edit -> {})));
        }
        Set<Context> unreadable = setting.rules().stream()
                .filter(rule -> rule.fault().isPresent())
                .map(Rule::conditions)
                .collect(toSet());
        Stream.of(stored.inForce, asked.inForce, stored.later, asked.later)
                .flatMap(bySlot -> bySlot.keySet().stream())
                .distinct()
                .forEach(slot -> {
                    RuleStates.Value has = stored.inForce.getOrDefault(slot, new RuleStates.Value(slot, null));
                    RuleStates.Value wants = asked.inForce.getOrDefault(slot, new RuleStates.Value(has.when(), null));
                    boolean differs = !wants.isMetBy(has) || unreadable.contains(has.when());
                    List<RuleStates.Later> scheduled = stored.later.getOrDefault(slot, List.of());
                    List<RuleStates.Later> planned = asked.later.getOrDefault(slot, List.of());
                    // A value that ends is a statement of the file, even if it is a removal.
                    boolean ends = planned.stream().anyMatch(RuleStates.Later::ends);
                    boolean changesNow = differs && (ends || wants.text() != null);
                    if (differs) {
                        differences.add(new Difference(
                                setting.name(),
                                wants.when(),
                                false,
                                has.textBeside(wants),
                                (ends && wants.text() == null) ? RuleStates.NONE : wants.text(),
                                edit -> {
                                    if (!ends) {
                                        put(edit, setting.name(), wants);
                                    }
                                    // A change to a rule drops what was scheduled for it, so the file's own changes are
                                    // made again.
                                    planned.stream()
                                            .filter(change -> !changesNow
                                                    && scheduled.stream().anyMatch(change::isMetBy))
                                            .forEach(change -> schedule(edit, setting.name(), change, null));
                                }));
                    }
                    compare(
                            setting.name(),
                            scheduled,
                            planned,
                            changesNow,
                            (differs || wants.text() != null) ? wants : null);
                });
    }

    private void compare(
            String name,
            List<RuleStates.Later> stored,
            List<RuleStates.Later> asked,
            boolean changesNow,
            RuleStates.@Nullable Value inForce) {
        for (RuleStates.Later change : stored) {
            if (!changesNow
                    && asked.stream()
                            .noneMatch(each -> each.isMetBy(change)
                                    || (each.replaces(change) && (inForce != null || !each.ends())))) {
                // The end of a value that the file has for good is a change, and no mere lack.
                boolean stays = change.ends() && inForce != null && inForce.text() != null;
                differences.add(new Difference(
                        name,
                        change.value().when(),
                        true,
                        change.toString(),
                        stays ? "no end" : null,
                        edit -> edit.cancelScheduled(change.id())));
            }
        }
        for (RuleStates.Later change : asked) {
            if (changesNow || stored.stream().noneMatch(change::isMetBy)) {
                differences.add(new Difference(
                        name,
                        change.value().when(),
                        true,
                        stored.stream()
                                .filter(each -> change.replaces(each) && !change.isMetBy(each))
                                .map(each -> each.textBeside(change))
                                .findFirst()
                                .orElse(null),
                        change.toString(),
                        edit -> schedule(edit, name, change, inForce)));
            }
        }
    }

    /** An end is given together with the value that it ends, if there is one to give. */
    private static void schedule(Edit edit, String name, RuleStates.Later change, RuleStates.@Nullable Value inForce) {
        put(edit, name, change.value());
        if (change.ends() && inForce != null) {
            put(edit, name, inForce);
            edit.until(change.at());
        } else {
            edit.at(change.at());
            if (change.until() != null) {
                edit.until(change.until());
            }
        }
    }

    private static void put(Edit edit, String name, RuleStates.Value value) {
        if (value.text() == null) {
            edit.removeRule(name, value.when());
        } else {
            edit.setRule(name, value.when(), value.text());
        }
    }

    private void compare(Map<String, ClientRow> rows, Map<String, ClientRow> stored) {
        Function<@Nullable ClientRow, @Nullable String> text = row -> row == null ? null : ClientRows.releasesOf(row);
        Stream.concat(rows.keySet().stream(), stored.keySet().stream())
                .distinct()
                .sorted()
                .filter(type -> !Objects.equals(rows.get(type), stored.get(type)))
                .forEach(type -> differences.add(new Difference(
                        type,
                        null,
                        false,
                        text.apply(stored.get(type)),
                        text.apply(rows.get(type)),
                        edit -> Optional.ofNullable(rows.get(type))
                                .ifPresentOrElse(edit::setClient, () -> edit.removeClient(type)))));
    }
}
