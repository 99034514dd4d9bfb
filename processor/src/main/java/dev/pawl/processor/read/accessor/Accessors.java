package dev.pawl.processor.read.accessor;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import com.sun.source.tree.MethodTree;
import dev.pawl.FieldValues;
import dev.pawl.processor.model.Getter;
import dev.pawl.processor.model.OtherField;
import dev.pawl.processor.model.Setter;
import dev.pawl.processor.read.field.InitialValue;
import dev.pawl.processor.read.field.SettingField;
import dev.pawl.processor.read.source.Toolchain;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Finds how generated code reads and sets the fields of one class. Where it has a method's source, it goes by what that does. */
public final class Accessors {
    private static final String FIELD = "(?:this\\.)?([\\w$]+)";
    private static final String WRAPPED = "Optional.ofNullable(%s)";
    private static final Pattern RETURNS = Pattern.compile("\\{return" + FIELD + ";}");
    private static final Pattern RETURNS_OPTIONAL =
            Pattern.compile("\\{return(?:java\\.util\\.)?Optional\\.ofNullable\\(" + FIELD + "\\);}");
    private static final Pattern RETURNS_COPY =
            Pattern.compile("\\{return(?:Collections\\.unmodifiable\\w+|\\w+\\.copyOf|new\\w+<>)\\(" + FIELD + "\\);}");

    /**
     * A method that generated code may call.
     *
     * @param body without blanks; null if there is no source
     */
    private record Method(
            String name,
            ExecutableType type,
            String parameter,
            @Nullable String body) {}

    private final Toolchain toolchain;
    private final Element user;
    private final DeclaredType holder;
    private @Nullable List<Method> methods;

    public Accessors(Toolchain toolchain, Element user, DeclaredType holder) {
        this.toolchain = toolchain;
        this.user = user;
        this.holder = holder;
    }

    public static List<String> getterNames(String field) {
        return List.of("get" + capitalized(field), "is" + capitalized(field), field);
    }

    public static String setterName(String field) {
        return "set" + capitalized(field);
    }

    public @Nullable Getter getter(SettingField property) {
        if (property.isAccessor()) {
            return new Getter(
                    object -> CodeBlock.of("$L.$L()", object, property.field().getSimpleName()),
                    Getter.Gives.THE_OBJECT);
        } else if (isVisible(property)) {
            return new Getter(object -> CodeBlock.of("$L.$L", object, property.name()), Getter.Gives.THE_OBJECT);
        }
        List<String> names = getterNames(property.name());
        return methods().stream()
                .filter(method -> method.type().getParameterTypes().isEmpty())
                .filter(method -> names.contains(method.name())
                        || (method.body() != null && method.body().contains(property.name())))
                .sorted(Comparator.comparing(method -> !names.contains(method.name())))
                .flatMap(method -> asGetter(method, property, names.contains(method.name())).stream())
                .min(Comparator.comparing(Getter::gives))
                .orElse(null);
    }

    /** A getter that gives the field's value, and has no logic that might change it. */
    public @Nullable Getter plainGetter(SettingField property) {
        Getter getter = getter(property);
        return getter == null || getter.gives() == Getter.Gives.WHAT_IT_LIKES ? null : getter;
    }

    /** How a field that is no setting is copied. That calls no method which does other work, unless it is named as the field's setter. */
    OtherField copierOf(SettingField property, InitialValue initial) {
        Getter getter = getter(property);
        String setterName = setterName(property.name());
        Setter setter = setter(property, initial, false);
        if (setter != null
                && !setter.isPlain()
                && methods().stream().noneMatch(method -> method.name().equals(setterName))) {
            setter = refill(property, initial, false);
        }
        // A class file does not show that setServerFactory assigns the field server.
        List<Method> longer = methods().stream()
                .filter(method -> method.body() == null && method.name().startsWith(setterName))
                .filter(method -> method.type().getParameterTypes().stream()
                        .anyMatch(type -> toolchain.types.isSameType(type, property.type())))
                .toList();
        if (getter == null && setter == null && longer.size() == 1) {
            setter = asSetter(longer.get(0), property, false).orElse(null);
            getter = methods().stream()
                    .filter(method -> method.type().getParameterTypes().isEmpty()
                            && method.name().equals("g" + longer.get(0).name().substring(1)))
                    .flatMap(method -> asGetter(method, property, true).stream())
                    .findFirst()
                    .orElse(null);
        }
        return new OtherField(property.name(), getter, setter);
    }

