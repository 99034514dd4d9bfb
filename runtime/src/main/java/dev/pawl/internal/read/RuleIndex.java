package dev.pawl.internal.read;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.ShareCondition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The rules of one setting as an immutable tree, in which the first value that a search finds is the winning one.
 *
 * <p>A node is null, a decoded value, or an instance of this class, which branches on one feature: first to the rules
 * that ask for the context's value of it, then to those that do not ask for it at all. Features come in order of falling
 * priority, and one that no rule below a node uses has no branch there.
 */
final class RuleIndex extends Buckets {
    /** Sets the value of the rule with these conditions, or removes the rule. */
    record Put(Conditions conditions, @Nullable Object value) {}

    private static final ShareCondition[] NO_SHARES = {};

    private final String feature;
    private final @Nullable Object otherwise;

    /** The value that the process gives the feature, if any. */
    private final @Nullable String given;

    /** The child for that value, looked up once so that a read does not have to. */
    private final @Nullable Object givenChild;

    /** The keys of the children that are shares, in the order of their text; null if there is none. */
    private final ShareCondition @Nullable [] shares;

    /** The feature's part in a rule's priority. */
    private final int bit;

    private RuleIndex(
            String feature,
            int level,
            Buckets byValue,
            ShareCondition[] shares,
            @Nullable Object otherwise,
            Conditions process) {
        super(byValue);
        this.shares = shares.length == 0 ? null : shares;
        this.bit = 1 << level;
        this.given = process.valueOf(feature);
        this.givenChild = given == null ? null : byValue.get(given);
        this.feature = feature;
        this.otherwise = otherwise;
    }

    /**
     * The value of the best rule that a read meets, or null if it meets none. A feature has its value from the read's
     * context, or else from the request, or else from the process. Merging those first would allocate.
     */
    static @Nullable Object find(@Nullable Object root, Conditions context, Conditions request) {
        if (!(root instanceof RuleIndex branch)) {
            return root;
        }
        // The first step has no loop and no recursion, so that the compiler inlines it into the caller.
        Object child = branch.child(context, request);
        Object found = child instanceof RuleIndex ? search(child, context, request) : child;
        return found != null ? found : search(branch.otherwise, context, request);
    }

    private static @Nullable Object search(@Nullable Object start, Conditions context, Conditions request) {
        Object node = start;
        while (node instanceof RuleIndex branch) {
            Object child = branch.child(context, request);
            Object found = child instanceof RuleIndex ? search(child, context, request) : child;
            if (found != null) {
                return found;
            }
            node = branch.otherwise;
        }
        return node;
    }

    /**
     * What {@link #find} gives for the empty context. Each write asks for it, and if that ran through {@code find}, the JIT
     * would compile the readers' path for branches that they may never take.
     */
    static @Nullable Object findPlain(@Nullable Object node) {
        if (!(node instanceof RuleIndex branch)) {
            return node;
        }
        Object found =
                findPlain(branch.shares == null ? branch.givenChild : branch.child(Conditions.NONE, Conditions.NONE));
        return found != null ? found : findPlain(branch.otherwise);
    }

    /** The conditions of the rule that {@link #find} finds. */
    static Conditions conditionsOf(@Nullable Object root, Conditions context, Conditions request) {
        if (!(root instanceof RuleIndex branch)) {
            return Conditions.NONE;
        }
        Object child = branch.child(context, request);
        return find(child, context, request) == null
                ? conditionsOf(branch.otherwise, context, request)
                : conditionsOf(child, context, request)
                        .with(branch.feature, requireNonNull(branch.bestKey(context, request)));
    }

    /** Passes on the conditions and the value of each rule below a node, which is reached with {@code above}. */
    static void forEach(@Nullable Object node, Conditions above, BiConsumer<Conditions, Object> action) {
        if (node instanceof RuleIndex branch) {
            branch.forEach((value, child) -> forEach(child, above.with(branch.feature, value), action));
            forEach(branch.otherwise, above, action);
        } else if (node != null) {
            action.accept(above, node);
        }
    }

    private ShareCondition[] shares() {
        return shares == null ? NO_SHARES : shares;
    }

    private @Nullable String valueIn(Conditions context, Conditions request) {
        String own = context.valueOf(feature);
        return own != null ? own : request.valueOf(feature);
    }

