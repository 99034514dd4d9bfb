package dev.pawl.processor.ask;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The developer's answers: first those that options give, and then those that are typed. */
public final class Answers {
    /** Starts the name of an option. The recorded name of a setting follows. */
    public static final String OPTION = "pawl.answer.";

    private final Map<String, String> options = new HashMap<>();
    private final String flag;
    private Prompt terminal;

    /**
     * @param properties the build's, of which those that start with {@link #OPTION} count
     * @param flag by which the build tool sets a property, such as {@code -D}
     */
    public Answers(Prompt terminal, Map<?, ?> properties, String flag) {
        this.terminal = terminal;
        this.flag = flag;
        properties.forEach((key, value) -> options.put(String.valueOf(key), String.valueOf(value)));
    }

    /** The answers about one setting. An option is used once, because a later question about it would be another. */
    Dialog about(String subject, String heading) {
        String given = requireNonNullElse(options.remove(OPTION + subject), "");
        return new Dialog(
                subject,
                heading,
                Stream.of(given.split(",", -1))
                        .map(String::strip)
                        .filter(key -> !key.isEmpty())
                        .toList());
    }

    final class Dialog {
        private final String subject;
        private final Iterator<String> given;
        private final List<String> taken = new ArrayList<>();
        private String heading;

        private Dialog(String subject, String heading, List<String> given) {
            this.subject = subject;
            this.heading = "\n" + heading + "\n";
            this.given = given.iterator();
        }

        /**
         * Asks until {@code read} takes an answer.
         *
         * @param read throws a {@link PawlException} with the cause if a line is no answer
         * @param cue stands on the line on which the answer is typed
         */
        <T> T ask(String question, String cue, Function<String, T> read) {
            String prompt = heading + question + "\n" + cue;
            while (true) {
                boolean isOption = given.hasNext();
                String line = isOption ? given.next() : typed(prompt, question);
                try {
                    if (line.isEmpty()) {
                        throw new PawlException("There is no default.");
                    } else if (line.equalsIgnoreCase("skip")) {
                        throw new Unanswered("");
                    }
                    T answer = read.apply(line);
                    taken.add(line);
                    heading = isOption ? heading : "";
                    return answer;
                } catch (PawlException e) {
                    if (isOption) {
                        throw new Unanswered("\n  The option " + OPTION + subject + " has a wrong answer. "
                                + e.getMessage() + howToAnswer(question));
                    }
                    prompt = e.getMessage() + "\n" + cue;
                }
            }
        }

        private String typed(String prompt, String question) {
            Optional<String> line = terminal.ask(prompt);
            if (line.isEmpty()) {
                terminal = Prompt.NONE;
                throw new Unanswered(howToAnswer(question));
            }
            return line.get().strip();
        }

        private String howToAnswer(String question) {
            return "\n  To answer without a prompt, add " + flag + OPTION + subject + "="
                    + taken.stream().map(key -> key + ",").collect(joining()) + "ANSWER for this question:\n    "
                    + question.replace("\n", "\n    ");
        }
    }
}
