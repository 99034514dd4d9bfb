package dev.pawl.processor.ask;

import dev.pawl.locks.evidence.Assessment;
import dev.pawl.locks.evidence.Options;
import dev.pawl.locks.evidence.Treatment;
import dev.pawl.processor.report.Fix;
import dev.pawl.processor.report.Inquiry;
import dev.pawl.processor.report.Succession;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks what has become of one recorded setting: which field it is now, and then what becomes of its values. */
public final class Interview {
    /**
     * The edit that the developer has chosen.
     *
     * @param effect a sentence on what it does to the stored values; empty if nothing
     * @param field the name of the setting that it goes on as; null if there is none
     */
    public record Answer(Fix fix, String effect, @Nullable String field) {}

    private final Inquiry inquiry;
    private final Answers.Dialog dialog;

    private Interview(Inquiry inquiry, Answers.Dialog dialog) {
        this.inquiry = inquiry;
        this.dialog = dialog;
    }

    /** Throws {@link Unanswered} if the developer skips, the answers run out, or the edit is one to make by hand. */
    public static Answer run(Inquiry inquiry, String heading, Answers answers) {
        Interview interview = new Interview(inquiry, answers.about(inquiry.subject(), heading));
        return inquiry.isSettled() ? interview.valuesOf(inquiry.likely().get(0), true) : interview.identity();
    }

    private Answer identity() {
        Menu<Answer> menu = new Menu<>(dialog, inquiry.subject() + " is gone. What has become of it?");
        boolean hasMore = !inquiry.others().isEmpty();
        for (Succession field : inquiry.isSettled() ? List.<Succession>of() : inquiry.likely()) {
            Assessment assessment = field.assessment();
            if (assessment.isCertain() && assessment.treatments().get(0) instanceof Treatment.Steps steps) {
                String effect = new Options(field.change(), assessment).effectOf(steps);
                menu.add("it is now " + field.name() + ", and " + effect, () -> ValueQuestions.answer(field, steps));
                hasMore = true;
            } else {
                menu.add("it is now " + field.name(), () -> valuesOf(field, false));
            }
        }
        List<Succession> all = Stream.concat(inquiry.likely().stream(), inquiry.others().stream())
                .toList();
        if (hasMore && all.size() == 1) {
            Succession only = all.get(0);
            menu.add(
                    "it is now " + only.name()
                            + (inquiry.likely().isEmpty() ? "" : ", but its values need another conversion"),
                    () -> valuesOf(only, false));
        } else if (hasMore) {
            menu.add("it is another new setting, or its values need another conversion", () -> anyOf(all));
        }
        inquiry.plain().forEach(choice -> menu.add(choice.condition(), () -> new Answer(choice.fix(), "", null)));
        if (inquiry.mayBeMerged()) {
            menu.add("it is merged or split. Show the method to write", () -> {
                throw new Unanswered("");
            });
        }
        return menu.ask();
    }

    private Answer anyOf(List<Succession> fields) {
        Menu<Answer> menu = new Menu<>(dialog, "Which setting is " + inquiry.subject() + " now?");
        fields.forEach(field -> menu.add("it is now " + field.name(), () -> valuesOf(field, false)));
        return menu.ask();
    }

    /** Where only Pawl takes the field for that setting, the developer can still object. */
    private Answer valuesOf(Succession field, boolean isAssumed) {
        boolean isOpen = isAssumed && !inquiry.plain().isEmpty();
        String lead = inquiry.subject().equals(field.name())
                ? field.name() + " has changed."
                : inquiry.subject() + (isOpen ? " seems to be " : " is ") + field.name() + " now.";
        return new ValueQuestions(field, dialog).ask(lead, menu -> {
            if (isOpen) {
                menu.add("it is not " + field.name(), this::identity);
            }
        });
    }
}
