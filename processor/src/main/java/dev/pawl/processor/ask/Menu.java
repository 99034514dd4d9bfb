package dev.pawl.processor.ask;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** A question with numbered choices. None is a default, and the last one skips. */
final class Menu<T> {
    private final Answers.Dialog dialog;
    private final String question;
    private final Map<String, Supplier<T>> choices = new LinkedHashMap<>();

    Menu(Answers.Dialog dialog, String question) {
        this.dialog = dialog;
        this.question = question;
    }

    /** Adds a choice, unless there is one with the same words. {@code clause} becomes a sentence. */
    Menu<T> add(String clause, Supplier<T> answer) {
        choices.putIfAbsent(Character.toUpperCase(clause.charAt(0)) + clause.substring(1) + ".", answer);
        return this;
    }

    T ask() {
        add("skip this question", () -> {
            throw new Unanswered("");
        });
        StringBuilder text = new StringBuilder(question);
        List<Supplier<T>> answers = new ArrayList<>();
        choices.forEach((label, answer) -> {
            answers.add(answer);
            text.append(String.format(Locale.ROOT, "\n%3d. %s", answers.size(), label));
        });
        return dialog.ask(text.toString(), "Your choice, from 1 to " + answers.size(), line -> {
                    int number = line.matches("[0-9]{1,4}") ? Integer.parseInt(line) : 0;
                    if (number < 1 || number > answers.size()) {
                        throw new PawlException(Phrases.quote(line) + " is not the number of a choice.");
                    }
                    return answers.get(number - 1);
                })
                .get();
    }
}
