package dev.pawl.internal.write;

import static java.util.stream.Collectors.joining;

import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.ShareCondition;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.rules.Reader;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The versions whose readers do not get the values that an edit has set, and why. */
public final class OldReaderWarnings {
    private final SortedMap<String, SortedSet<Version>> versions = new TreeMap<>();

    /** One for each setting and cause, from the first rule that has it. */
    private final Map<List<Object>, String> warnings = new LinkedHashMap<>();

    /** By the settings' names. */
    public SortedMap<String, SortedSet<Version>> versions() {
        return versions;
    }

    public List<String> warnings() {
        return List.copyOf(warnings.values());
    }

    /** Those that are about no particular version's readers. */
    Stream<String> general() {
        return warnings.keySet().stream().filter(key -> key.size() == 1).map(warnings::get);
    }

    void addAll(OldReaderWarnings other) {
        warnings.putAll(other.warnings);
    }

    void warn(String warning) {
        warnings.put(List.of(warning), warning);
    }

    void note(SettingRow row, RuleChange change) {
        StoredRule rule = change.after();
        if (rule == null) {
            return;
        }
        ShareCondition share = rule.conditions().share();
        if (share != null) {
            warn("Instances on Pawl 1.0 or 1.1 ignore a share, and read the next rule that applies, or the default.");
            ShareCondition replaced = change.before() == null
                    ? null
                    : change.before().conditions().share();
            if (replaced != null && !replaced.salt.equals(share.salt)) {
                warn("The share " + rule.conditions() + " of " + row.name() + " gets the salt " + share.salt
                        + " in place of " + replaced.salt + ", so some that were inside it may now be outside.");
            }
        }
        List<Version> frozen = new ArrayList<>();
        List<Version> skipping = new ArrayList<>();
        String why = null;
        boolean isBack = false;
        for (Definition old :
                row.lineage().versions().subList(0, row.lineage().versions().size() - 1)) {
            Reader reader = Reader.at(row.lineage(), old.version());
            Reader.Take take = reader.take(rule);
            if (take.barrier() != null) {
                isBack |= !reader.isUnaffectedBy(change);
                frozen.add(old.version());
                why = take.obstacle();
            } else if (take.value() == null) {
                skipping.add(old.version());
            }
        }
        if (why != null) {
            boolean isOtherShare =
                    change.before() != null && !change.before().conditions().equals(rule.conditions());
            String fate = isOtherShare ? "keep the value that they had, for the new share" : "keep what they had";
            add(
                    row,
                    rule,
                    frozen,
                    (isBack ? "go back to what they had then" : fate) + ", because " + why
                            + ". If any still run, give them a value with pawl rule set NAME VALUE --for-version "
                            + Collections.max(frozen) + " and the rule's conditions.");
        }
        add(row, rule, skipping, "skip it, because their type or their features do not allow it.");
    }

    private void add(SettingRow row, StoredRule rule, List<Version> readers, String fate) {
        if (!readers.isEmpty()) {
            versions.computeIfAbsent(row.name(), name -> new TreeSet<>()).addAll(readers);
            warnings.computeIfAbsent(
                    List.of(row.name(), readers, fate),
                    key -> "The rule " + rule + " of " + row.name() + " does not reach readers at "
                            + readers.stream().map(Version::toString).collect(joining(", ")) + ". They " + fate);
        }
    }
}
