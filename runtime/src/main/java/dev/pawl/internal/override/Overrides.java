package dev.pawl.internal.override;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.pawl.error.PawlException;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.rules.Verdict;
import dev.pawl.internal.text.Json;
import dev.pawl.internal.text.Log;
import dev.pawl.internal.text.Names;
import dev.pawl.internal.text.PropertiesFile;
import dev.pawl.internal.text.Spelling;
import dev.pawl.internal.text.Words;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.write.GroupPlan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the local values of a group's settings. The caller guards it. */
public final class Overrides {
    /** A checked value, and where it was found. */
    public record Found(Json value, String origin) {}

    private final List<OverrideSource> sources;
    private final Log log;
    /** For each source, the setting that has used each key. Two names can share one environment variable. */
    private final Map<OverrideSource, Map<String, Definition>> users = new HashMap<>();

    /** Earlier sources win. */
    public Overrides(List<OverrideSource> sources, Log log) {
        this.sources = sources;
        this.log = log;
    }

    /** The overrides by position in the group; throws with every bad one, even one that another source hides. */
    public Map<Integer, Found> find(GroupPlan plan) {
        Map<Integer, Found> found = new HashMap<>();
        List<String> faults = new ArrayList<>();
        for (OverrideSource source : sources) {
            Map<String, OverrideSource.Entry> entries = source.entries();
            Set<String> known = new HashSet<>();
            for (int position = 0; position < plan.settings().size(); position++) {
                Verdict verdict = plan.settings().get(position).verdict();
                Lineage names = namesOf(verdict);
                names.latest().names().forEach(name -> known.add(source.keyOf(name)));
                try {
                    Found value = find(verdict.proposal().definition(), names, source, entries);
                    if (value != null) {
                        found.putIfAbsent(position, value);
                    }
                } catch (PawlException e) {
                    faults.add(String.valueOf(e.getMessage()));
                }
            }
            if (plan.group().name() != null) {
                warnOfUnknown(
                        source.keyOf(plan.group().name() + "."),
                        entries,
                        known,
                        users.getOrDefault(source, Map.of()).keySet());
            }
        }
        if (!faults.isEmpty()) {
            throw new PawlException("Cannot bind " + plan.group().title() + ", because of "
                    + Words.count(faults.size(), "bad override") + ". Nothing was changed." + Words.lines(faults));
        }
        return found;
    }

    /** The setting as far as its reader knows it. The registry remembers former names that the code has dropped. */
    private static Lineage namesOf(Verdict verdict) {
        Proposal reader = verdict.proposal();
        Lineage stored = verdict.result();
        boolean known = stored.find(reader.version())
                .filter(same -> same.name().equals(reader.name()))
                .isPresent();
        return known ? stored.until(reader.version()) : reader.lineage();
    }

    private @Nullable Found find(
            Definition setting, Lineage names, OverrideSource source, Map<String, OverrideSource.Entry> entries) {
        String currentKey = source.keyOf(setting.name());
        Found found = null;
        for (String name : names.latest().names()) {
            String key = source.keyOf(name);
            OverrideSource.Entry entry = entries.get(key);
            if (entry == null) {
                continue;
            }
            Definition user =
                    users.computeIfAbsent(source, unused -> new HashMap<>()).putIfAbsent(key, names.latest());
            if (user != null
                    && Collections.disjoint(user.names(), names.latest().names())) {
                throw refuse(
                        entry,
                        "It could mean " + user.name() + " or " + setting.name()
                                + ". Use a system property or a file.");
            } else if (!key.equals(currentKey)) {
                names.upgradeSince(name).ifPresent(operation -> {
                    throw refuse(
                            entry,
                            "That is a former name of " + setting.name()
                                    + ", whose values changed their meaning in version " + operation + ". Use "
                                    + currentKey + ", with a value of type " + setting.type() + ".");
                });
                log.warnOnce(
                        "An override uses a former name: " + entry.origin() + ". Rename it to " + currentKey + ".");
            }
            Found value = read(setting, entry);
            PropertiesFile.placeholderWarning(entry.text(), entry.origin()).ifPresent(log::warnOnce);
            if (found != null && !found.value().equals(value.value())) {
                throw refuse(entry, "It contradicts " + found.origin() + ". Keep only " + currentKey + ".");
            }
            found = requireNonNullElse(found, value);
        }
        return found;
    }

    private static Found read(Definition setting, OverrideSource.Entry entry) {
        try {
            return new Found(setting.checkValue(type -> TextForm.read(type, entry.text())), entry.origin());
        } catch (PawlException e) {
            throw refuse(
                    entry,
                    setting.is(Mark.SECRET)
                            ? setting.name() + " takes values of type " + Words.brief(setting.type())
                                    + ". This is none, and is not shown, because it is a secret."
                            : String.valueOf(e.getMessage()));
        }
    }

    private void warnOfUnknown(
            String prefix, Map<String, OverrideSource.Entry> entries, Set<String> known, Set<String> used) {
        Set<String> lookalikes = known.stream().map(Overrides::letters).collect(toSet());
        entries.forEach((key, entry) -> {
            boolean meantForUs =
                    key.regionMatches(true, 0, prefix, 0, prefix.length()) || lookalikes.contains(letters(key));
            if (meantForUs && !known.contains(key) && !used.contains(key)) {
                String nearest = known.stream()
                        .min(Spelling.byDistanceFrom(key))
                        .map(name -> " The nearest name is " + name + ".")
                        .orElse("");
                log.warnOnce("No setting has the name of this override, so it is ignored: " + entry.origin() + "."
                        + nearest);
            }
        });
    }

    /** What a name has in common with its spellings in other conventions. */
    private static String letters(String key) {
        return Names.upperSnake(key).replace("_", "");
    }

    private static PawlException refuse(OverrideSource.Entry entry, String cause) {
        return new PawlException(entry.origin() + ": " + cause);
    }
}
