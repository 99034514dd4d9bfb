package dev.pawl.processor.check;

import dev.pawl.internal.input.Names;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.rules.Eras;
import dev.pawl.processor.model.FrameworkKey;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.report.Advice;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Fix;
import dev.pawl.processor.report.Tag;
import dev.pawl.version.Version;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Holds a field's key in config files against the setting's history. Suppose {@code timeoutSeconds} has become {@code
 * timeoutMillis}. If Jackson itself still reads the old key into the field, it takes 45 seconds for 45 ms.
 */
final class KeyCheck {
    /** The lock has this entry for a version whose key is not its name. */
    private static final String KEY = Definition.RESERVED + "key";

    private final SettingModel setting;
    private final FrameworkKey key;
    private final Lineage lineage;
    private final @Nullable Recorded recorded;

    /** {@code lineage} ends with the declared version. */
    KeyCheck(SettingModel setting, Lineage lineage, @Nullable Recorded recorded) {
        this.setting = setting;
        this.key = setting.key();
        this.lineage = lineage;
        this.recorded = recorded;
    }

    /** The lineage for the lock. A version keeps the key that it was recorded with. */
    Lineage withKeys() {
        return lineage.map(version -> {
            Optional<Definition> known = Optional.ofNullable(recorded)
                    .flatMap(each -> each.setting().lineage().find(version.version()));
            String text = known.isPresent() ? known.get().metadata().get(KEY) : keyToRecord();
            Map<String, String> metadata = new TreeMap<>(version.metadata());
            metadata.compute(KEY, (unused, before) -> text);
            return version.withMetadata(metadata);
        });
    }

    private @Nullable String keyToRecord() {
        boolean canBeAnAlias =
                Eras.attempt(() -> Json.of(Names.check("key", key.text()))).isPresent();
        return key.isRecorded() && canBeAnAlias && !setting.name().endsWith("." + key.text()) ? key.text() : null;
    }

    Optional<Finding> finding() {
        Optional<Finding> finding = lostKey().or(this::keptKey).or(this::jsonAlias);
        boolean isFromEarlierRelease = recorded != null
                && recorded.lock().unsealed().contains(recorded.setting().key())
                && recorded.latest().version().equals(lineage.latest().version());
        return isFromEarlierRelease ? finding.map(error -> error.as(Diagnostic.Kind.NOTE)) : finding;
    }

    /** Only a name or an alias leads Pawl's modules to a former key. */
    private Optional<Finding> lostKey() {
        Definition before = recorded == null ? null : recorded.latest();
        String former = before == null ? null : before.metadata().get(KEY);
        if (before == null
                || former == null
                || former.equals(key.text())
                || setting.definition().aliases().stream().anyMatch(alias -> leadsTo(alias, former))) {
            return Optional.empty();
        }
        Version declared = setting.definition().version();
        String version = declared.equals(before.version())
                ? setting.place().written(Versions.nextMinor(declared)).toString()
                : null;
        String alias = former.contains(".") ? setting.place().holder().name() + "." + former : former;
        return Optional.of(Finding.advised(
                Tag.UNVERSIONED_CHANGE,
                setting.site().at("aliases"),
                setting.name() + " had the key " + former + " in config files, and now has " + key.text() + ".",
                new Advice.Certain(
                        new Advice.Choice(
                                "",
                                new Fix(
                                        setting.site().at(""),
                                        version,
                                        setting.writtenAliases(),
                                        List.of(alias),
                                        List.of()),
                                ""),
                        ""),
                ""));
    }

    /** Beside an explicit key, the Jackson module takes any spelling of an alias. */
    private boolean leadsTo(String alias, String former) {
        return alias.endsWith("." + former) || (key.isExplicit() && isSpellingOf(alias, former));
    }

    /** A key that stays while the name changes would be read in the new meaning, with no warning. */
    private Optional<Finding> keptKey() {
        for (Definition version : withKeys().versions()) {
            boolean hadIt = key.text().equals(version.metadata().get(KEY))
                    || (key.isExplicit()
                            && !version.metadata().containsKey(KEY)
                            && isSpellingOf(version.name(), key.text()));
            Optional<Version> since =
                    lineage.upgradeSince(version.name()).filter(operation -> !onlyGivesUnitsFrom(operation));
            if (hadIt && since.isPresent() && !isSpellingOf(setting.name(), key.text())) {
                return error(
                        " keeps the key " + key.text() + " of " + version.name()
                                + ", whose values changed their meaning in version " + since.get()
                                + ". An old file would be misread.\n  Give the field a new key. Pawl then converts the value under the old one.");
            }
        }
        return Optional.empty();
    }

    /** A bare number keeps its old unit under any name. */
    private boolean onlyGivesUnitsFrom(Version first) {
        return lineage.upgrades().tailMap(first, true).keySet().stream()
                .map(lineage.conversions()::get)
                .allMatch(conversion -> conversion != null && conversion.givesUnit());
    }

    private Optional<Finding> jsonAlias() {
        for (String alias : key.jsonAliases()) {
            for (String former : lineage.latest().aliases()) {
                Optional<Version> since = lineage.upgradeSince(former);
                if (since.isPresent() && isSpellingOf(former, alias) && !isSpellingOf(setting.name(), alias)) {
                    return error(
                            " has @JsonAlias(" + Phrases.inQuotes(alias) + "), but the values of " + former
                                    + " changed their meaning in version " + since.get()
                                    + ". Jackson would take them as they are.\n  Remove that alias, and register PawlModule from pawl-jackson, which converts them.");
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isSpellingOf(String name, String key) {
        return Names.uniform(name.substring(name.lastIndexOf('.') + 1)).equals(Names.uniform(key));
    }

    private Optional<Finding> error(String message) {
        return Optional.of(Finding.error(Tag.MEANING, setting.site(), setting.name() + message));
    }
}
