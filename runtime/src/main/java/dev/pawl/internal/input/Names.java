package dev.pawl.internal.input;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import java.util.Locale;

/** What the names of settings, features and groups may look like. */
public final class Names {
    /** A group's name and ".json" must fit into a file name. */
    private static final int GROUP_LENGTH = 250;

    private Names() {}

    /** Returns {@code name} if it is dot-separated words, each of hyphens and what a Java identifier may hold. */
    public static String check(String what, String name) {
        Limits.checkLength(what, name);
        boolean valid = !name.isEmpty() && !name.startsWith(".") && !name.endsWith(".") && !name.contains("..");
        char[] characters = name.toCharArray();
        for (int i = 0; valid && i < characters.length; i++) {
            int c = characters[i];
            if ((c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '.' || c == '-') {
                continue;
            }
            c = name.codePointAt(i);
            i += Character.charCount(c) - 1;
            valid = (Character.isJavaIdentifierPart(c) && !Character.isIdentifierIgnorable(c));
        }
        if (!valid) {
            throw new PawlException("The " + what + " " + Phrases.quote(name)
                    + " is malformed. Use letters, digits, '_' and '-', with single dots between words.");
        }
        return name;
    }

    /** Returns free text that names something, if it is printable and has no blanks around it that nobody would see. */
    public static String checkLabel(String what, String label) {
        Limits.checkLength(what, label);
        if (label.isEmpty() || !label.equals(Characters.trim(label)) || !Characters.isPrintable(label)) {
            throw new PawlException("The " + what + " " + Phrases.quote(label)
                    + " is malformed. Use printable text, with no blanks around it.");
        }
        return label;
    }

    /** Returns {@code name} if it can name a group, and so a file on any system. */
    public static String checkGroup(String name) {
        check("group name", name);
        if (name.length() > GROUP_LENGTH || name.chars().anyMatch(c -> c > 'z')) {
            throw new PawlException("The group name " + Phrases.quote(name) + " also names a lock file. Use at most "
                    + GROUP_LENGTH + " ASCII characters.");
        }
        return name;
    }

    /** {@code checkout.maxRetries} as {@code CHECKOUT_MAX_RETRIES}, in any locale. */
    public static String upperSnake(String name) {
        StringBuilder snake = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (i > 0 && Character.isUpperCase(c)) {
                char before = name.charAt(i - 1);
                boolean endsAcronym = Character.isUpperCase(before)
                        && i + 1 < name.length()
                        && Character.isLowerCase(name.charAt(i + 1));
                if (Character.isLowerCase(before) || Character.isDigit(before) || endsAcronym) {
                    snake.append('_');
                }
            }
            snake.append(c == '.' || c == '-' ? '_' : c);
        }
        return snake.toString().toUpperCase(Locale.ROOT);
    }

    /**
     * Reduces a word to its letters and digits in lower case, so that {@code maxRetries} and {@code MAX_RETRIES} are
     * equal.
     */
    public static String uniform(String word) {
        StringBuilder letters = new StringBuilder(word.length());
        word.codePoints()
                .filter(Character::isLetterOrDigit)
                .map(Character::toLowerCase)
                .forEach(letters::appendCodePoint);
        return letters.toString();
    }

    public static String checkFingerprint(String fingerprint) {
        if (!fingerprint.matches("\\w{1,40}")) {
            throw new PawlException("The fingerprint " + Phrases.quote(fingerprint)
                    + " is malformed. Use at most 40 letters and digits.");
        }
        return fingerprint;
    }
}