    /** Whether a subclass has overridden the field's getter with one that does not ask for the field. */
    public boolean isBypassed(SettingField property) {
        List<String> names = getterNames(property.name());
        return !property.isAccessor()
                && !property.owner().equals(holder.asElement())
                && ElementFilter.methodsIn(property.owner().getEnclosedElements()).stream()
                        .filter(own -> own.getParameters().isEmpty()
                                && names.contains(own.getSimpleName().toString())
                                && String.valueOf(bodyOf(property.owner(), own))
                                        .matches("(?s)null|.*" + Pattern.quote(property.name()) + ".*"))
                        .anyMatch(own -> methods().stream()
                                .anyMatch(method -> own.getSimpleName().contentEquals(method.name())
                                        && method.type().getParameterTypes().isEmpty()
                                        && method.body() != null
                                        && !method.body().contains(property.name())
                                        && !method.body().contains("super.")));
    }

    private Optional<Getter> asGetter(Method method, SettingField property, boolean named) {
        TypeMirror result = method.type().getReturnType();
        UnaryOperator<CodeBlock> call = object -> CodeBlock.of("$L.$L()", object, method.name());
        if (isOptionalOf(result, property.type())
                && (method.body() == null || gives(RETURNS_OPTIONAL, method, property))) {
            return Optional.of(
                    new Getter(object -> CodeBlock.of("$L.orElse(null)", call.apply(object)), Getter.Gives.THE_OBJECT));
        } else if (!toolchain.types.isSameType(boxed(result), boxed(property.type()))) {
            return Optional.empty();
        } else if (method.body() == null || gives(RETURNS, method, property)) {
            return Optional.of(new Getter(call, Getter.Gives.THE_OBJECT));
        } else if (gives(RETURNS_COPY, method, property)) {
            return Optional.of(new Getter(call, Getter.Gives.AN_EQUAL_VALUE));
        }
        return named ? Optional.of(new Getter(call, Getter.Gives.WHAT_IT_LIKES)) : Optional.empty();
    }

    private static boolean gives(Pattern form, Method method, SettingField property) {
        Matcher body = form.matcher(String.valueOf(method.body()));
        return body.matches() && body.group(1).equals(property.name());
    }

    /** {@code getsNull} rules out a method that takes a primitive. */
    public @Nullable Setter setter(SettingField property, InitialValue initial, boolean getsNull) {
        if (property.isAccessor()) {
            return null;
        } else if (property.isFinal()) {
            // A method of a class with final fields returns a copy, and sets nothing.
            Setter refill = refill(property, initial, getsNull);
            return refill == null ? null : new Setter(refill.code(), false, mayHaveLogic(property));
        } else if (isVisible(property)) {
            return new Setter(
                    (object, value) -> CodeBlock.of("$L.$L = $L", object, property.name(), value),
                    true,
                    mayHaveLogic(property));
        }
        Set<String> names = setterNames(property);
        return methods().stream()
                .filter(method -> method.type().getParameterTypes().size() == 1)
                .filter(method -> names.contains(method.name())
                        || assigns(method, property, "%s")
                        || assigns(method, property, WRAPPED))
                .sorted(Comparator.<Method, Boolean>comparing(method -> !toolchain.types.isSameType(
                                method.type().getParameterTypes().get(0), property.type()))
                        .thenComparing(method -> !method.name().equals(setterName(property.name()))))
                .flatMap(method -> asSetter(method, property, getsNull).stream())
                .findFirst()
                .orElseGet(() -> refill(property, initial, getsNull));
    }

    /** For a boolean isOn, Lombok and the IDEs write setOn. */
    private static Set<String> setterNames(SettingField property) {
        return Stream.of(property.name(), property.name().replaceFirst("^is(?=\\p{Lu})", ""))
                .map(Accessors::setterName)
                .collect(toSet());
    }

    /** Whether the field has a setter that is not known to just assign it. Spring calls that one, where generated code does not. */
    private boolean mayHaveLogic(SettingField property) {
        Set<String> names = setterNames(property);
        return methods().stream()
                .anyMatch(method -> names.contains(method.name())
                        && method.type().getParameterTypes().size() == 1
                        && !justAssigns(method, property));
    }

    private static boolean justAssigns(Method method, SettingField property) {
        return assigns(method, property, "%s")
                && String.valueOf(method.body()).matches("\\{" + FIELD + "=[\\w$]+;(?:returnthis;)?}");
    }

