package dev.pawl;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.Relation;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.type.UserCode;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Describes a setting: its name, type, default and version. The annotation processor generates declarations, and you
 * can also write them by hand. A declaration is immutable. Each method that sets an attribute returns a copy, and
 * throws if the attribute is malformed.
 *
 * <pre>{@code
 * Declaration<Integer> retries = Declaration.of("checkout.maxRetries", SettingType.INT32, 3)
 *         .version("1.1").aliases("checkout.maxTries").features("environment", "tenant");
 * }</pre>
 *
 * @param <T> the class of the setting's values
 * @since 1.0
 */
public final class Declaration<T> {
    private final SettingType<T> type;
    private final Definition definition;
    private final @Nullable Supplier<T> localDefault;
    private final @Nullable List<Definition> history;
    private final Upgrades operations;
    private final String description;

    private Declaration(
            SettingType<T> type,
            Definition definition,
            @Nullable Supplier<T> localDefault,
            @Nullable List<Definition> history,
            Upgrades operations,
            String description) {
        this.description = description;
        this.type = type;
        this.definition = definition;
        this.localDefault = localDefault;
        this.history = history;
        this.operations = operations;
    }

    /** Declares version 1.0 of the setting with this full name. It has no features yet. */
    public static <T> Declaration<T> of(String name, SettingType<T> type, T defaultValue) {
        return create(name, type, () -> type.encode(defaultValue));
    }

    /** Declares a setting as {@link #of} does, with the default given as {@linkplain SettingType#read text}. */
    public static <T> Declaration<T> ofText(String name, SettingType<T> type, String defaultText) {
        return create(name, type, () -> TextForm.read(type.shape, defaultText));
    }

    /**
     * Declares a setting whose default each instance computes when it binds, such as the number of processors. The
     * registry does not store that default. A rule still wins over it.
     *
     * @since 1.1
     */
    public static <T> Declaration<T> computed(String name, SettingType<T> type, Supplier<T> defaultValue) {
        return local(name, type, Mark.COMPUTED, requireNonNull(defaultValue, "defaultValue"));
    }

    /**
     * Declares an earlier computed version, for use in {@link #history}. It has no default, so it cannot be bound.
     *
     * @since 1.1
     */
    public static <T> Declaration<T> computed(String name, SettingType<T> type) {
        return local(name, type, Mark.COMPUTED, null);
    }

    /**
     * Declares a secret, whose value is never stored or shown. The value comes from a local override or a local
     * default, or else from the supplier. The registry refuses any rule for it.
     *
     * @since 1.1
     */
    public static <T> Declaration<T> secret(String name, SettingType<T> type, Supplier<T> defaultValue) {
        return local(name, type, Mark.SECRET, requireNonNull(defaultValue, "defaultValue"));
    }

    /**
     * Declares a secret with no default. Binding it fails unless a local source has its value.
     *
     * @since 1.1
     */
    public static <T> Declaration<T> secret(String name, SettingType<T> type) {
        return local(name, type, Mark.SECRET, null);
    }

    private static <T> Declaration<T> local(
            String name, SettingType<T> type, Mark mark, @Nullable Supplier<T> defaultValue) {
        Definition definition =
                Definition.of(name, type.shape, Json.Null.INSTANCE).marked(mark);
        return new Declaration<>(type, definition, defaultValue, null, Upgrades.NONE, "");
    }

    private static <T> Declaration<T> create(String name, SettingType<T> type, Supplier<Json> defaultValue) {
        try {
            Definition definition = Definition.of(name, type.shape, defaultValue.get());
            return new Declaration<>(type, definition, null, null, Upgrades.NONE, "");
        } catch (PawlException e) {
            throw new PawlException(
                    "Cannot declare " + Phrases.quote(name) + " with that name and default. " + e.getMessage(), e);
        }
    }

    /** Sets the version, {@code major.minor}. */
    public Declaration<T> version(String version) {
        return with(definition.withVersion(Version.parse(version)));
    }

    /** The declared version. */
    public Version version() {
        return definition.version();
    }

    /** Sets the full former names. Once stored, a name finds the setting for good. */
    public Declaration<T> aliases(String... aliases) {
        return with(definition.withAliases(List.of(aliases)));
    }

