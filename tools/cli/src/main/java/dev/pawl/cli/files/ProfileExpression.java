package dev.pawl.cli.files;

import dev.pawl.error.PawlException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What Spring takes after {@code on-profile}, such as {@code prod & !eu} or {@code dev, test}. */
final class ProfileExpression {
    private static final Pattern TOKEN = Pattern.compile("[!&|(),]|[^!&|(),\\s]+");
    private static final int MOST_TOKENS = 200;

    private final Deque<String> tokens = new ArrayDeque<>();
    private final Set<String> active;

    private ProfileExpression(String text, Set<String> active) {
        this.active = active;
        TOKEN.matcher(text).results().forEach(token -> tokens.add(token.group()));
    }

    static Stream<String> namesIn(String text) {
        return new ProfileExpression(text, Set.of()).tokens.stream().filter(ProfileExpression::isName);
    }

    static boolean holds(String text, Set<String> active) {
        ProfileExpression expression = new ProfileExpression(text, active);
        if (expression.tokens.size() > MOST_TOKENS) {
            throw malformed();
        }
        boolean holds = expression.joined();
        while (expression.takes(",")) {
            holds |= expression.joined();
        }
        if (!expression.tokens.isEmpty()) {
            throw malformed();
        }
        return holds;
    }

    /** Spring lets no two operators mix without brackets. */
    private boolean joined() {
        boolean holds = operand();
        String operator = "&".equals(tokens.peek()) ? "&" : "|";
        while (takes(operator)) {
            boolean next = operand();
            holds = operator.equals("&") ? holds && next : holds || next;
        }
        return holds;
    }

    private boolean operand() {
        if (takes("!")) {
            return !operand();
        } else if (takes("(")) {
            boolean holds = joined();
            if (!takes(")")) {
                throw malformed();
            }
            return holds;
        } else if (tokens.isEmpty() || !isName(tokens.getFirst())) {
            throw malformed();
        }
        return active.contains(tokens.remove());
    }

    private boolean takes(String token) {
        return token.equals(tokens.peek()) && tokens.poll() != null;
    }

    private static boolean isName(String token) {
        return !"!&|(),".contains(token);
    }

    private static PawlException malformed() {
        return new PawlException("The profile is malformed. Write a name, or names as in: prod & (eu | us)");
    }
}
