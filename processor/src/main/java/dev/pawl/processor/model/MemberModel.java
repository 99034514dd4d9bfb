package dev.pawl.processor.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An annotated field of a group or a section. */
public sealed interface MemberModel permits SettingModel, SectionModel {
    /** The path of fields from the group, such as {@code pool.size}. */
    String field();

    String description();

    boolean isDeprecated();

    /** Null unless generated code can read the field. */
    @Nullable
    Getter reader();

    /** This setting, or all in this section. */
    List<SettingModel> settings();

    default String simpleName() {
        return field().substring(field().lastIndexOf('.') + 1);
    }
}