    private Optional<Setter> asSetter(Method method, SettingField property, boolean getsNull) {
        TypeMirror parameter = method.type().getParameterTypes().get(0);
        if (isOptionalOf(parameter, property.type())
                && (method.body() == null || assigns(method, property, "%s.orElse(null)"))) {
            return Optional.of(new Setter(
                    (object, value) ->
                            CodeBlock.of("$L.$L($T.ofNullable($L))", object, method.name(), Optional.class, value),
                    false));
        }
        if (isOptionalOf(property.type(), parameter) && assigns(method, property, WRAPPED)) {
            return Optional.of(new Setter(
                    (object, value) -> CodeBlock.of("$L.$L($L.orElse(null))", object, method.name(), value), false));
        }
        boolean isPrimitive = parameter.getKind().isPrimitive();
        if ((isPrimitive && getsNull) || !toolchain.types.isAssignable(boxed(property.type()), boxed(parameter))) {
            return Optional.empty();
        }
        // The cast keeps Java from choosing an overload that takes the boxed type.
        String cast = isPrimitive
                        && toolchain
                                        .membersNamed((TypeElement) holder.asElement(), method.name())
                                        .size()
                                > 1
                ? "(" + TypeName.get(parameter) + ") "
                : "";
        boolean isPlain = justAssigns(method, property);
        return Optional.of(new Setter(
                (object, value) -> CodeBlock.of("$L.$L($L$L)", object, method.name(), cast, value),
                isPlain,
                !isPlain && method.body() != null));
    }

    /** Whether the method gives the field {@code value}, in which its parameter stands as {@code %s}. */
    private static boolean assigns(Method method, SettingField property, String value) {
        String assignment = property.name() + "=" + value.replace("%s", method.parameter()) + ";";
        return method.body() != null
                && (method.body().contains("this." + assignment)
                        || method.body().startsWith("{" + assignment));
    }

    /** A collection that the object has made for itself can be emptied and filled again. */
    private @Nullable Setter refill(SettingField property, InitialValue initial, boolean getsNull) {
        Getter getter = initial.isNew() && !getsNull && isCollection(property.type()) ? getter(property) : null;
        return getter == null || getter.gives() != Getter.Gives.THE_OBJECT
                ? null
                : new Setter(
                        (object, value) -> CodeBlock.of("$T.fill($L, $L)", FieldValues.class, getter.of(object), value),
                        false);
    }

    private boolean isCollection(TypeMirror type) {
        return Stream.of(Collection.class, Map.class)
                .map(kind -> toolchain.types.erasure(
                        toolchain.elements.getTypeElement(kind.getName()).asType()))
                .anyMatch(kind -> toolchain.types.isSubtype(toolchain.types.erasure(type), kind));
    }

    private boolean isVisible(SettingField property) {
        return toolchain.isVisible(property.field(), user)
                && ElementFilter.fieldsIn(toolchain.membersNamed((TypeElement) holder.asElement(), property.name()))
                        .equals(List.of(property.field()));
    }

    private boolean isOptionalOf(TypeMirror type, TypeMirror content) {
        return Toolchain.nameOf(type).equals(Optional.class.getName())
                && ((DeclaredType) type)
                        .getTypeArguments().stream()
                                .anyMatch(argument -> toolchain.types.isSameType(argument, content));
    }

    private TypeMirror boxed(TypeMirror type) {
        return type.getKind().isPrimitive()
                ? toolchain
                        .types
                        .boxedClass(toolchain.types.getPrimitiveType(type.getKind()))
                        .asType()
                : type;
    }

    /** Without those that are overridden. */
    private List<Method> methods() {
        if (methods == null) {
            Map<String, Method> bySignature = new LinkedHashMap<>();
            for (TypeElement owner : SettingField.hierarchyOf((TypeElement) holder.asElement())) {
                for (ExecutableElement method : ElementFilter.methodsIn(owner.getEnclosedElements())) {
                    if (method.getParameters().size() < 2
                            && !method.getModifiers().contains(Modifier.STATIC)
                            && toolchain.isCallable(method, user)) {
                        ExecutableType type = (ExecutableType)
                                (owner.getTypeParameters().isEmpty()
                                        ? method.asType()
                                        : toolchain.types.asMemberOf(holder, method));
                        String signature = method.getSimpleName()
                                + type.getParameterTypes().stream()
                                        .map(each -> TypeName.get(toolchain.types.erasure(each))
                                                .toString())
                                        .collect(joining(",", "(", ")"));
                        bySignature.computeIfAbsent(
                                signature,
                                key -> new Method(
                                        method.getSimpleName().toString(),
                                        type,
                                        method.getParameters().isEmpty()
                                                ? ""
                                                : method.getParameters()
                                                        .get(0)
                                                        .getSimpleName()
                                                        .toString(),
                                        bodyOf(owner, method)));
                    }
                }
            }
            methods = List.copyOf(bySignature.values());
        }
        return methods;
    }

    private @Nullable String bodyOf(TypeElement owner, ExecutableElement method) {
        MethodTree tree =
                toolchain.trees == null || toolchain.sourceOf(owner) == null ? null : toolchain.trees.getTree(method);
        return tree == null || tree.getBody() == null
                ? null
                : tree.getBody().toString().replaceAll("\\s+", "");
    }

    private static String capitalized(String name) {
        return Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }
}
