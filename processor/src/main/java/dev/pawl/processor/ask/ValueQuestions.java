package dev.pawl.processor.ask;

import dev.pawl.error.PawlException;
import dev.pawl.internal.conversion.ValueTable;
import dev.pawl.internal.message.Phrases;
import dev.pawl.locks.evidence.Options;
import dev.pawl.locks.evidence.Treatment;
import dev.pawl.processor.ask.Interview.Answer;
import dev.pawl.processor.report.Succession;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks what becomes of a setting's stored values. Each choice shows what it does to a sample. */
final class ValueQuestions {
    private final Succession field;
    private final Answers.Dialog dialog;
    private final Options options;

    ValueQuestions(Succession field, Answers.Dialog dialog) {
        this.field = field;
        this.dialog = dialog;
        this.options = new Options(field.change(), field.assessment());
    }

    static Answer answer(Succession field, Treatment.Steps steps) {
        String effect = new Options(field.change(), field.assessment()).effectOf(steps);
        return new Answer(
                field.fixFor(steps), steps.equals(Treatment.KEEP) ? "" : "Then " + effect + ".", field.name());
    }

    /** {@code further} adds the caller's own choices to the first question. */
    Answer ask(String lead, Consumer<Menu<Answer>> further) {
        Consumer<Menu<Answer>> last =
                menu -> further.accept(menu.add("it needs a method of my own. Show its signature", () -> {
                    throw new Unanswered("\n  To convert it with a method, "
                            + field.byMethod().instruction(" on " + field.name()));
                }));
        if (options.mustListValues()) {
            return byValue(lead + " ", options.oldValues(), List.of(), last);
        }
        String reason = options.assessment().isCertain()
                ? ""
                : " Pawl does not choose, because " + options.assessment().reason() + ".";
        Menu<Answer> menu = new Menu<>(dialog, lead + reason + "\nWhat becomes of its stored values?");
        for (Treatment.Steps ordinary : options.conversions()) {
            List<Treatment.Steps> variants = options.withSpecialValue(ordinary);
            menu.add(
                    (variants.size() == 1 ? options.effectOf(variants.get(0)) : options.effectOnOrdinaryValue(ordinary))
                            + (field.change().needsNewName(ordinary) ? ". The field then needs a new name too" : ""),
                    () -> special(ordinary));
        }
        if (options.hasUnit()) {
            menu.add(
                    "they have another unit, which I will type",
                    () -> special(typed(
                            "What does a stored 1 become? For example, type " + options.unitExamples() + ".",
                            options::withUnit)));
        }
        if (options.splitsText()) {
            menu.add(
                    "they have another delimiter, which I will type",
                    () -> answer(
                            field,
                            typed(
                                    "What stands between the items? Put a blank in double quotes.",
                                    options::withDelimiter)));
        }
        if (options.canListValues()) {
            menu.add("go through the values one by one", () -> byValue("", options.oldValues(), List.of(), none -> {}));
        }
        last.accept(menu);
        return menu.ask();
    }

    private <T> T typed(String question, Function<String, T> read) {
        return dialog.ask(question, "Your answer, or skip", read);
    }

    private Answer special(Treatment.Steps ordinary) {
        List<Treatment.Steps> variants = options.withSpecialValue(ordinary);
        if (variants.size() == 1) {
            return answer(field, variants.get(0));
        }
        String special = Options.specialValueOf(variants);
        String question = "What does a stored " + shown(special) + " become?";
        Menu<Answer> menu = new Menu<>(dialog, question + " It may have been a special value.");
        variants.stream()
                .sorted(Comparator.comparing(ordinary::equals))
                .forEach(steps -> menu.add(options.effectOf(steps), () -> answer(field, steps)));
        return menu.add(
                        "it becomes another value, which I will type",
                        () -> answer(field, typed(question, text -> options.withSpecialValue(ordinary, special, text))))
                .ask();
    }

    /** Asks about the first of the open values, and then about the rest. */
    private Answer byValue(
            String lead, List<@Nullable String> open, List<ValueTable.Entry> known, Consumer<Menu<Answer>> further) {
        if (open.isEmpty()) {
            return options.hasFewValues() ? table(known) : moreValues(known);
        }
        String old = open.get(0);
        Function<@Nullable String, Answer> becomes = next -> byValue(
                "",
                open.subList(1, open.size()),
                Stream.concat(known.stream(), Stream.of(new ValueTable.Entry(old, next)))
                        .toList(),
                none -> {});
        String subject = old == null ? "an unset value" : "a stored " + shown(old);
        String question = "What does " + subject + " become?";
        Menu<Answer> menu = new Menu<>(dialog, lead + question);
        for (String next : options.newValues()) {
            menu.add(
                    subject
                            + (Objects.equals(old, next) ? " stays " : " becomes ")
                            + (next == null ? "unset" : shown(next)),
                    () -> becomes.apply(next));
        }
        if (options.hasOtherValues()) {
            menu.add(
                    "it becomes another value, which I will type",
                    () -> becomes.apply(typed(question, options::newValue)));
        }
        further.accept(menu);
        return menu.ask();
    }

    private Answer moreValues(List<ValueTable.Entry> known) {
        Supplier<Answer> another =
                () -> byValue("", List.of(typed("Which stored value is it?", options::oldValue)), known, none -> {});
        return known.isEmpty()
                ? another.get()
                : new Menu<Answer>(
                                dialog,
                                "Can another value be stored? A deploy is refused if it finds one that it cannot convert.")
                        .add("there is another, which I will type", another)
                        .add("that is all", () -> table(known))
                        .ask();
    }

    private Answer table(List<ValueTable.Entry> entries) {
        try {
            return answer(field, options.withValues(entries));
        } catch (PawlException e) {
            throw new Unanswered("\n  Your answers " + entries + " make no conversion. " + e.getMessage());
        }
    }

    private static String shown(String value) {
        return value.matches("[\\w.-]+") ? value : Phrases.quote(value);
    }
}
