package dev.pawl.internal.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.pawl.internal.input.Limits;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Some features, each with a value: what a rule asks for, or what a read gives. It is a chain that is sorted by feature and ends in
 * {@link #NONE}, so the usual one of a single feature is a single object.
 */
public final class Conditions {
    public static final Conditions NONE = new Conditions("", "", null);

    private final String feature;
    private final String value;
    private final @Nullable Conditions rest;

    private Conditions(String feature, String value, @Nullable Conditions rest) {
        this.feature = feature;
        this.value = value;
        this.rest = rest;
    }

    public static Conditions of(Map<String, String> values) {
        Conditions all = NONE;
        for (Map.Entry<String, String> each : values.entrySet()) {
            all = all.with(requireNonNull(each.getKey(), "feature"), requireNonNull(each.getValue(), "value"));
        }
        return all;
    }

    public static Conditions fromJson(Json json) {
        Conditions all = NONE;
        for (Map.Entry<String, Json> each : json.asObject().entrySet()) {
            all = all.with(each.getKey().intern(), each.getValue().asString());
        }
        return all.checked();
    }

    /**
     * From the text of their JSON. The usual ones, with one feature and no escape, are taken without a parser.
     *
     * @param last ones that were read before, whose feature is mostly the same
     */
    public static Conditions parse(String json, Conditions last) {
        int start = last.feature.length() + 5;
        int end = json.length() - 2;
        boolean isPlain = last.rest != null
                && end >= start
                && end - start <= Limits.NAME_LENGTH
                && json.startsWith("{\"")
                && json.startsWith(last.feature, 2)
                && json.startsWith("\":\"", start - 3)
                && json.indexOf('"', start) == end
                && json.charAt(end + 1) == '}'
                && json.indexOf('\\') < 0;
        for (int i = start; isPlain && i < end; i++) {
            isPlain = json.charAt(i) >= ' ';
        }
        return isPlain ? new Conditions(last.feature, json.substring(start, end), NONE) : fromJson(Json.parse(json));
    }

    /** Returns these conditions, or throws if they are not valid for a rule. The context of a read is not checked. */
    public Conditions checked() {
        for (Conditions link = this; link.rest != null; link = link.rest) {
            Limits.checkLength("feature", link.feature);
            Limits.checkLength("context value", link.value);
        }
        return this;
    }

    /** With a feature added, or with its value replaced. */
    public Conditions with(String added, String itsValue) {
        int order = rest == null ? 1 : feature.compareTo(added);
        return order < 0
                ? new Conditions(feature, value, requireNonNull(rest).with(added, itsValue))
                : new Conditions(added, itsValue, order == 0 ? rest : this);
    }

    /** With all of {@code others}, whose values win. A share does not replace a value, which may be inside it or not. */
    public Conditions plus(Conditions others) {
        if (others.rest == null) {
            return this;
        }
        boolean keeps = others.isShare() && valueOf(others.feature) != null;
        return (keeps ? this : with(others.feature, others.value)).plus(others.rest);
    }

    private boolean isShare() {
        return ShareCondition.parse(value) != null;
    }

    /** The feature that has a share in place of a value, if there is one. */
    public @Nullable String shareFeature() {
        return rest == null ? null : isShare() ? feature : rest.shareFeature();
    }

    public @Nullable ShareCondition share() {
        ShareCondition own = ShareCondition.parse(value);
        return own != null || rest == null ? own : rest.share();
    }

    public Conditions withoutShare() {
        return rest == null ? this : isShare() ? rest : new Conditions(feature, value, rest.withoutShare());
    }

    /** These conditions with a salt for their share, if they have a share and it has no salt yet. */
    public Conditions withSaltIfNone(String salt) {
        ShareCondition share = share();
        return share == null || !share.salt.isEmpty()
                ? this
                : with(requireNonNull(shareFeature()), new ShareCondition(share.percent, salt).text);
    }

    /** The salt of the share; empty if there is no share, or it has no salt yet. */
    public String salt() {
        ShareCondition share = share();
        return share == null ? "" : share.salt;
    }

    /** The conditions on just these features. */
    public Conditions only(Collection<String> features) {
        if (rest == null) {
            return this;
        }
        return features.contains(feature) ? new Conditions(feature, value, rest.only(features)) : rest.only(features);
    }

    /** Gives each of these features that has no value a placeholder, which no rule matches. */
    public Conditions closedOver(Collection<String> features) {
        Conditions closed = this;
        for (String each : features) {
            closed = valueOf(each) == null ? closed.with(each, ShareCondition.ANY) : closed;
        }
        return closed;
    }

    private boolean accepts(@Nullable String given) {
        ShareCondition share = ShareCondition.parse(value);
        return (share == null || given == null) ? value.equals(given) : share.holds(given);
    }

    @SuppressWarnings("ReferenceEquality") // Features are mostly literals, and then identity finds them sooner.
    public @Nullable String valueOf(String wanted) {
        return feature == wanted && rest != null ? value : search(wanted);
    }

    @SuppressWarnings("ReferenceEquality")
    private @Nullable String search(String wanted) {
        for (Conditions link = this; link.rest != null; link = link.rest) {
            if (link.feature == wanted) {
                return link.value;
            }
        }
        for (Conditions link = this; link.rest != null; link = link.rest) {
            if (link.feature.equals(wanted)) {
                return link.value;
            }
        }
        return null;
    }

    public boolean hasOneFeature() {
        return rest != null && rest.rest == null;
    }

    /** Whether a context has each of these values, or one inside the share. */
    public boolean areMetBy(Conditions context) {
        return rest == null || (accepts(context.valueOf(feature)) && rest.areMetBy(context));
    }

    /** Whether the other gives one of these features another value, or one outside the share. */
    public boolean contradict(Conditions other) {
        return rest != null
                && ((other.valueOf(feature) != null && !accepts(other.valueOf(feature))) || rest.contradict(other));
    }

    /** The first feature that the other gives another value, or null if there is none. A share goes with any value. */
    public @Nullable String featureAgainst(Conditions other) {
        if (rest == null) {
            return null;
        }
        boolean agrees = value.equals(requireNonNullElse(other.valueOf(feature), value)) || isShare();
        return agrees ? rest.featureAgainst(other) : feature;
    }

    /** A feature that has a value here and is not among {@code features}, or null if there is none. */
    public @Nullable String featureOutside(List<String> features) {
        return rest == null ? null : features.contains(feature) ? rest.featureOutside(features) : feature;
    }

    /** The conditions of each rule with no share that this context could meet, from the one that wins to the one that loses. */
    public List<Conditions> subsets(List<String> features) {
        List<Conditions> subsets = new ArrayList<>(List.of(NONE));
        for (String each : features) {
            String given = valueOf(each);
            if (given != null && given.length() <= Limits.NAME_LENGTH && !given.startsWith(ShareCondition.MARK)) {
                subsets.addAll(
                        0,
                        subsets.stream().map(subset -> subset.with(each, given)).toList());
            }
        }
        return subsets;
    }

    /** Orders rules from the one that wins to the one that loses, and by their text where no context meets both. */
    public static Comparator<Conditions> byPriority(List<String> features) {
        return Comparator.<Conditions>comparingInt(conditions -> -conditions.priority(features))
                .thenComparing(Conditions::compareText);
    }

    /**
     * One bit a feature, so that a later feature outweighs all those before it. The lowest bits put a share just below the rule
     * that names the value.
     */
    public int priority(List<String> features) {
        int priority = 0;
        for (int i = 0; i < features.size(); i++) {
            priority |= valueOf(features.get(i)) == null ? 0 : 1 << i;
        }
        String shared = shareFeature();
        return (priority << 5) - (shared == null ? 0 : 1 + features.indexOf(shared));
    }

    private int compareText(Conditions other) {
        if (rest == null || other.rest == null) {
            return Boolean.compare(rest != null, other.rest != null);
        }
        int order = feature.equals(other.feature) ? value.compareTo(other.value) : feature.compareTo(other.feature);
        return order != 0 ? order : rest.compareText(other.rest);
    }

    public SortedMap<String, String> toMap() {
        SortedMap<String, String> values = new TreeMap<>();
        for (Conditions link = this; link.rest != null; link = link.rest) {
            values.put(link.feature, link.value);
        }
        return values;
    }

    public Json toJson() {
        return Json.ofStrings(toMap());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Conditions conditions && compareText(conditions) == 0;
    }

    @Override
    public int hashCode() {
        // With the usual 31, numbered values of two features would collide by the thousand.
        return rest == null ? 0 : (rest.hashCode() * 0x9E3779B1 + feature.hashCode()) * 0x9E3779B1 + value.hashCode();
    }

    @Override
    public String toString() {
        ShareCondition share = share();
        String named = Phrases.pairs(withoutShare().toMap());
        return share == null
                ? named
                : named.substring(0, named.length() - 1) + (hasOneFeature() ? "" : ", ") + share.percent + "% by "
                        + shareFeature() + "}";
    }
}
