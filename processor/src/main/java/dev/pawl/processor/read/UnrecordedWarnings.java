package dev.pawl.processor.read;

import dev.pawl.internal.model.Mark;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.read.field.SettingAttributes;
import dev.pawl.processor.read.value.FieldWarnings;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The warnings on a version that is not recorded yet. They end once it is, so that a recorded build stays quiet. */
final class UnrecordedWarnings {
    private UnrecordedWarnings() {}

    /** {@code isNew} holds if no version of the setting is recorded. */
    static List<Finding> on(
            SettingModel setting,
            FieldWarnings warnings,
            List<String> unenforced,
            SettingAttributes declared,
            boolean isNew) {
        List<Finding> findings = new ArrayList<>();
        if (isNew && !warnings.zeroed.isEmpty()) {
            findings.add(
                    Finding.warning(
                            Tag.NULL_AS_ZERO,
                            setting.site(),
                            subject(setting, warnings.zeroed)
                                    + " is null in Java, but would be read as 0 or false."
                                    + "\n  To keep it unset, mark it @Nullable, or set keepNulls = true on @Settings. If 0 or false is meant, give it that initializer."));
        }
        if (isNew && !warnings.suspects.isEmpty() && !declared.flags().containsKey(Mark.SECRET)) {
            findings.add(
                    Finding.warning(
                            Tag.SECRET,
                            setting.site(),
                            subject(setting, warnings.suspects)
                                    + " is named like a secret, but its default and its rules would be stored and shown as plain text."
                                    + "\n  Set secret = true to keep it out of the lock and the registry, or secret = false if it is none."));
        }
        if (!unenforced.isEmpty()) {
            findings.add(
                    Finding.warning(
                            Tag.UNENFORCED,
                            setting.site(),
                            setting.name() + " has " + String.join(" and ", unenforced)
                                    + ", which Pawl does not enforce, so an operator can store a value that breaks it."
                                    + "\n  Add a constraint that Pawl enforces, such as @Pattern, or validate the snapshot. The warning ends when this version is recorded."));
        }
        return findings;
    }

    private static String subject(SettingModel setting, Set<String> fields) {
        return fields.equals(Set.of(setting.simpleName()))
                ? setting.name()
                : "In the items of " + setting.name() + ", " + String.join(" or ", fields);
    }
}