    private @Nullable Object child(Conditions context, Conditions request) {
        String value = valueIn(context, request);
        if (shares != null) {
            String key = bestKey(context, request);
            return key == null ? null : get(key);
        }
        return value == null ? givenChild : get(value);
    }

    /** The context's value, unless it is inside a share that has a rule with more weight in the features below. */
    private @Nullable String bestKey(Conditions context, Conditions request) {
        String named = valueIn(context, request);
        String value = named == null ? given : named;
        if (value == null) {
            return null;
        }
        String best = value;
        int bestPriority = priority(get(value), context, request);
        for (ShareCondition share : shares()) {
            int priority = priority(get(share.text), context, request);
            if (priority > bestPriority && share.holds(value)) {
                best = share.text;
                bestPriority = priority;
            }
        }
        return best;
    }

    /** Of the best rule below a node that the context meets; negative if it meets none. */
    private static int priority(@Nullable Object node, Conditions context, Conditions request) {
        if (!(node instanceof RuleIndex branch)) {
            return node == null ? -1 : 0;
        }
        int below = priority(branch.child(context, request), context, request);
        return below >= 0 ? below | branch.bit : priority(branch.otherwise, context, request);
    }

    private static ShareCondition[] sharesAmong(Buckets children, SortedSet<String> keys, ShareCondition[] known) {
        for (ShareCondition share : known) {
            keys.add(share.text);
        }
        return keys.stream()
                .filter(key -> children.get(key) != null)
                .map(ShareCondition::parse)
                .filter(Objects::nonNull)
                .toArray(ShareCondition[]::new);
    }

    /**
     * The tree after some changes, of which a later one overrides an earlier. Values are told apart by identity, because a user's {@code equals} may overlook a difference.
     *
     * @param features those that the changes may have conditions on, from the lowest priority to the highest
     * @param process the features that hold where a read's context does not name them
     */
    static @Nullable Object with(@Nullable Object node, List<String> features, List<Put> changes, Conditions process) {
        return with(node, features, features.size() - 1, changes, process);
    }

    @SuppressWarnings("ReferenceEquality") // Identity is how an unchanged subtree is told.
    private static @Nullable Object with(
            @Nullable Object node, List<String> features, int level, List<Put> changes, Conditions process) {
        if (changes.isEmpty()) {
            return node;
        } else if (level < 0) {
            return changes.get(changes.size() - 1).value();
        }
        String feature = features.get(level);
        RuleIndex branch = node instanceof RuleIndex here && here.feature.equals(feature) ? here : null;
        List<Put> unconditional = new ArrayList<>(0);
        SortedSet<String> shareKeys = new TreeSet<>();
        Map<String, List<Put>> nested = new HashMap<>();
        Buckets.Editor children = (branch == null ? Buckets.EMPTY : branch).edit(changes.size());
        for (Put change : changes) {
            String value = change.conditions().valueOf(feature);
            if (value != null && value.startsWith(ShareCondition.MARK)) {
                shareKeys.add(value);
            }
            if (value == null) {
                unconditional.add(change);
            } else if (nested.isEmpty()
                    && change.conditions().hasOneFeature()
                    && !(children.get(value) instanceof RuleIndex)) {
                // The usual rule asks for nothing more, so its value is the child.
                children.put(value, change.value());
            } else {
                nested.computeIfAbsent(value, key -> new ArrayList<>(1)).add(change);
            }
        }
        for (Map.Entry<String, List<Put>> group : nested.entrySet()) {
            children.put(
                    group.getKey(), with(children.get(group.getKey()), features, level - 1, group.getValue(), process));
        }
        Object before = branch == null ? node : branch.otherwise;
        Object otherwise = with(before, features, level - 1, unconditional, process);
        if (!children.hasChanged()) {
            return branch == null
                    ? otherwise
                    : otherwise == before
                            ? node
                            : new RuleIndex(branch.feature, level, branch, branch.shares(), otherwise, process);
        }
        Buckets byValue = children.finish();
        ShareCondition[] known = branch == null ? NO_SHARES : branch.shares();
        ShareCondition[] shares = shareKeys.isEmpty() ? known : sharesAmong(byValue, shareKeys, known);
        // Contexts are mostly made from literals, which an interned name matches without a look at its characters.
        return byValue.isEmpty()
                ? otherwise
                : new RuleIndex(feature.intern(), level, byValue, shares, otherwise, process);
    }
}
