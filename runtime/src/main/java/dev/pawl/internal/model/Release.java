package dev.pawl.internal.model;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.message.Phrases;
import dev.pawl.version.Version;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A group's release. Only its {@code major.minor}, the line, has an order. */
public record Release(Version line, String patch) {
    private static final Pattern FORM =
            Pattern.compile("((?:0|[1-9][0-9]{0,8})\\.(?:0|[1-9][0-9]{0,8}))\\.([0-9A-Za-z]+)");

    public static Release parse(String text) {
        Matcher parts = FORM.matcher(Limits.checkLength("release", text).strip());
        if (!parts.matches()) {
            throw new PawlException("The release " + Phrases.quote(text)
                    + " is malformed. Write major.minor.patch, such as \"1.2.0\" or \"1.2.hotfix\".");
        }
        return new Release(Version.parse(parts.group(1)), parts.group(2));
    }

    @Override
    public String toString() {
        return line + "." + patch;
    }
}
