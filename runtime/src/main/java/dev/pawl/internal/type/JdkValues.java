package dev.pawl.internal.type;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Characters;
import dev.pawl.internal.message.Phrases;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Period;
import java.util.IllformedLocaleException;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * The text of those value types whose own parsers guess, or ask the network. Each method throws an
 * {@link IllegalArgumentException} for text that is no value.
 */
final class JdkValues {
    private static final String OCTET = "(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])";
    private static final Pattern IP4 = Pattern.compile(OCTET + "(?:\\." + OCTET + "){3}");
    private static final Pattern IP6 = Pattern.compile("[0-9A-Fa-f]*+:[0-9A-Fa-f:.]++");
    private static final Pattern UUID_FORM = Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final int LONGEST_LANGUAGE = 3;

    private JdkValues() {}

    static char character(String text) {
        require(text.length() == 1);
        return text.charAt(0);
    }

    static Path path(String text) {
        if (!canNameFile(text)) {
            throw new PawlException(Phrases.quote(text) + " cannot be a path under " + Characters.locale()
                    + ". Run with LC_ALL=C.UTF-8.");
        }
        return Path.of(text);
    }

    /** Returns false if the text is a valid path, but the process's locale cannot encode it. */
    static boolean canNameFile(String text) {
        return Characters.isEncodable(text) || !Characters.isPrintable(text);
    }

    static Locale locale(String text) {
        try {
            Locale locale =
                    new Locale.Builder().setLanguageTag(text.replace('_', '-')).build();
            // "english" is a well-formed tag, of no language.
            require(!text.isEmpty() && locale.getLanguage().length() <= LONGEST_LANGUAGE);
            return locale;
        } catch (IllformedLocaleException e) {
            throw new IllegalArgumentException(e);
        }
    }

    static String format(Locale locale) {
        String tag = locale.toLanguageTag();
        if (!Locale.forLanguageTag(tag).equals(locale)) {
            throw new PawlException(
                    "The locale " + locale + " has no language tag. Use one such as Locale.forLanguageTag(\"en-GB\").");
        }
        return tag;
    }

    static Period period(String text) {
        if (text.equals("0")) {
            return Period.ZERO;
        }
        return Period.parse(text.matches("[-+]?[Pp].*") ? text : "P" + text);
    }

    static UUID uuid(String text) {
        require(UUID_FORM.matcher(text).matches());
        return UUID.fromString(text);
    }

    static String format(Pattern pattern) {
        if (pattern.flags() != 0 && pattern.flags() != flagsOf(pattern.pattern())) {
            throw new PawlException("The pattern " + Phrases.quote(pattern.pattern())
                    + " has flags that its text lacks. Write them in it, such as (?i).");
        }
        return pattern.pattern();
    }

    private static int flagsOf(String regex) {
        try {
            return Pattern.compile(regex).flags();
        } catch (PatternSyntaxException literal) {
            return 0;
        }
    }

    /** In these two forms the JDK reads an address without looking anything up. */
    @SuppressWarnings("AddressSelection") // A literal has one address.
    static InetAddress address(String text) throws UnknownHostException {
        if (IP4.matcher(text).matches()) {
            return InetAddress.getByName(text);
        }
        String bare = text.startsWith("[") && text.endsWith("]") ? text.substring(1, text.length() - 1) : text;
        require(IP6.matcher(bare).matches());
        return InetAddress.getByName("[" + bare + "]");
    }

    private static void require(boolean valid) {
        if (!valid) {
            throw new IllegalArgumentException();
        }
    }
}
