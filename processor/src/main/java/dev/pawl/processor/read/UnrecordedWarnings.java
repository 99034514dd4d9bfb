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
                                    + "\n  Set secret = true to keep it out of the lock and the registry, or secret = false if it is not one."));
        }
        if (!warnings.leftOut.isEmpty()) {
            findings.add(Finding.warning(
                    Tag.LEFT_OUT,
                    setting.site(),
                    "The items of " + setting.name() + " will not keep a value for "
                            + String.join(" or ", warnings.leftOut) + ", which has no @Setting."
                            + "\n  Add @Setting there, or make the field transient if it is not configuration."));
        }
        if (warnings.losesOrder) {
            findings.add(
                    Finding.note(
                            Tag.ORDER,
                            setting.site(),
                            "The default of " + setting.name()
                                    + " has an order of its own, but its accessor will give it sorted."
                                    + "\n  If the order matters, use a List, or set computed = true. This note ends when this version is recorded."));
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
