package dev.pawl.internal.fleet;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.Report;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.type.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Why one instance does not read what the registry says. */
public record Gap(Census.Member member, Kind kind, String cause) {
    /** As the API's {@code Deviation.Kind}. */
    public enum Kind {
        BEHIND,
        OVERRIDES,
        SKIPS,
        FROZEN,
        OWN_DEFAULT
    }

    static Gap overrides(Census.Member member, Report.Setting setting, Report.Local override) {
        return new Gap(member, Kind.OVERRIDES, "overrides " + setting.name() + " with " + override.origin());
    }

    /** The instances whose override, or whose own default where no rule applies, is not the registry's value for a context. */
    public static List<Gap> ofValue(
            SettingRow row, Map<String, String> context, List<Census.Member> members, Reads reads) {
        List<Gap> gaps = new ArrayList<>();
        Definition latest = row.latest();
        for (Census.Member member : members) {
            for (Report.Setting setting : member.settingsNamed(latest.names())) {
                Report.Local local = setting.override() != null ? setting.override() : setting.ownDefault();
                if (local == null && !setting.outdated() && setting.skippedCount() == 0) {
                    continue;
                }
                Map<String, String> merged = new HashMap<>(member.report().context());
                merged.putAll(context);
                Optional<StoredRule> rule = reads.rulesMetBy(row, Conditions.of(merged)).stream()
                        .sorted(Comparator.comparing(StoredRule::conditions, Conditions.byPriority(latest.features())))
                        .filter(met ->
                                Values.ruleMisfit(latest.type(), met.value()).isEmpty())
                        .findFirst();
                if (setting.override() == null) {
                    rule.map(met -> new RuleChange(latest.version(), met.conditions(), null, met))
                            .flatMap(change -> Delivery.Part.ofRules(row.lineage(), List.of(change), any -> true)
                                    .gapOf(member, setting))
                            .ifPresent(gaps::add);
                }
                if (local == null) {
                    continue;
                }
                // Behind an operation, an equal number has another meaning.
                boolean same = row.lineage().upgrades().higherKey(setting.version()) == null
                        && local.is(rule.map(StoredRule::value).orElse(latest.defaultValue()));
                if (!same && setting.override() != null) {
                    gaps.add(overrides(member, setting, local));
                } else if (!same && rule.isEmpty()) {
                    gaps.add(new Gap(
                            member,
                            Kind.OWN_DEFAULT,
                            "takes the default of " + setting.name() + " from " + local.origin()));
                }
            }
        }
        return gaps;
    }
}
