package dev.pawl.cli.config;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.pawl.cli.config.syntax.Node;
import dev.pawl.internal.input.Names;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * How the key of an entry spells a setting's name.
 *
 * @param node the key in which the name ends
 * @param text the name, as in {@code shop.max-retries} or {@code SHOP_MAX_RETRIES}
 * @param rest what follows it in that key, such as {@code [0]}
 * @param declared the name as the code has it, without a group that the file leaves out
 */
record WrittenName(Node node, String text, String rest, String declared) {
    /** Of two names with the same letters, such as tracetype and traceType, it is the one whose words the key has. */
    static WrittenName of(Document.Entry entry, KnownSettings known) {
        KnownSettings.Named named = requireNonNull(entry.named());
        WrittenName matched = of(entry, named.match().name(), known);
        return matched.hasItsWords()
                ? matched
                : named.setting().definition().aliases().stream()
                        .filter(alias -> sameLetters(alias, named.match().name()))
                        .map(alias -> of(entry, alias, known))
                        .filter(WrittenName::hasItsWords)
                        .findFirst()
                        .orElse(matched);
    }

    /** Whether it is a former name that the runtime takes for the current one. A reader of exact keys would not. */
    static boolean isFormerSpelling(Document.Entry entry, KnownSettings known) {
        KnownSettings.Setting setting = requireNonNull(entry.named()).setting();
        return !setting.isRetired()
                && entry.named().match().name().equals(setting.name())
                && setting.definition().aliases().stream().anyMatch(alias -> sameLetters(alias, setting.name()))
                && !known.asInFile(setting.name()).equals(Optional.of(of(entry, known).declared));
    }

    private boolean hasItsWords() {
        return Names.upperSnake(text).equals(Names.upperSnake(declared));
    }

    private static WrittenName of(Document.Entry entry, String name, KnownSettings known) {
        String declared = known.asInFile(name).orElse(name);
        int letters = Names.uniform(declared).length();
        StringBuilder text = new StringBuilder();
        for (Node node : entry.node().path()) {
            int own = Names.uniform(node.key).length();
            if (own >= letters) {
                String key = entry.document().file.keyAsWritten(node);
                int end = endOfLetters(key, letters);
                return new WrittenName(node, text + key.substring(0, end), key.substring(end), declared);
            }
            letters -= own;
            text.append(node.key).append('.');
        }
        throw new IllegalStateException(entry.key() + " does not spell " + name);
    }

    private static int endOfLetters(String key, int letters) {
        int end = 0;
        for (int seen = 0; seen < letters && end < key.length(); end++) {
            seen += Character.isLetterOrDigit(key.charAt(end)) ? 1 : 0;
        }
        return end;
    }

    private List<String> words() {
        return List.of(text.split("\\.", -1));
    }

    private List<String> declaredWords() {
        return List.of(declared.split("\\.", -1));
    }

    /** Whether underscores stand for the dots too, as in {@code SHOP_TIMEOUT}. */
    private boolean isVariable() {
        return words().size() != declaredWords().size();
    }

    /** The style of the last word that shows one. */
    Optional<KeyStyle> style() {
        Optional<KeyStyle> style = Optional.empty();
        for (int at = 0; !isVariable() && at < words().size(); at++) {
            Optional<KeyStyle> earlier = style;
            style = KeyStyle.of(words().get(at), declaredWords().get(at)).or(() -> earlier);
        }
        return style;
    }

    /** The words of another name, in the style of this one. {@code usual} gives the style for a name that shows none. */
    List<String> respell(String name, boolean isInEnvFile, Supplier<KeyStyle> usual) {
        List<String> others = List.of(name.split("\\.", -1));
        if (isVariable() || (isInEnvFile && words().size() == 1)) {
            // Where both would fit: an override needs the underscores, and Spring finds a map's entries only without
            // them.
            boolean isJoined = text.equalsIgnoreCase(
                    declaredWords().stream().map(KeyStyle.UPPER::spell).collect(joining("_")));
            boolean isParted = text.equalsIgnoreCase(Names.upperSnake(declared));
            KeyStyle style = isParted && (!isJoined || rest.isEmpty()) ? KeyStyle.UPPER_SNAKE : KeyStyle.UPPER;
            String variable = others.stream().map(style::spell).collect(joining("_"));
            return List.of(text.equals(text.toLowerCase(Locale.ROOT)) ? variable.toLowerCase(Locale.ROOT) : variable);
        }
        KeyStyle style = style().orElseGet(usual);
        return others.stream()
                .map(word -> declaredWords().contains(word)
                        ? words().get(declaredWords().indexOf(word))
                        : style.spell(word))
                .toList();
    }

    private static boolean sameLetters(String one, String other) {
        return Names.uniform(one).equals(Names.uniform(other));
    }
}
