package dev.pawl.processor.report;

import dev.pawl.internal.message.Phrases;
import java.util.List;

/** What to do about an error: either a fix that is certain, or a question that only the developer can answer. */
public sealed interface Advice {
    /** The lines of a message, each after a line break. */
    String text();

    /**
     * One way to mend the source.
     *
     * @param condition when it is the right one, as a clause; empty if it always is
     * @param where the field, for a message that stands elsewhere; else empty or " here"
     */
    record Choice(String condition, Fix fix, String where) {
        String sentence() {
            String instruction = fix.instruction(where);
            return condition.isEmpty()
                    ? Character.toUpperCase(instruction.charAt(0)) + instruction.substring(1)
                    : "If " + condition + ", " + instruction;
        }
    }

    /** {@code effect} is a sentence on what becomes of stored values; it is empty if they stay. */
    record Certain(Choice choice, String effect) implements Advice {
        @Override
        public String text() {
            return "\n  " + choice.sentence() + (effect.isEmpty() ? "" : "\n  " + effect);
        }
    }

    /** The order of the choices recommends none. */
    record Question(String question, List<Choice> choices) implements Advice {
        @Override
        public String text() {
            StringBuilder text = new StringBuilder("\n  " + question);
            boolean shareAttributes = choices.size() > 1
                    && choices.stream()
                            .allMatch(choice -> !choice.fix().additions().isEmpty())
                    && choices.stream()
                                    .map(choice -> choice.fix().attributes() + choice.where())
                                    .distinct()
                                    .count()
                            == 1;
            if (!shareAttributes) {
                choices.forEach(choice -> text.append("\n  ").append(choice.sentence()));
                return text.toString();
            }
            Choice first = choices.get(0);
            text.append(
                    first.fix().attributes().isEmpty()
                            ? "\n  Add one of these."
                            : "\n  Set " + first.fix().attributes() + first.where() + ", and add one of these.");
            choices.forEach(choice -> text.append("\n  If " + choice.condition() + ":"
                    + Phrases.lines(choice.fix().additions())));
            return text.toString();
        }
    }
}
