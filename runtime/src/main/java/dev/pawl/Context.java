package dev.pawl;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.ShareCondition;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Says whom a read is for, as in {@code Context.of("tenant", "acme")}. The same class gives the conditions of a rule.
 * It is immutable and cheap to create. It need not have all the features of a setting, and may have others.
 *
 * @since 1.0
 */
public final class Context {
    private static final Context EMPTY = new Context(Conditions.NONE);

    final Conditions features;

    Context(Conditions features) {
        this.features = features;
    }

    /** The context with no features. */
    public static Context empty() {
        return EMPTY;
    }

    /** A context with one feature. */
    public static Context of(String feature, String value) {
        return EMPTY.with(feature, value);
    }

    /** A context with these features. */
    public static Context of(Map<String, String> features) {
        return new Context(Conditions.of(features));
    }

    /** This context with a feature added, or with its value replaced. */
    public Context with(String feature, String value) {
        return new Context(features.with(requireNonNull(feature, "feature"), requireNonNull(value, "value")));
    }

    /**
     * Adds a condition that matches a stable percentage of a feature's values, such as a tenth of all tenants. Use the
     * result as the conditions of a rule.
     *
     * <p>Setting that rule replaces an earlier share with the same feature and the same other conditions. It keeps that
     * share's salt, so raising the percentage only adds tenants. The first share's salt is the setting's name.
     *
     * <pre>{@code
     * admin.setRule("checkout.newFlow", Context.empty().withShare("tenant", 10), "true");
     * }</pre>
     *
     * @throws PawlException unless the percentage is from 0 to 100, or if this context names the feature or has a share
     * @since 1.2
     */
    public Context withShare(String feature, int percent) {
        return with(feature, new ShareCondition(percent, ""));
    }

    /**
     * Adds a share as {@link #withShare(String, int)} does, with a salt of your own. Shares with the same salt pick the
     * same tenants first.
     *
     * @since 1.2
     */
    public Context withShare(String feature, int percent, String salt) {
        return with(feature, new ShareCondition(percent, Names.checkLabel("salt", salt)));
    }

    private Context with(String feature, ShareCondition share) {
        if (features.valueOf(feature) != null || features.share() != null) {
            throw new PawlException("The conditions " + this + " cannot have a share by " + Phrases.quote(feature)
                    + ". A rule has one share at most, by a feature that it does not name.");
        }
        return with(feature, share.text);
    }

    /**
     * The share among a rule's conditions, if there is one.
     *
     * @since 1.2
     */
    public Optional<Share> share() {
        return Optional.ofNullable(features.share())
                .map(share -> new Share(requireNonNull(features.shareFeature()), share));
    }

    /**
     * Returns these conditions without the share.
     *
     * @since 1.2
     */
    public Context withoutShare() {
        return new Context(features.withoutShare());
    }

    /** The features and their values, sorted by feature. A share is a value that starts with U+0001. */
    public Map<String, String> toMap() {
        return Collections.unmodifiableMap(features.toMap());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Context context && features.equals(context.features);
    }

    @Override
    public int hashCode() {
        return features.hashCode();
    }

    @Override
    public String toString() {
        return features.toString();
    }
}
