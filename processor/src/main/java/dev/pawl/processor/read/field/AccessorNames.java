package dev.pawl.processor.read.field;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;

/** The names that an accessor of an interface gives to its setting. */
public final class AccessorNames {
    public static final String SMALLRYE = "io.smallrye.config.";

    private static final Pattern GETTER = Pattern.compile("(?:get|is)(\\p{Lu})(.*)");

    private AccessorNames() {}

    /** Such as {@code maxRetries} for {@code getMaxRetries()}. SmallRye keeps that prefix unless it is told not to, and so does this. */
    public static String propertyOf(Element method) {
        String name = method.getSimpleName().toString();
        Matcher getter = GETTER.matcher(name);
        return getter.matches() && dropsPrefix(method)
                ? getter.group(1).toLowerCase(Locale.ROOT) + getter.group(2)
                : name;
    }

    private static boolean dropsPrefix(Element method) {
        for (Element outer = method; outer != null; outer = outer.getEnclosingElement()) {
            Optional<Attributes> mapping = Attributes.find(outer, SMALLRYE + "ConfigMapping");
            if (mapping.isPresent()) {
                return mapping.get().flag("beanStyleGetters").orElse(false);
            }
        }
        return true;
    }

    /** The name in {@code @WithName}, or empty text for {@code @WithParentName}. It is relative, even if it has dots. */
    public static Optional<String> givenTo(SettingField property) {
        return !property.isAccessor()
                ? Optional.empty()
                : Attributes.find(property.field(), SMALLRYE + "WithName")
                        .map(name -> name.string("value", ""))
                        .or(() -> Attributes.find(property.field(), SMALLRYE + "WithParentName")
                                .map(parent -> ""));
    }
}
