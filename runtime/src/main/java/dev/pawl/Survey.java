package dev.pawl;

import static java.util.Objects.requireNonNullElse;

import dev.pawl.internal.fleet.BoundSetting;
import dev.pawl.internal.fleet.Census;
import dev.pawl.internal.fleet.KnownRules;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.rules.Reader;
import dev.pawl.internal.state.StoredState;
import dev.pawl.internal.store.Report;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.version.Version;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out what the instances read of one setting, within one transaction. */
final class Survey {
    final SettingRow row;
    final List<BoundSetting> users = new ArrayList<>();
    private final StoredState state;

    /** What decides how an instance reads a rule. */
    private record Code(Version version, String pawl) {}

    Survey(SettingRow row, List<Census.Member> members, StoredState state) {
        this.row = row;
        this.state = state;
        state.remember(row);
        Map<Code, Reader> readers = new HashMap<>();
        for (Census.Member member : members) {
            Report report = member.report();
            for (Report.Setting setting : member.settingsNamed(row.latest().names())) {
                Reader reader = readers.computeIfAbsent(
                        new Code(setting.version(), report.pawl()),
                        key -> BoundSetting.readerOf(row.lineage(), setting.version(), report.pawl()));
                long readOnceAt = report.groups().stream()
                        .filter(group ->
                                group.readOnceAt() > 0 && group.settings().contains(setting))
                        .mapToLong(Report.Group::readOnceAt)
                        .findFirst()
                        .orElse(0);
                users.add(new BoundSetting(reader, setting, member, readOnceAt));
            }
        }
    }

    /** Fetches the rules that reads with these contexts could meet. */
    KnownRules rulesFor(List<Conditions> contexts) {
        List<String> unused = new ArrayList<>(row.latest().features());
        users.forEach(user -> unused.removeIf(feature -> user.process().valueOf(feature) != null));
        Map<Conditions, StoredRule> stored = new HashMap<>();
        Set<RuleKey> scheduled = new HashSet<>();
        for (Conditions context : contexts) {
            Conditions named = context.withoutShare().closedOver(unused);
            stored.putAll(state.rulesBeside(row.id(), named));
            state.scheduledBeside(row.id(), named).forEach(slot -> scheduled.add(new RuleKey(row.id(), slot)));
        }
        KnownRules rules = new KnownRules(row.revision(), stored, Map.of());
        state.read(scheduled);
        for (RuleKey key : scheduled) {
            state.timeline(key).nextTimeAfter(Instant.MIN).ifPresent(time -> rules.nextChanges.put(key.slot(), time));
        }
        return rules;
    }

    /**
     * The value that a new rule with these conditions would take the place of. It is the one that the latest version has in the
     * instances' own contexts, if those agree, and else the one that it has in no context. It is empty for a computed default.
     */
    Optional<Json> presentValue(Conditions rule) {
        KnownRules rules = rulesFor(List.of(rule));
        BoundSetting latest = BoundSetting.at(row.lineage(), row.latest());
        Conditions asked = rules.stored.keySet().stream()
                .filter(each -> Slot.of(each).equals(Slot.of(rule)))
                .findFirst()
                .orElse(rule.withoutShare());
        List<Optional<Json>> values = rules.get(asked) != null
                ? List.of()
                : users.stream()
                        .map(BoundSetting::process)
                        .distinct()
                        .filter(process -> !asked.contradict(process))
                        .map(process -> Optional.ofNullable(
                                latest.read(process.plus(asked), rules).value()))
                        .distinct()
                        .toList();
        return values.size() == 1
                ? values.get(0)
                : Optional.ofNullable(latest.read(asked, rules).value());
    }

    /** Why an instance reads another value than the latest code would in its place; null if it does not. */
    @Nullable
    Deviation deviationOf(BoundSetting user, Conditions context, KnownRules rules) {
        BoundSetting.Answer latest =
                BoundSetting.at(row.lineage(), row.latest()).read(user.process().plus(context), rules);
        Report.Setting report = user.report();
        Report.Local local =
                report.override() != null || latest.winner() != null ? report.override() : report.ownDefault();
        if (local == null) {
            return latest.winner() == null ? null : obstacle(user, rules.get(latest.winner()), true, rules);
        }
        // Across an upgrade operation, the same number has another meaning.
        boolean isSame = row.lineage().upgrades().higherKey(report.version()) == null
                && local.is(requireNonNullElse(latest.value(), row.latest().defaultValue()));
        Deviation.Kind kind = report.override() != null ? Deviation.Kind.OVERRIDES : Deviation.Kind.OWN_DEFAULT;
        return isSame ? null : new Deviation(user.member(), kind, user.words(local));
    }

    /** Why an instance does not take a change; null if it does. {@code rule} is one that it may have refused. */
    static @Nullable Deviation obstacle(
            BoundSetting user, @Nullable StoredRule rule, boolean setsValue, KnownRules rules) {
        Report.Local override = user.report().override();
        Reader.Take take = rule == null ? null : user.take(rule, rules);
        String skips = setsValue ? user.unlistedSkips() : null;
        if (override != null) {
            return new Deviation(user.member(), Deviation.Kind.OVERRIDES, user.words(override));
        } else if (user.report().detached()) {
            return new Deviation(user.member(), Deviation.Kind.FROZEN, user.detachment());
        } else if (rule != null && take != null && take.obstacle() != null) {
            Deviation.Kind kind = take.barrier() == null ? Deviation.Kind.SKIPS : Deviation.Kind.FROZEN;
            return new Deviation(user.member(), kind, user.words(rule.conditions(), take));
        }
        return skips == null ? null : new Deviation(user.member(), Deviation.Kind.SKIPS, skips);
    }
}
