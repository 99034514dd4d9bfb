package dev.pawl.processor.read.constant;

import com.palantir.javapoet.ArrayTypeName;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.Tree;
import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import dev.pawl.processor.model.JavaType;
import dev.pawl.processor.read.source.Expression;
import dev.pawl.processor.read.source.NameScope;
import dev.pawl.processor.read.source.NotUnderstood;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.lang.model.type.TypeKind;

/** Works out what an initializer puts into an array, a collection or a map. */
final class CollectionInitializers {
    private static final String UTIL = "java\\.util\\.";
    private static final String GUAVA = "com\\.google\\.common\\.collect\\.";
    private static final Pattern EMPTY = Pattern.compile(UTIL
            + "(Collections\\.empty\\w*(List|Set|Map)|EnumSet\\.noneOf|concurrent\\.ConcurrentHashMap\\.newKeySet)|"
            + GUAVA + "Maps\\.new(Linked)?HashMap");
    private static final Pattern CREATION = Pattern.compile(UTIL + "(concurrent\\.)?\\w+\\.<init>");
    private static final Pattern COPY = Pattern.compile(
            UTIL + "((List|Set|Map|EnumSet)\\.copyOf|Collections\\.unmodifiable(List|Set|Map|Collection))|" + GUAVA
                    + "Immutable(List|Set|Map)\\.copyOf");
    private static final Pattern LISTING =
            Pattern.compile(UTIL + "((List|Set|EnumSet)\\.of|Arrays\\.asList|Collections\\.singleton(List)?)|" + GUAVA
                    + "(Immutable(List|Set)\\.of|Lists\\.newArrayList|Sets\\.newHashSet)");
    private static final Pattern PAIRS =
            Pattern.compile(UTIL + "(Map\\.of|Collections\\.singletonMap)|" + GUAVA + "ImmutableMap\\.of");
    private static final Pattern IMMUTABLE = Pattern.compile(
            ".*\\.((List|Set|Map|Immutable\\w+)\\.(of|copyOf)|Collections\\.(empty|singleton|unmodifiable)\\w*)");
    private static final Pattern SET = Pattern.compile(".*Sets?\\b.*");

    /** Items that an expression gives, and whether it gives them in an order that is known. */
    private record Items(List<Json> values, boolean ordered) {}

    private CollectionInitializers() {}

    static Json items(Expression expression, JavaType type) {
        Items items = items(expression, type.member(), 0);
        Initializers.require(
                items.ordered() || items.values().size() < 2 || type.shape().plain() instanceof Shape.SetOf);
        return new Json.Arr(items.values());
    }

    static Json entries(Expression expression, JavaType type) {
        return new Json.Obj(entries(expression, type, 0));
    }

    private static Items items(Expression given, JavaType item, int depth) {
        Expression expression = unshared(given, depth);
        if (expression.tree() instanceof NewArrayTree array) {
            return new Items(array(array, expression.scope(), item), true);
        }
        String member = expression.member();
        List<Expression> arguments = expression.arguments();
        Items items;
        if (isEmpty(expression)) {
            items = new Items(List.of(), true);
        } else if (member.equals("java.util.EnumSet.allOf") && item.shape().plain() instanceof Shape.EnumOf choice) {
            items = new Items(Json.ofStrings(choice.options()).asArray(), false);
        } else if (isCopy(expression) || (LISTING.matcher(member).matches() && isSpread(expression, item))) {
            items = items(arguments.get(0), item, depth + 1);
        } else {
            Initializers.require(LISTING.matcher(member).matches());
            items = new Items(
                    arguments.stream()
                            .map(argument -> Initializers.evaluate(argument, item))
                            .toList(),
                    true);
        }
        if (!SET.matcher(member).matches()) {
            return new Items(items.values(), items.ordered() && !member.contains("Priority"));
        }
        if (items.ordered()
                && member.matches(".*(LinkedHash|Immutable|CopyOnWriteArray)Set.*")
                && !(item.shape().plain() instanceof Shape.EnumOf)) {
            expression
                    .scope()
                    .noteOrder(items.values().stream()
                            .distinct()
                            .map(Json::toString)
                            .toList());
        }
        // A sorted set takes 1.0 and 1.00 for one item. Set.of throws on a repeated one, which the type's own check
        // reports.
        Initializers.require(items.values().size() < 2
                || !member.matches(".*(Tree|SkipList).*")
                || item.shape().plain() != Scalar.DECIMAL);
        return new Items(
                member.equals("java.util.Set.of")
                        ? items.values()
                        : items.values().stream().distinct().toList(),
                false);
    }

