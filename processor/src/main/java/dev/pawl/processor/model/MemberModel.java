package dev.pawl.processor.model;

import java.util.List;

/** An annotated field of a group or a section. */
public sealed interface MemberModel permits SettingModel, SectionModel {
    /** The path of fields from the group, such as {@code pool.size}. */
    String field();

    String description();

    boolean isDeprecated();

    /** This setting, or all in this section. */
    List<SettingModel> settings();

    /**
     * Whether release 1.0 took such a field. The snapshot of a class with no others is filled as it was there: through the
     * widest constructor, and with a call of every setter, since the class may depend on that.
     */
    default boolean isOfFirstRelease() {
        return this instanceof SettingModel setting
                && setting.place().isOwn()
                && !setting.definition().hasLocalDefault()
                && !setting.value().type().unset()
                && setting.value().type().conversion() == null
                && !setting.type().isMutable();
    }

    default String simpleName() {
        return field().substring(field().lastIndexOf('.') + 1);
    }
}
