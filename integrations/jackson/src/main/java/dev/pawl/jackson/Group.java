package dev.pawl.jackson;

import com.fasterxml.jackson.core.ObjectCodec;
import dev.pawl.Declaration;
import dev.pawl.Internals;
import dev.pawl.SettingGroup;
import dev.pawl.internal.host.FormerKeys;
import dev.pawl.internal.host.IndexFile;
import java.lang.reflect.Field;

/**
 * A config class whose settings have changed.
 *
 * @param type the class that Jackson makes, which may be a subclass
 * @param mapper writes a converted value that Jackson cannot read in Pawl's own form
 */
record Group(IndexFile index, SettingGroup declared, FormerKeys formerKeys, Class<?> type, ObjectCodec mapper) {
    static Group of(IndexFile index, Class<?> config, Class<?> type, ObjectCodec mapper) {
        try {
            Field constant = Class.forName(index.liveClass(), true, config.getClassLoader())
                    .getDeclaredField("SETTING_GROUP");
            constant.setAccessible(true);
            SettingGroup declared = (SettingGroup) constant.get(null);
            return new Group(index, declared, new FormerKeys(index, Internals.proposalOf(declared)), type, mapper);
        } catch (ReflectiveOperationException e) {
            throw index.lacksLiveClass(e);
        }
    }

    Declaration<?> declarationOf(IndexFile.Setting setting) {
        return declared.declarations().stream()
                .filter(each -> each.name().equals(setting.name()))
                .findFirst()
                .orElseThrow();
    }
}
