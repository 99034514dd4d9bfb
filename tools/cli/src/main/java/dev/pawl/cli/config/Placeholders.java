package dev.pawl.cli.config;

import static java.util.stream.Collectors.joining;

import dev.pawl.cli.config.syntax.Node;
import dev.pawl.internal.input.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names that placeholders such as {@code ${shop.timeout}} refer to, in all the files. */
final class Placeholders {
    private static final Pattern IN_BRACES = Pattern.compile("\\$\\{([\\w.\\[\\]-]++)");
    private static final Pattern IN_ENV = Pattern.compile("\\$\\{?+([A-Za-z_]\\w*+)");

    /** Maven and Helm fill in the last two before the application reads the file. */
    private static final Pattern ANY = Pattern.compile("\\$\\{|^@[\\w.-]++@$|^\\{\\{");

    private static final Pattern WITH_FALLBACK = Pattern.compile("\\$\\{[\\w.\\[\\]-]++:([^${}]++)}");

    /** Where each variable is first named. A variable has one spelling. */
    private final Map<String, String> variables = new HashMap<>();

    /** The same for other keys, by the letters of each word. Spring finds them in any spelling. */
    private final Map<String, String> keys = new HashMap<>();

    /** Spring finds such a key in a variable too, where nothing tells a dot from a hyphen. */
    private final Map<String, String> keysAsVariables = new HashMap<>();

    Placeholders(List<ConfigFile> files) {
        for (ConfigFile file : files) {
            file.documents.stream().flatMap(Node::leaves).forEach(leaf -> note(leaf, file));
        }
    }

    private void note(Node leaf, ConfigFile file) {
        for (Matcher found = (leaf.expandsVariables() ? IN_ENV : IN_BRACES).matcher(leaf.text); found.find(); ) {
            String name = found.group(1);
            String place = file + ", line " + file.lineOf(leaf);
            if (isVariable(name) || leaf.expandsVariables()) {
                variables.putIfAbsent(name, place);
            } else {
                keys.putIfAbsent(wordsOf(name), place);
                keysAsVariables.putIfAbsent(Names.uniform(name), place);
            }
        }
    }

    private static boolean isVariable(String name) {
        return name.matches("[A-Z0-9_]+");
    }

    private static String wordsOf(String key) {
        return Stream.of(key.split("[.\\[]", -1)).map(Names::uniform).collect(joining("."));
    }

    /** The place of a placeholder that would find this key. */
    Optional<String> naming(String key) {
        return Optional.ofNullable(variables.getOrDefault(
                key, isVariable(key) ? keysAsVariables.get(Names.uniform(key)) : keys.get(wordsOf(key))));
    }

    static boolean anyIn(Node leaf) {
        return ANY.matcher(leaf.text).find()
                || (leaf.expandsVariables() && IN_ENV.matcher(leaf.text).find());
    }

    /**
     * The 45 of {@code ${WAIT:45}}. It is empty for {@code ${WAIT:-45}}, which is -45 to Spring, and 45 to a shell and to
     * Dropwizard.
     */
    static Optional<String> fallbackOf(Node leaf) {
        Matcher whole = WITH_FALLBACK.matcher(leaf.text);
        return whole.matches() && "-?+=".indexOf(whole.group(1).charAt(0)) < 0
                ? Optional.of(whole.group(1))
                : Optional.empty();
    }
}
