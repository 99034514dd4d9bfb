package dev.pawl.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One use of a class as a section.
 *
 * @param getter null unless generated code can fill the object that the field has
 * @param setter null unless it can make an object, and put it there
 */
public record SectionModel(
        String field,
        ClassName className,
        String description,
        boolean isDeprecated,
        Presence presence,
        @Nullable Getter reader,
        @Nullable Getter getter,
        @Nullable Setter setter,
        ObjectModel content)
        implements MemberModel {
    /** Whether a new object of the class around it has the section. */
    public enum Presence {
        PRESENT,
        /** It is a constructor's argument, and must be made. */
        REQUIRED,
        /** It is null, and stays so until one of its settings is configured. */
        ABSENT,
        UNKNOWN
    }

    /** Whether a new object always has the section, and a snapshot puts its values there. */
    public boolean isFilledInPlace() {
        return getter != null && presence == Presence.PRESENT;
    }

    @Override
    public List<SettingModel> settings() {
        return content.settings();
    }
}
