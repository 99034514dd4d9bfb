package dev.pawl.processor.check;

import dev.pawl.internal.input.Names;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Versions;
import dev.pawl.processor.model.FrameworkKey;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.report.Advice;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Fix;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import dev.pawl.version.Version;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Holds a field's key in config files against the setting's history. Suppose {@code timeoutSeconds} has become {@code
 * timeoutMillis}. If Jackson itself still reads the old key into the field, it takes 45 seconds for 45 ms.
 */
final class KeyCheck {
    private final GroupModel group;
    private final SettingModel setting;
    private final FrameworkKey key;
    private final Lineage lineage;
    private final @Nullable Recorded recorded;

    /** {@code lineage} ends with the declared version. */
    KeyCheck(GroupModel group, SettingModel setting, Lineage lineage, @Nullable Recorded recorded) {
        this.group = group;
        this.setting = setting;
        this.key = setting.key();
        this.lineage = lineage;
        this.recorded = recorded;
    }

    Optional<Finding> finding() {
        Optional<Finding> finding = lostKey()
                .or(this::keptKey)
                .or(this::jsonAlias)
                .or(this::earlierJsonAlias)
                .or(this::lateAlias);
        boolean isFromEarlierRelease = recorded != null
                && recorded.lock().unsealed().contains(recorded.setting().key())
                && recorded.latest().version().equals(lineage.latest().version());
        return isFromEarlierRelease ? finding.map(error -> error.as(Diagnostic.Kind.NOTE)) : finding;
    }

    /** Only an alias leads Pawl's modules to a former key. */
    private Optional<Finding> lostKey() {
        Definition before = recorded == null ? null : recorded.latest();
        String former = before == null ? null : KeyHistory.keyOf(before).orElse(null);
        if (before == null || former == null) {
            return Optional.empty();
        }
        String prefix = Objects.toString(group.header().mappingPrefix(), "");
        String formerPrefix = KeyHistory.prefixOf(before).orElse(prefix);
        if (group.header().mappingPrefix() != null && !formerPrefix.equals(prefix)) {
            String alias = formerPrefix + "." + former;
            return setting.definition().aliases().stream().anyMatch(each -> areAlike(each, alias))
                    ? Optional.empty()
                    : asAlias(
                            before,
                            formerPrefix.isEmpty() ? setting.name() : alias,
                            " had the prefix " + Phrases.inQuotes(formerPrefix) + " in config files, and now has "
                                    + Phrases.inQuotes(prefix) + ".",
                            formerPrefix.isEmpty()
                                    ? "Keep the empty prefix."
                                    : "Keep the prefix, or rename the group with it.");
        }
        boolean followedName = before.name().endsWith("." + former);
        if (reads(KeyHistory.keysTo(setting), former, followedName)
                || setting.definition().aliases().stream().anyMatch(alias -> leadsTo(alias, former))) {
            return Optional.empty();
        }
        return asAlias(
                before,
                isInSameSection(former)
                        ? setting.place().holder().name() + "." + lastOf(former)
                        : group.name() + "." + former,
                " had the key " + former + " in config files, and now has " + KeyHistory.keyOf(setting) + ".",
                "Keep the old key with @JsonAlias.");
    }

    /** A setting's own name cannot be its alias, and then the advice is {@code otherwise}. */
    private Optional<Finding> asAlias(Definition before, String alias, String headline, String otherwise) {
        Site site = setting.site().at("aliases");
        if (areAlike(alias, setting.name())) {
            return Optional.of(
                    Finding.error(Tag.UNVERSIONED_CHANGE, site, setting.name() + headline + "\n  " + otherwise));
        }
        Version declared = setting.definition().version();
        String version = declared.equals(before.version())
                ? setting.place().written(Versions.nextMinor(declared)).toString()
                : null;
        Fix fix = new Fix(
                setting.site().at(""),
                version,
                setting.writtenAliases(),
                List.of(setting.place().aliasFor(alias)),
                List.of());
        return Optional.of(Finding.advised(
                Tag.UNVERSIONED_CHANGE,
                site,
                setting.name() + headline,
                new Advice.Certain(new Advice.Choice("", fix, ""), ""),
                ""));
    }

