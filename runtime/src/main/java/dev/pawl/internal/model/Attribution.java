package dev.pawl.internal.model;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Characters;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.message.Phrases;

/** Who makes a change, and why. */
public record Attribution(String author, String comment) {
    private static final int COMMENT_LENGTH = 10_000;

    public Attribution {
        Names.checkLabel("author", author);
        if (comment.length() > COMMENT_LENGTH || !Characters.isPrintable(comment.replaceAll("\\s", " "))) {
            throw new PawlException("The comment " + Phrases.quote(comment)
                    + " is not printable text within the limit of " + COMMENT_LENGTH + " characters. Reword it.");
        }
    }

    public static Attribution ofCurrentUser() {
        String user = Characters.trim(System.getProperty("user.name", ""));
        return new Attribution(user.isEmpty() || !Characters.isPrintable(user) ? "unknown" : Phrases.brief(user), "");
    }
}
