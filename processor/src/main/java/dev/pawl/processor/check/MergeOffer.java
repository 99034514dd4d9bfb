package dev.pawl.processor.check;

import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.SettingModel;
import java.util.List;

/** The lines of a message that show how to merge settings, or to split one. Each starts with a line break. */
final class MergeOffer {
    private static final String DOCS = "\n  See \"Merge or split settings\" in Pawl's docs/changes.md.";

    private MergeOffer() {}

    /** Each of the targets is made from all of the sources. */
    static String of(GroupModel group, List<Definition> sources, List<SettingModel> targets) {
        List<String> names = sources.stream().map(Definition::name).toList();
        String change = sources.size() > 1 ? " are merged into " : " is split into ";
        return "\n  If " + Phrases.and(names) + change
                + Phrases.and(targets.stream().map(SettingModel::name).toList())
                + ", add to " + group.type().simpleName() + ":"
                + Phrases.lines(targets.stream()
                        .flatMap(target -> Snippets.mergeMethod(group, target, sources, null).stream())
                        .distinct()
                        .toList())
                + DOCS;
    }
}
