package dev.pawl.processor.check;

import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Versions;
import dev.pawl.locks.moves.Move;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.report.AnnotationCode;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Tag;
import dev.pawl.version.Version;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Questions a new alias from another module, whose name suggests another unit or sense. The lock here does not have that
 * setting, so the two names are all the evidence.
 */
record ForeignAliasCheck(
        GroupModel group, SettingModel setting, @Nullable Recorded recorded) {
    Optional<Finding> finding() {
        Definition declared = setting.definition();
        List<Move> unseen = Move.into(group.name(), declared).stream()
                .filter(move -> recorded == null || !recorded.latest().names().contains(move.from()))
                .toList();
        // Of several former names, the latest is not known.
        if (unseen.isEmpty()
                || declared.version().equals(Versions.FIRST)
                || isAnswered()
                || unseen.stream()
                        .anyMatch(move -> move.assessNames(declared.type()).allowsKeeping())) {
            return Optional.empty();
        }
        Move move = unseen.get(0);
        return Optional.of(Finding.error(
                        Tag.MEANING,
                        setting.site().at("aliases"),
                        setting.name() + " was " + move.from() + ", and its stored values would be kept as they are."
                                + "\n  They may need converting, because "
                                + move.assessNames(declared.type()).reason()
                                + ". No lock here has that setting, so Pawl cannot tell how."
                                + "\n  If their meaning changes, move the field unchanged, record, and run pawl pull. Then make the change, and the compiler offers the conversion."
                                + "\n  If their meaning stays, add:\n    "
                                + AnnotationCode.sameMeaning(declared.version()))
                .concerning(setting.site()));
    }

    private boolean isAnswered() {
        Version since = recorded == null ? Versions.FIRST : recorded.latest().version();
        return Operations.leadPast(since, group, setting)
                || setting.meaning().sameAt().stream().anyMatch(version -> Versions.isBelow(since, version));
    }
}