    /** Whether the framework itself still takes a path. One that followed the names may have been spelt by a naming strategy. */
    private static boolean reads(List<FrameworkKey> keys, String path, boolean inAnySpelling) {
        List<String> paths = List.of("");
        for (FrameworkKey each : keys) {
            paths = paths.stream()
                    .flatMap(start -> Stream.concat(Stream.of(each.text()), each.jsonAliases().stream())
                            .map(word -> start.isEmpty() ? word : start + "." + word))
                    .toList();
        }
        return paths.stream().anyMatch(each -> inAnySpelling ? areAlike(each, path) : each.equals(path));
    }

    private boolean isInSameSection(String former) {
        List<FrameworkKey> keys = KeyHistory.keysTo(setting);
        return !keys.isEmpty() && reads(keys.subList(0, keys.size() - 1), holderOf(former), /* inAnySpelling= */ true);
    }

    /** Beside an explicit key, the Jackson module takes any spelling of an alias. */
    private boolean leadsTo(String alias, String former) {
        boolean isSibling = holderOf(alias).equals(setting.place().holder().name()) && isInSameSection(former);
        return alias.endsWith("." + former)
                || (isSibling
                        && (lastOf(alias).equals(lastOf(former))
                                || (key.isExplicit() && isSpellingOf(alias, lastOf(former)))));
    }

    /** A key that stays while the name changes would be read in the new meaning, with no warning. */
    private Optional<Finding> keptKey() {
        for (Definition version :
                KeyHistory.record(group, setting, lineage, recorded).versions()) {
            String had = lastOf(KeyHistory.keyOf(version).orElse(version.name()));
            boolean hadIt = key.text().equals(had)
                    || (key.isExplicit() && had.equals(lastOf(version.name())) && areAlike(had, key.text()));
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

    /** A {@code @JsonAlias} that is there when a conversion arrives can only be a key of files from before it. */
    private Optional<Finding> earlierJsonAlias() {
        Version since = recorded == null
                ? null
                : lineage.upgrades().higherKey(recorded.latest().version());
        if (since == null || onlyGivesUnitsFrom(since)) {
            return Optional.empty();
        }
        return key.jsonAliases().stream()
                .filter(alias -> !isSpellingOf(setting.name(), alias))
                .findFirst()
                .flatMap(
                        alias -> error(
                                " has @JsonAlias(" + Phrases.inQuotes(alias)
                                        + "), but its values change their meaning in version " + since
                                        + ". Jackson would take those under that key as they are.\n  Move the key to the aliases of @Setting, and register PawlModule from pawl-jackson, which converts them."));
    }

    /** An alias has the meaning of the version before the one that first lists it. */
    private Optional<Finding> lateAlias() {
        if (recorded == null || !key.isRecorded()) {
            return Optional.empty();
        }
        Definition before = recorded.latest();
        Version since = lineage.upgrades().floorKey(before.version());
        if (since == null || onlyGivesUnitsFrom(lineage.upgrades().firstKey())) {
            return Optional.empty();
        }
        String lastWord = lastOf(KeyHistory.keyOf(before).orElse(before.name()));
        return setting.definition().aliases().stream()
                .filter(alias ->
                        before.names().stream().noneMatch(name -> lastOf(name).equals(lastOf(alias))))
                .filter(alias -> !isSpellingOf(alias, lastWord))
                .findFirst()
                .flatMap(
                        alias -> error(
                                " has the new alias " + alias + ", which was not its key in version " + before.version()
                                        + ". A value under it would not go through the conversion of version " + since
                                        + ".\n  Remove the alias, and write the current key in those files. If the key has the present meaning, use @JsonAlias."));
    }

    private static boolean isSpellingOf(String name, String key) {
        return areAlike(lastOf(name), key);
    }

    private static boolean areAlike(String one, String other) {
        return Names.uniform(one).equals(Names.uniform(other));
    }

    private static String lastOf(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    private static String holderOf(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    private Optional<Finding> error(String message) {
        return Optional.of(Finding.error(Tag.MEANING, setting.site(), setting.name() + message));
    }
}
