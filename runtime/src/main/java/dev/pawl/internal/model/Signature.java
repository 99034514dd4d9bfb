package dev.pawl.internal.model;

import dev.pawl.error.PawlException;
import dev.pawl.internal.text.Names;
import dev.pawl.internal.text.Words;

/** Who makes a change, and why. */
public record Signature(String author, String comment) {
    private static final int COMMENT_LENGTH = 10_000;

    public Signature {
        Names.checkLabel("author", author);
        if (comment.length() > COMMENT_LENGTH || !Words.isPrintable(comment.replaceAll("\\s", " "))) {
            throw new PawlException("The comment " + Words.quote(comment)
                    + " is not printable text within the limit of " + COMMENT_LENGTH + " characters. Reword it.");
        }
    }

    public static Signature ofCurrentUser() {
        String user = Words.trim(System.getProperty("user.name", ""));
        return new Signature(user.isEmpty() || !Words.isPrintable(user) ? "unknown" : Words.brief(user), "");
    }
}
