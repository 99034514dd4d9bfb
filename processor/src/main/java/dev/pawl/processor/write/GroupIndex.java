package dev.pawl.processor.write;

import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.rules.Eras;
import dev.pawl.locks.compiled.CompiledLock;
import dev.pawl.processor.check.KeyHistory;
import dev.pawl.processor.model.FieldValue;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.model.SourceModel;
import java.util.Collections;
import java.util.Set;
import java.util.function.Function;

/**
 * A resource that tells a framework of one group: where its classes are, and how keys lead to its fields. Each line has words
 * with spaces between. A reader ignores a line, or a word at a line's end, that it does not know.
 *
 * <pre>
 * group NAME CONFIG_CLASS LIVE_CLASS
 * setting NAME FIELD_PATH [secret] [computed] [stated] [converted] [logic]
 * key TEXT
 * former NAME [converted]
 * source NAME [retired]
 * retired NAME
 * had NAME KEY
 * </pre>
 *
 * <p>A former name is one of the setting above it, and a source is a setting that it was made from. Text under a name that is {@code converted} may have an earlier meaning, so
 * only the runtime can read it. The default of a {@code stated} setting is one that a new object does not have.
 * A setting with {@code logic} has a setter that does more than assign it. A key is the one in the setting's {@code @JsonProperty}, and {@code had} gives the recorded key of a source.
 */
public final class GroupIndex {
    public static final String FOLDER = CompiledLock.GROUP_INDEX;

    private GroupIndex() {}

    public static String of(GroupModel group, Set<String> retired, Function<SettingModel, LockedSetting> stated) {
        StringBuilder text = new StringBuilder(
                String.join(" ", "group", group.name(), group.binaryName(), GroupLock.liveClassOf(group.binaryName())));
        for (SettingModel setting : group.settings()) {
            Lineage lineage = stated.apply(setting).lineage();
            boolean converted = keptNameThroughConversion(lineage)
                    || !group.mergesOf(setting).isEmpty();
            text.append("\nsetting " + setting.name() + " " + setting.field())
                    .append(setting.definition().is(Mark.SECRET) ? " secret" : "")
                    .append(setting.definition().is(Mark.COMPUTED) ? " computed" : "")
                    .append(setting.value().origin() == FieldValue.Origin.ANNOTATION ? " stated" : "")
                    .append(converted ? " converted" : "")
                    .append(setting.setter() != null && setting.setter().hasLogic() ? " logic" : "");
            if (setting.key().isExplicit() && setting.key().text().matches("\\S+")) {
                text.append("\nkey " + setting.key().text());
            }
            for (String former : lineage.latest().aliases()) {
                text.append("\nformer " + former)
                        .append(converted || lineage.upgradeSince(former).isPresent() ? " converted" : "");
            }
            group.mergesOf(setting).stream()
                    .flatMap(merge -> merge.sources().stream())
                    .flatMap(SourceModel::withEarlier)
                    .map(source -> source.definition().names())
                    .flatMap(names ->
                            names.stream().map(name -> name + (Collections.disjoint(names, retired) ? "" : " retired")))
                    .distinct()
                    .forEach(source -> text.append("\nsource " + source));
        }
        group.merges().stream()
                .flatMap(merge -> merge.sources().stream())
                .flatMap(SourceModel::withEarlier)
                .map(SourceModel::definition)
                .flatMap(source -> KeyHistory.keyOf(source).map(key -> source.name() + " " + key).stream())
                .distinct()
                .forEach(line -> text.append("\nhad " + line));
        retired.stream().sorted().forEach(name -> text.append("\nretired " + name));
        return text.append('\n').toString();
    }

    /** A unit holds for a bare number under any name. */
    private static boolean keptNameThroughConversion(Lineage lineage) {
        return lineage.conversions().entrySet().stream()
                .anyMatch(conversion -> conversion.getValue().givesUnit()
                        || new Eras(lineage)
                                .before(conversion.getKey())
                                .filter(before ->
                                        before.name().equals(lineage.latest().name()))
                                .isPresent());
    }
}