    private static List<Json> array(NewArrayTree array, NameScope scope, JavaType item) {
        if (array.getInitializers() == null) {
            Initializers.require(ConstantExpressions.valueOf(
                            new Expression(scope, array.getDimensions().get(0)))
                    .equals(0));
            return List.of();
        }
        return array.getInitializers().stream()
                .map(each -> Initializers.evaluate(new Expression(scope, each), item))
                .toList();
    }

    private static Map<String, Json> entries(Expression given, JavaType type, int depth) {
        Expression expression = unshared(given, depth);
        List<Expression> arguments = expression.arguments();
        if (isEmpty(expression)) {
            return Map.of();
        } else if (isCopy(expression)) {
            return entries(arguments.get(0), type, depth + 1);
        } else if (expression.member().equals("java.util.Map.ofEntries")) {
            Initializers.require(
                    arguments.stream().allMatch(entry -> entry.member().equals("java.util.Map.entry")));
            arguments = arguments.stream()
                    .flatMap(entry -> entry.arguments().stream())
                    .toList();
        } else {
            Initializers.require(PAIRS.matcher(expression.member()).matches());
        }
        JavaType keys = type.members().get(JavaType.KEY);
        Map<String, Json> members = new LinkedHashMap<>();
        for (int i = 0; i + 1 < arguments.size(); i += 2) {
            String key = keys == null
                    ? ConstantExpressions.valueOf(arguments.get(i)).toString()
                    : TextForm.write(keys.shape(), Initializers.evaluate(arguments.get(i), keys));
            if (members.put(key, Initializers.evaluate(arguments.get(i + 1), type.member())) != null) {
                throw new PawlException("The key " + Phrases.quote(key) + " appears twice.");
            }
        }
        if (expression.member().contains("ImmutableMap")) {
            expression.scope().noteOrder(List.copyOf(members.keySet()));
        }
        return members;
    }

    /** What a static field stands for, unless other code could have changed the object in it. */
    private static Expression unshared(Expression expression, int depth) {
        Initializers.require(depth <= Limits.VALUE_DEPTH);
        if (!expression.isName()) {
            return expression;
        }
        Expression value = expression.scope().initializerOf(expression.field()).orElseThrow(NotUnderstood::new);
        Initializers.require((value.tree() instanceof MethodInvocationTree
                        && IMMUTABLE.matcher(value.member()).matches())
                || expression.scope().isLeftAlone(expression.field()));
        return unshared(value, depth + 1);
    }

    private static boolean isEmpty(Expression expression) {
        String member = expression.member();
        List<Expression> arguments = expression.arguments();
        if (EMPTY.matcher(member).matches()) {
            return arguments.isEmpty() || member.endsWith("noneOf");
        }
        return CREATION.matcher(member).matches() && (arguments.isEmpty() || isCapacityOrClass(arguments.get(0)));
    }

    private static boolean isCapacityOrClass(Expression argument) {
        Tree tree = argument.tree();
        return tree instanceof LiteralTree
                || (tree instanceof MemberSelectTree select
                        && select.getIdentifier().contentEquals("class"))
                || (argument.isName() && argument.field().asType().getKind() == TypeKind.INT);
    }

    private static boolean isCopy(Expression expression) {
        return expression.arguments().size() == 1
                && (COPY.matcher(expression.member()).matches()
                        || CREATION.matcher(expression.member()).matches());
    }

    /** Whether the one argument is an array that stands for all the items. */
    private static boolean isSpread(Expression call, JavaType item) {
        if (call.arguments().size() != 1 || item.name() instanceof ArrayTypeName) {
            return false;
        }
        Expression argument = call.arguments().get(0);
        return argument.tree() instanceof NewArrayTree
                || (argument.isName() && argument.field().asType().getKind() == TypeKind.ARRAY);
    }
}