    /** Sets the features on which rules may have conditions, from the lowest priority to the highest. */
    public Declaration<T> features(String... features) {
        return with(definition.withFeatures(List.of(features)));
    }

    /** Sets one entry of the metadata, and keeps the others. Keys that start with {@code pawl:} are reserved. */
    public Declaration<T> metadata(String key, String value) {
        Map<String, String> metadata = definition.usersMetadata();
        metadata.put(key, value);
        return with(definition.withUsersMetadata(metadata));
    }

    /**
     * Requires the value to be at most that of other settings of its group, in every context. Give their full names.
     * The registry refuses a write that would break this. Nothing is compared where one of the two is unset. For a
     * fixed bound, see {@link SettingType#atMost(String)}.
     *
     * @since 1.2
     */
    public Declaration<T> atMost(String... settings) {
        return with(Relation.AT_MOST.to(List.of(settings), definition));
    }

    /**
     * Requires the value to be at least that of other settings. See {@link #atMost}.
     *
     * @since 1.2
     */
    public Declaration<T> atLeast(String... settings) {
        return with(Relation.AT_LEAST.to(List.of(settings), definition));
    }

    /**
     * Requires the value to be less than that of other settings. See {@link #atMost}.
     *
     * @since 1.2
     */
    public Declaration<T> lessThan(String... settings) {
        return with(Relation.LESS_THAN.to(List.of(settings), definition));
    }

    /**
     * Requires these other settings to be set wherever this one is. A value counts as set unless it is absent, false,
     * blank or empty.
     *
     * @since 1.2
     */
    public Declaration<T> requires(String... settings) {
        return with(Relation.REQUIRES.to(List.of(settings), definition));
    }

    /**
     * Says what the setting is for, to operators. It reaches the registry with an instance's report, and needs no new version.
     *
     * @since 1.1
     */
    public Declaration<T> description(String text) {
        return new Declaration<>(
                type,
                definition,
                localDefault,
                history,
                operations,
                Limits.checkValueSize(text).replace('\0', ' '));
    }

    String description() {
        return description;
    }

    /**
     * Marks the setting as one that should no longer be used.
     *
     * @since 1.1
     */
    public Declaration<T> deprecated() {
        return with(definition.marked(Mark.DEPRECATED));
    }

    /**
     * Lists every earlier version, the oldest first. The list may be empty. With a history, a declaration can start at
     * any version on an empty registry. The names in the history count as aliases. You must also add every upgrade
     * operation that the setting has had.
     */
    public Declaration<T> history(Declaration<?>... earlier) {
        List<Definition> versions = new ArrayList<>();
        for (Declaration<?> version : earlier) {
            versions.add(version.definition);
        }
        return new Declaration<>(type, definition, localDefault, versions, operations, description);
    }

    /**
     * Adds an upgrade operation whose result has this declaration's type.
     *
     * @param to the version that starts the new major, such as {@code "2.0"}
     * @param from the type of the values before it
     */
    public <A> Declaration<T> upgrade(String to, SettingType<A> from, UpgradeOperation<A, T> operation) {
        return upgrade(to, from, type, operation);
    }

    /**
     * Adds an upgrade operation for any major step. A registry runs those that it has not yet passed, in order, on every
     * rule, in the transaction that stores this version.
     *
     * @param to the version that starts the new major, such as {@code "2.0"}
     * @param from the type of the values before it
     * @param into the type of the values after it
     */
    public <A, B> Declaration<T> upgrade(
            String to, SettingType<A> from, SettingType<B> into, UpgradeOperation<A, B> operation) {
        return with(operations.withMethod(checkIsFree(Versions.parseUpgradeTarget(to)), from, into, operation));
    }

    /**
     * Makes a new setting, at version 1.0, from other settings. Wherever one of the sources has a rule, this setting gets
     * what the operation makes of their values. That happens once, in the transaction that creates it. To split a setting,
     * give it as the source of several.
     *
     * <pre>{@code
     * Declaration.of("shop.start", SettingType.STR, "2030-01-01 12:00").features("tenant")
     *         .upgradeFrom(List.of(date, time), old -> old.get(date) + " " + old.get(time));
     * }</pre>
     *
     * @param sources each as it was last declared before this merge, which fixes the meaning of the values. List those that
     *     you no longer bind in {@link SettingGroup#retired}
     * @since 1.3
     */
    public Declaration<T> upgradeFrom(
            List<? extends Declaration<?>> sources, UpgradeOperation<SourceValues, T> operation) {
        return upgradeFrom(Versions.FIRST.toString(), sources, type, operation);
    }

