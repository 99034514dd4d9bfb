package dev.pawl.cli.files;

import java.math.BigInteger;
import java.util.List;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/** YAML text without quotes, as Spring reads it. That follows YAML 1.1, where {@code no} is false and {@code 010} is 8. */
public final class PlainYaml {
    private static final Resolver SPRINGS_TYPES = new Resolver();
    private static final Pattern SAME_TO_SPRING = Pattern.compile("true|false|0|-?[1-9][0-9]*+");
    private static final Pattern OCTAL = Pattern.compile("[-+]?0[0-7]+");
    private static final Pattern ONLY_IN_YAML = Pattern.compile("[-+]?(?:0[xb]\\w+|[1-9][0-9]*+_[0-9_.]*+)");

    private PlainYaml() {}

    public static String asSpringReads(String text) {
        boolean isTyped = !SAME_TO_SPRING.matcher(text).matches()
                && List.of(Tag.BOOL, Tag.INT, Tag.FLOAT).contains(SPRINGS_TYPES.resolve(NodeId.scalar, text, true));
        try {
            return isTyped
                    ? String.valueOf(
                            new org.yaml.snakeyaml.Yaml(new SafeConstructor(new LoaderOptions())).<Object>load(text))
                    : text;
        } catch (NumberFormatException springFailsToo) {
            return text;
        }
    }

    /** Whether every parser takes it for text, and not for a number, a date or the like. */
    public static boolean isText(String text) {
        return SPRINGS_TYPES.resolve(NodeId.scalar, text, true).equals(Tag.STR);
    }

    /** Whether it is a number such as {@code 1_000} or {@code 0x1F}, which Pawl's own types do not read. */
    public static boolean isNumberOnlyInYaml(String text) {
        return ONLY_IN_YAML.matcher(text).matches();
    }

    /** Whether a zero before a number has made Spring read another number. */
    public static boolean isOctal(String written, String springs) {
        return OCTAL.matcher(written).matches() && !new BigInteger(written).equals(new BigInteger(springs));
    }
}
