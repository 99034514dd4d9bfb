package dev.pawl.internal.host;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.Found;
import dev.pawl.internal.local.KeyFinding;
import dev.pawl.internal.local.KeyIndex;
import dev.pawl.internal.local.KeySource;
import dev.pawl.internal.local.LocalKeys;
import dev.pawl.internal.local.LocalReading;
import dev.pawl.internal.local.LocalValue;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a module what to give its framework in place of former keys. {@link LocalKeys#read} does the work. It gets a value's text
 * only where the meaning may have changed, because the framework knows forms of text that Pawl does not.
 */
public final class FormerKeys {
    /**
     * What a framework's source has under one name.
     *
     * @param rank that of the source; the lowest wins
     * @param isVariable whether the source is the environment
     * @param parts by what follows the name: nothing for a whole value, or a path such as {@code [0]}
     */
    public record Written(String name, int rank, boolean isVariable, Map<String, KeySource.Entry> parts) {
        private List<String> texts() {
            return parts.entrySet().stream()
                    .map(part -> part.getKey() + "=" + part.getValue().text())
                    .sorted()
                    .toList();
        }
    }

    /**
     * By the current names of the settings. One that is in neither map is left to the framework.
     *
     * @param moved the former name whose value counts as it stands
     * @param converted the value in its present meaning
     */
    public record Result(Map<String, String> moved, Map<String, Found> converted, Binder.Keys keys) {}

    private static final Pattern NUMBER = Pattern.compile("[-+]?(0[xX]\\p{XDigit}+|[\\d._]+([eE][-+]?\\d+)?)");

    private final IndexFile index;
    private final GroupProposal group;
    private final Map<String, Lineage> lineages = new HashMap<>();
    private final Log log = new Log();

    public FormerKeys(IndexFile index, GroupProposal group) {
        this.index = index;
        this.group = group;
        group.settings().forEach(this::addSourcesOf);
        group.settings().forEach(setting -> add(setting.lineage()));
    }

    private void addSourcesOf(Proposal setting) {
        setting.merges().values().stream()
                .flatMap(merge -> merge.sources().stream())
                .forEach(source -> {
                    addSourcesOf(source);
                    add(source.lineage());
                });
    }

    private void add(Lineage lineage) {
        lineage.latest().names().forEach(name -> lineages.put(name, lineage));
    }

    /** The settings whose keys {@link #read} needs, beside those of {@link IndexFile#goneNames}. */
    public List<IndexFile.Setting> settingsToLookUp() {
        return index.settings().stream()
                .filter(setting -> setting.hasChanged() || setting.hasStatedDefault() || index.isSource(setting))
                .toList();
    }

    /** Whether some version of the setting had this name. An alias that none had is a literal key in a config file. */
    public boolean wasName(String name) {
        Lineage lineage = lineages.get(name);
        return lineage == null
                || lineage.versions().stream()
                        .anyMatch(version -> version.name().equals(name));
    }

    /** The type that values under a former name have, if their meaning has changed since. */
    public Optional<Shape> oldTypeUnder(String name) {
        return Optional.ofNullable(lineages.get(name))
                .flatMap(lineage -> lineage.upgradeSince(name).flatMap(new Eras(lineage)::before))
                .map(version -> version.type().present().plain());
    }

    /** The type that a setting had before it got a unit. A bare number has that type under any of its names. */
    public Optional<Shape> typeOfBareNumbers(String name) {
        return Optional.ofNullable(lineages.get(name))
                .flatMap(lineage -> lineage.conversions().entrySet().stream()
                        .filter(conversion -> conversion.getValue().givesUnit())
                        .findFirst()
                        .flatMap(conversion -> new Eras(lineage).before(conversion.getKey())))
                .map(version -> version.type().present().plain());
    }

    /**
     * Reads the keys, and logs each warning once.
     *
     * @param keyToWrite gives the framework's key for the current name of a setting
     * @throws PawlException with every bad value
     */
    public Result read(List<Written> written, UnaryOperator<String> keyToWrite) {
        Map<Integer, Map<String, KeySource.Entry>> byRank = new TreeMap<>();
        for (Written each : written) {
            boolean needsText = needsText(each, written);
            Map<String, KeySource.Entry> entries = byRank.computeIfAbsent(each.rank(), rank -> new LinkedHashMap<>());
            if (needsText) {
                each.parts().forEach((path, entry) -> entries.put(checkFit(each.name(), path, entry), entry));
            } else {
                String origin = each.parts().values().iterator().next().origin();
                entries.put(each.name(), new KeySource.Entry("", KeySource.Form.UNKNOWN, origin));
            }
        }
        List<KeySource> sources = new ArrayList<>();
        byRank.forEach((rank, entries) -> sources.add(KeySource.of(
                entries,
                UnaryOperator.identity(),
                written.stream().anyMatch(each -> each.rank() == rank && each.isVariable())
                        ? name -> Names.upperSnake(keyToWrite.apply(name))
                        : keyToWrite)));
        // These frameworks do not add a map's entries to those of its default.
        LocalReading reading = LocalKeys.of(sources).read(group, position -> Found.UNKNOWN);
        List<LocalValue> values = reading.valuesOrFail(log, /* isStrict= */ false);
        List<KeyFinding> warnings = reading.findings().stream()
                .filter(finding -> finding.kind().severity == KeyFinding.Severity.WARNING)
                .toList();
        Result result =
                new Result(new HashMap<>(), new HashMap<>(), new Binder.Keys(sources, warnings, new HashSet<>()));
        Map<String, Found> byName = new HashMap<>();
        for (int position = 0; position < values.size(); position++) {
            byName.put(
                    group.settings().get(position).name(), values.get(position).localDefault());
        }
        settingsToLookUp().forEach(setting -> decide(setting, byName.get(setting.name()), written, reading, result));
        return result;
    }

    private boolean needsText(Written one, List<Written> all) {
        IndexFile.Setting setting = index.settings().stream()
                .filter(each -> each.names().contains(one.name()))
                .findFirst()
                .orElse(null);
        if (setting == null) {
            return lineages.containsKey(one.name());
        }
        List<Written> own = writtenFor(setting, all);
        boolean mayDisagree = own.stream()
                .anyMatch(other -> own.stream()
                        .anyMatch(third ->
                                other.rank() == third.rank() && !other.texts().equals(third.texts())));
        boolean isWanted =
                index.isSource(setting) || own.stream().anyMatch(each -> setting.isConvertedUnder(each.name()));
        boolean hasOldMeaning = requireNonNull(lineages.get(one.name()))
                .upgradeSince(one.name())
                .isPresent();
        return mayDisagree || hasOldMeaning || (isWanted && isReadable(one));
    }

    private static List<Written> writtenFor(IndexFile.Setting setting, List<Written> all) {
        return all.stream()
                .filter(each -> setting.names().contains(each.name()))
                .toList();
    }

    /**
     * Whether Pawl should read this text. If no version can, the text is left to the framework. A number is never left
     * to it, because the framework would assume the new unit.
     */
    private boolean isReadable(Written one) {
        KeySource.Entry whole = one.parts().get("");
        return whole == null
                || whole.form() != KeySource.Form.TEXT
                || (NUMBER.matcher(whole.text().strip()).matches()
                        && typeOfBareNumbers(one.name()).isPresent())
                || requireNonNull(lineages.get(one.name())).versions().stream()
                        .anyMatch(version -> Eras.attempt(() -> TextForm.read(version.type(), whole.text()))
                                .isPresent());
    }

    /** Refuses a key that fits no setting, because it would otherwise be ignored in silence. */
    private String checkFit(String name, String path, KeySource.Entry entry) {
        Lineage lineage = requireNonNull(lineages.get(name));
        if (new KeyIndex(List.of(KeyIndex.Target.of(lineage))).find(name + path).isEmpty()) {
            throw new PawlException(entry.origin() + " is not a part that " + name
                    + " can have. Remove it, or give the whole value under the key of "
                    + lineage.latest().name() + ".");
        }
        return name + path;
    }

    private void decide(
            IndexFile.Setting setting,
            @Nullable Found found,
            List<Written> written,
            LocalReading reading,
            Result result) {
        if (found == null) {
            result.keys().absent().add(setting.name());
            return;
        }
        List<Written> own = writtenFor(setting, written);
        Written winner = own.stream()
                .filter(each -> found.keys().stream()
                        .anyMatch(key -> key.equals(each.name())
                                || each.parts().keySet().stream().anyMatch(path -> key.equals(each.name() + path))))
                .findFirst()
                .orElse(null);
        Lineage lineage = requireNonNull(lineages.get(setting.name()));
        // The parts of a value may come from several sources.
        List<Written> used = winner != null && winner.parts().containsKey("") ? List.of(winner) : own;
        boolean isConverted =
                used.stream().anyMatch(each -> lineage.upgradeSince(each.name()).isPresent())
                        || reading.findings().stream()
                                .anyMatch(finding -> finding.setting().equals(setting.name())
                                        && (finding.kind() == KeyFinding.Kind.MERGED_KEYS
                                                || (finding.kind() == KeyFinding.Kind.OLD_FORM
                                                        && finding.keys().equals(found.keys()))));
        if (isConverted && found.isKnown()) {
            result.converted().put(setting.name(), found);
        } else if (winner == null) {
            throw new PawlException("The value of " + setting.name() + " cannot be made from " + found.origin()
                    + ", because Pawl cannot read that text. Give the whole value under its own key.");
        } else if (!winner.name().equals(setting.name())) {
            result.moved().put(setting.name(), winner.name());
        }
    }

    /** Whether two keys differ only in their case and their separators. */
    public static boolean areAlike(String key, String other) {
        return Names.uniform(key).equals(Names.uniform(other));
    }

    /** Whether a value under this name may have parts with keys of their own, such as a list's items. */
    public boolean mayHaveParts(String name) {
        Lineage lineage = lineages.get(name);
        return lineage == null
                || Stream.concat(
                                oldTypeUnder(name).stream(),
                                Stream.of(lineage.latest().type().present().plain()))
                        .anyMatch(type -> type.member() != null || type instanceof Shape.RecordOf);
    }

    /** A setting's value with its durations and periods as ISO 8601 has them, which is what frameworks read. */
    public Json withIsoTimes(String setting, Json value) {
        return withIsoTimes(requireNonNull(lineages.get(setting)).latest().type(), value);
    }

    private static Json withIsoTimes(Shape given, Json value) {
        Shape type = given.present().plain();
        if (value instanceof Json.Str text && (type == Scalar.DURATION || type == Scalar.PERIOD)) {
            return Json.of(((Scalar) type).parse(text.value()).toString());
        } else if (value instanceof Json.Arr list) {
            return new Json.Arr(list.items().stream()
                    .map(item -> withIsoTimes(requireNonNull(type.member()), item))
                    .toList());
        } else if (value instanceof Json.Obj object) {
            Map<String, Json> members = new LinkedHashMap<>(object.members());
            members.replaceAll((key, member) -> withIsoTimes(
                    requireNonNull(
                            type instanceof Shape.RecordOf item
                                    ? item.components().get(key)
                                    : type.member()),
                    member));
            return new Json.Obj(members);
        }
        return value;
    }
}