    /**
     * As {@link #upgradeFrom(List, UpgradeOperation)}, for any version and type.
     *
     * @param to this setting's first version, or one that starts a new major. In that case its own declaration from before
     *     must be among the sources
     * @param into the type of this setting's values at that version
     * @since 1.3
     */
    public <B> Declaration<T> upgradeFrom(
            String to,
            List<? extends Declaration<?>> sources,
            SettingType<B> into,
            UpgradeOperation<SourceValues, B> operation) {
        return with(operations.withMerge(
                checkIsFree(Version.parse(to)),
                sources.stream().map(Declaration::toProposal).toList(),
                into,
                operation));
    }

    /**
     * Adds a conversion of the stored values, such as {@code times 1000}. A conversion runs in both directions, so
     * older code keeps getting each change in its own unit. Several conversions to one version run in order.
     *
     * @param to the version that starts the new major, such as {@code "2.0"}
     * @param steps one of {@code times 1000}, {@code dividedBy 60}, {@code unit s}, {@code negate},
     *     {@code rename FAST=EXPRESS,SLOW=ECONOMY}, {@code wrap}, {@code split ","}, {@code parse},
     *     {@code values true=ON,false=OFF} and {@code values -1=null else unit ms}, or several with semicolons between.
     *     With {@code ; guarded} at the end, a negative number is not scaled and text with a comma or semicolon is not wrapped:
     *     such a value is refused
     * @since 1.1
     */
    public Declaration<T> conversion(String to, String steps) {
        Version target = Versions.parseUpgradeTarget(to);
        if (operations.hasCodeFor(target)) {
            throw twoOperations(target);
        }
        return with(operations.withConversion(target, Conversion.parse(steps)));
    }

    /**
     * Identifies the code of an upgrade operation, so that a registry can warn if it has run different code. Generated
     * classes call this.
     *
     * @since 1.1
     */
    public Declaration<T> fingerprint(String to, String fingerprint) {
        return with(operations.withFingerprint(Versions.parseUpgradeTarget(to), Names.checkFingerprint(fingerprint)));
    }

    /**
     * Says that the earliest versions are missing from the history, as after a lock was lost. A registry that has rules
     * from an earlier major version then rejects the declaration, unless there is an operation for each major step
     * between.
     *
     * @since 1.1
     */
    public Declaration<T> unknownPast() {
        return with(operations.withUnknownPast());
    }

    private Version checkIsFree(Version target) {
        if (operations.hasCodeFor(target) || operations.conversions().containsKey(target)) {
            throw twoOperations(target);
        }
        return target;
    }

    private PawlException twoOperations(Version target) {
        return new PawlException(name() + " has two upgrade operations to " + target + ". Keep one.");
    }

    private Declaration<T> with(Upgrades changed) {
        return new Declaration<>(type, definition, localDefault, history, changed, description);
    }

    /** The full name. */
    public String name() {
        return definition.name();
    }

    /** The type. */
    public SettingType<T> type() {
        return type;
    }

    /**
     * The value where no rule applies. That of a computed or secret setting is worked out anew.
     *
     * @throws PawlException if that fails
     */
    public T defaultValue() {
        if (!definition.hasLocalDefault()) {
            return type.decode(definition.defaultValue());
        } else if (localDefault == null) {
            throw new PawlException("It has none. Give its value locally, or declare it with a default.");
        }
        Optional<T> value = UserCode.call("The code that gives it", () -> Optional.ofNullable(localDefault.get()));
        return value.orElseThrow(
                () -> new PawlException(
                        "It is null here. If the setting may be unset, mark its field @Nullable, or make its type an Optional."));
    }

    /** The default as JSON; null if it has none. */
    Json defaultJson() {
        return localDefault == null ? definition.defaultValue() : type.codec.encode(defaultValue());
    }

    Proposal toProposal() {
        return operations.toProposal(history, definition);
    }

    private Declaration<T> with(Definition changed) {
        return new Declaration<>(type, changed, localDefault, history, operations, description);
    }

    @Override
    public String toString() {
        return definition.toString();
    }
}
