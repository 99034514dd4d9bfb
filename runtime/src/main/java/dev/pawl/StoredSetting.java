package dev.pawl;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.rules.Reader;
import dev.pawl.internal.rules.VersionedValues;
import dev.pawl.internal.type.TextForm;
import dev.pawl.version.Version;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A setting as the registry had it at one moment, with its rules and its history. Immutable. Local overrides play no part.
 *
 * @since 1.0
 */
public final class StoredSetting {
    private final Lineage lineage;
    private final SettingVersion latest;
    private final long revision;
    private final Collection<StoredRule> stored;
    private final List<Rule> rules;

    /** True only of a setting at a past time. */
    final boolean isDeleted;

    StoredSetting(Lineage lineage, long revision, Collection<StoredRule> stored) {
        this(lineage, revision, stored, false);
    }

    StoredSetting(Lineage lineage, long revision, Collection<StoredRule> stored, boolean isDeleted) {
        this.isDeleted = isDeleted;
        this.lineage = lineage;
        this.latest = new SettingVersion(lineage.latest());
        this.revision = revision;
        this.stored = stored;
        this.rules = Rule.sorted(stored, lineage);
    }

    /** The current full name, whichever name found the setting. */
    public String name() {
        return latest.name();
    }

    /** The latest version. */
    public Version version() {
        return latest.version();
    }

    /** The type, as {@link SettingType#parse} gives it. */
    public SettingType<Object> type() {
        return latest.type();
    }

    /**
     * The latest version, with all its attributes.
     *
     * @since 1.1
     */
    public SettingVersion latest() {
        return latest;
    }

    /** The default as text, as {@link SettingVersion#defaultValue} gives it. */
    public String defaultValue() {
        return latest.defaultValue();
    }

    /** Every former name, sorted. */
    public List<String> aliases() {
        return latest.aliases();
    }

    /** The features, from the lowest priority to the highest. */
    public List<String> features() {
        return latest.features();
    }

    /** The metadata, sorted by key. */
    public Map<String, String> metadata() {
        return latest.metadata();
    }

    /** The revision of the last change to this setting or its rules, for {@link Edit#ifUnchanged}. */
    public long revision() {
        return revision;
    }

    /** All rules, from the highest priority to the lowest. */
    public List<Rule> rules() {
        return rules;
    }

    /** Returns the usable rules that match a context. The first one wins. If there is none, the default applies. */
    public List<Rule> rulesFor(Context context) {
        return rules.stream()
                .filter(rule -> rule.conditions().features.areMetBy(context.features)
                        && rule.fault().isEmpty())
                .toList();
    }

    /** Every stored version, the oldest first and the latest last. */
    public List<SettingVersion> history() {
        return lineage.versions().stream().map(SettingVersion::new).toList();
    }

    /** The versions that an upgrade operation has led to, ascending. */
    public List<Version> upgrades() {
        return List.copyOf(lineage.upgrades().keySet());
    }

    /**
     * Returns the conversion that leads to a version, such as {@code times 1000}. It is empty if an {@code @Upgrade}
     * method leads there, or if the values were not converted.
     *
     * @since 1.2
     */
    public Optional<String> conversionTo(Version version) {
        return Optional.ofNullable(lineage.conversions().get(version)).map(Object::toString);
    }

    /**
     * Returns this setting as code at an earlier {@linkplain #history stored version} sees it now: with that version's
     * name and type, and with the default, features and rules that it gets.
     *
     * @throws PawlException if that version was never stored
     */
    public StoredSetting asSeenBy(Version reader) {
        Reader seen = Reader.at(lineage, reader);
        return new StoredSetting(
                seen.view(),
                revision,
                stored.stream().flatMap(rule -> seen.viewOf(rule).stream()).toList());
    }

    /**
     * Returns the type of the values that were written for some version, for use with {@link #convert}. This registry
     * need not have stored that version.
     *
     * @throws PawlException if the values' meaning may have changed in a way that this registry cannot follow
     * @since 1.1
     */
    public SettingType<Object> typeOfValuesFor(Version version) {
        return SettingType.of(new VersionedValues(lineage, version).source().type());
    }

    /**
     * Converts a value that was written for some version of this setting, perhaps in another registry, to the latest
     * version here.
     *
     * @param text of the type that {@link #typeOfValuesFor} gives
     * @return canonical text, as {@link Rule#value} gives it
     * @throws PawlException if the text is no such value, or has no exact form now
     * @since 1.1
     */
    public String convert(Version version, String text) {
        return TextForm.write(
                lineage.latest().type(),
                new VersionedValues(lineage, version).toPresent(type -> TextForm.read(type, text)));
    }

    /**
     * Converts a value of the latest version to the type and the unit that it has under one of the setting's names. That is the text
     * which {@link Admin#setRule(String, Context, String)} takes under that name.
     *
     * @throws PawlException if the value has no exact form there
     */
    String valueUnder(String name, String text) {
        Version since = lineage.upgradeSince(name).orElse(null);
        if (since == null) {
            return text;
        }
        Eras eras = new Eras(lineage);
        Optional<Json> value = Optional.of(TextForm.read(lineage.latest().type(), text));
        for (Version operation : lineage.upgrades().tailMap(since, true).descendingKeySet()) {
            value = value.flatMap(later -> eras.exactlyBefore(operation, later, null));
        }
        return value.flatMap(exact -> eras.before(since).map(version -> TextForm.write(version.type(), exact)))
                .orElseThrow(() -> new PawlException(name() + " is " + Phrases.brief(text)
                        + ", which has no exact form under its former name " + name
                        + ". Its values were converted for version " + since + ". Use the current name."));
    }

    @Override
    public String toString() {
        return latest + ", " + Phrases.count(rules.size(), "rule");
    }
}
