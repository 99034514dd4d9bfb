package dev.pawl.cli.files;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import dev.pawl.Context;
import dev.pawl.Edit;
import dev.pawl.Internals;
import dev.pawl.RegistryContents;
import dev.pawl.ScheduledChange;
import dev.pawl.SettingType;
import dev.pawl.StoredSetting;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import dev.pawl.internal.model.ClientRows;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.type.Shape;
import dev.pawl.locks.moves.Move;
import dev.pawl.matrix.ClientRow;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
     */
    public record Difference(
            String subject,
            @Nullable Context when,
            boolean isTimed,
            @Nullable String stored,
            @Nullable String wanted) {}

    private final RuleFile file;
    private final FileErrors faults;
    private final boolean mayRemove;
    private final Instant now;
    private final List<Difference> differences = new ArrayList<>();
    private final Map<String, Long> revisions = new TreeMap<>();
    private final Map<String, Map<Slot, RuleState>> wanted = new HashMap<>();
    private final List<Consumer<Edit>> steps = new ArrayList<>();

    /** The moves into or out of the file's group that the file does not show, by the setting's present name. */
    private final Map<String, Move> moved = new HashMap<>();

    private boolean groupRemains;

    /** Release 1.1 dumps the schedule as if it were a setting. */
    private boolean hasOldSchedule;

    /** Unless it {@code mayRemove}, a temporary value gives way to the registry's lasting rule where the file has none. */
    public RuleDiff(RuleFile file, RegistryContents contents, FileErrors faults, boolean mayRemove) {
        this(file, contents, faults, mayRemove, Instant.now());
    }

    /** {@code now} tells which of the file's timed changes have started, or are over. */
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
        Map<String, List<ScheduledChange>> schedule =
                contents.schedule().stream().collect(groupingBy(ScheduledChange::setting));
        contents.settings().stream()
                .filter(stored -> file.scope().hasSetting(stored.name()) || wanted.containsKey(stored.name()))
                .forEach(stored -> compare(stored, schedule.getOrDefault(stored.name(), List.of())));
        if (file.matrix() != null) {
            compare(file.matrix(), contents.matrix());
        }
    }

    public List<Difference> differences() {
        return differences;
    }

    /** The differences that applying the file ends. The others are what only the registry has, and may keep. */
    public List<Difference> toEnd() {
        return differences.stream()
                .filter(difference -> mayRemove || difference.wanted() != null)
                .toList();
    }

    /** Adds the steps that end the differences, on condition that no setting has changed since it was compared. */
    public Edit addTo(Edit edit) {
        revisions.forEach(edit::ifUnchanged);
        steps.forEach(step -> step.accept(edit));
        return edit;
    }

    /** A warning about those differences that come from a move between groups, which the file does not show. */
    public Optional<String> movesAmong(List<Difference> chosen) {
        List<Move> moves = chosen.stream()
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
        Map<Slot, RuleState> states = new LinkedHashMap<>();
        if (wanted.putIfAbsent(stored.name(), states) != null) {
            faults.add(setting.line(), stored.name() + " appears twice, under two of its names. Keep one.");
        } else if (!setting.rules().isEmpty() || !setting.timed().isEmpty()) {
            faults.attempt(setting.line(), () -> typeOf(setting, stored, contents))
                    .ifPresent(type -> states.putAll(statesOf(
                            setting,
                            stored,
                            value -> stored.convert(setting.version(), YamlValues.toText(type, value)))));
        }
    }

    private Map<Slot, RuleState> statesOf(RuleFile.Setting setting, StoredSetting stored, Function<Yaml, String> text) {
        Map<Slot, RuleState.Value> lasting = new LinkedHashMap<>();
        for (RuleFile.Rule rule : setting.rules()) {
            RuleState.Value value = valueOf(rule, stored, text);
            if (lasting.put(value.slot(), value) != null) {
                faults.add(rule.line(), "The rule " + rule.when() + " appears twice. Keep one.");
            }
        }
        Map<Slot, Map<Instant, RuleState.Later>> timed = new HashMap<>();
        for (RuleFile.Rule rule : setting.timed()) {
            if (rule.value() != null || !usesRemovedFeature(rule, stored)) {
                RuleState.Value value = valueOf(rule, stored, text);
                lasting.putIfAbsent(value.slot(), new RuleState.Value(rule.when(), null));
                Map<Instant, RuleState.Later> own = timed.computeIfAbsent(value.slot(), slot -> new TreeMap<>());
                // Values with no start have started already, in the order of their lines.
                Instant at = requireNonNullElse(rule.at(), ScheduledStep.AT_ONCE.plusMillis(own.size()));
                if (own.put(at, new RuleState.Later(at, rule.until(), false, value)) != null && at.isAfter(now)) {
                    faults.add(rule.line(), "The rule " + rule.when() + " has two changes at " + at + ". Keep one.");
                }
            }
        }
        Map<Slot, RuleState> states = new LinkedHashMap<>();
        lasting.forEach((slot, value) -> states.put(
                slot,
                RuleState.of(
                        value, List.copyOf(timed.getOrDefault(slot, Map.of()).values()), now)));
        return states;
    }

    /** No rule can have such a feature any more, so there is none to remove. */
    private static boolean usesRemovedFeature(RuleFile.Rule rule, StoredSetting stored) {
        Slot slot = Slot.of(rule.when().toMap());
        return !slot.isWithin(stored.features())
                && stored.history().stream().anyMatch(version -> slot.isWithin(version.features()));
    }

    private RuleState.Value valueOf(RuleFile.Rule rule, StoredSetting stored, Function<Yaml, String> text) {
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
        return new RuleState.Value(rule.when(), canonical);
    }

    private static Shape typeOf(RuleFile.Setting setting, StoredSetting stored, RegistryContents contents) {
        SettingType<Object> type = stored.typeOfValuesFor(setting.version());
        MajorSteps.check(setting, stored, contents);
        return Internals.shapeOf(type);
    }

    private void compare(StoredSetting setting, List<ScheduledChange> schedule) {
        revisions.put(setting.name(), setting.revision());
        boolean isInScope = file.scope().hasSetting(setting.name());
        groupRemains |= isInScope;
        if (!isInScope || !wanted.containsKey(setting.name())) {
            Move.across(file.scope()::hasSetting, setting.name(), setting.aliases()).stream()
                    .findFirst()
                    .ifPresent(move -> moved.put(setting.name(), move));
        }
        Map<Slot, RuleState> stored = RuleState.of(setting, hasOldSchedule ? List.of() : schedule, file.scope());
        Map<Slot, RuleState> asked = wanted.getOrDefault(setting.name(), Map.of());
        Map<Slot, RuleState> all = new LinkedHashMap<>(stored);
        asked.forEach(all::putIfAbsent);
        all.forEach((slot, either) -> {
            RuleState none = RuleState.none(either.inForce().when());
            SlotDiff diff = new SlotDiff(
                    setting.name(), stored.getOrDefault(slot, none), asked.getOrDefault(slot, none), mayRemove);
            if (differences.addAll(diff.differences())) {
                steps.add(edit -> diff.addTo(edit, now));
            }
        });
    }

    private void compare(Map<String, ClientRow> rows, Map<String, ClientRow> stored) {
        Function<@Nullable ClientRow, @Nullable String> text = row -> row == null ? null : ClientRows.releasesOf(row);
        Stream.concat(rows.keySet().stream(), stored.keySet().stream())
                .distinct()
                .sorted()
                .filter(type -> !Objects.equals(rows.get(type), stored.get(type)))
                .forEach(type -> {
                    ClientRow row = rows.get(type);
                    differences.add(new Difference(type, null, false, text.apply(stored.get(type)), text.apply(row)));
                    if (row != null || mayRemove) {
                        steps.add(row != null ? edit -> edit.setClient(row) : edit -> edit.removeClient(type));
                    }
                });
    }
}
