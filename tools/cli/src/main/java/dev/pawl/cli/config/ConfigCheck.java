package dev.pawl.cli.config;

import static java.util.Objects.requireNonNull;

import dev.pawl.cli.config.Document.Entry;
import dev.pawl.cli.config.Remark.Kind;
import dev.pawl.cli.config.Remark.Level;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.local.KeyFinding;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import dev.pawl.internal.type.Shape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Says by line what is wrong or out of date in some config files. */
public final class ConfigCheck {
    private final KnownSettings known;
    private final Documents documents;
    private final Obstacles obstacles;

    public ConfigCheck(List<ConfigFile> files, KnownSettings known) {
        this.known = known;
        this.documents = new Documents(files, known);
        this.obstacles = new Obstacles(documents);
    }

    /** How many settings the documents give, counted once in each. */
    public int settingsRead() {
        return documents.all().stream()
                .mapToInt(document -> document.bySetting.size())
                .sum();
    }

    public List<Remark> remarks() {
        List<Remark> remarks = new ArrayList<>();
        documents.byFile.forEach((file, all) -> Stream.of(
                        file.faults.stream(),
                        withoutSettings(file, all, known).stream(),
                        all.stream().flatMap(document -> remarksOn(document).stream()))
                .flatMap(each -> each)
                .distinct()
                .sorted(Comparator.comparingInt(Remark::line))
                .forEach(remarks::add));
        return remarks;
    }

    /** A file in which nothing was found must not pass for one that is in order. */
    static Optional<Remark> withoutSettings(ConfigFile file, List<Document> all, KnownSettings known) {
        if (!file.faults.isEmpty() || all.stream().anyMatch(document -> !document.bySetting.isEmpty())) {
            return Optional.empty();
        }
        List<String> groups = known.groupNames();
        ToLongFunction<String> keysOf =
                group -> all.stream()
                        .flatMap(document -> document.entries.stream())
                        .flatMap(entry -> known
                                .find((file.hasVariables() ? Names.upperSnake(group + ".") : group + ".") + entry.key())
                                .stream())
                        .count();
        String advice = groups.stream()
                .max(Comparator.comparingLong(keysOf))
                .filter(group -> known.topLevel == null && keysOf.applyAsLong(group) > 0)
                .map(group -> " If its top level is the group " + group + ", add --group " + group + ".")
                .orElse("");
        return Optional.of(new Remark(
                file.toString(),
                0,
                advice.isEmpty() ? Level.NOTE : Level.WARNING,
                Kind.NO_SETTINGS,
                "",
                "It has no setting of " + Phrases.few(groups) + "." + advice));
    }

    private List<Remark> remarksOn(Document document) {
        List<Remark> remarks = new ArrayList<>();
        Set<Entry> merged = new HashSet<>();
        for (Update update : new UpdatePlanner(document, known, setting -> false).plan()) {
            remarks.add(adviceFor(obstacles.judge(update)));
            merged.addAll(update.entries());
        }
        // The items of a list under an unknown key all give the same message.
        Set<String> said = new HashSet<>();
        document.findings.stream()
                .flatMap(finding -> remarkOn(finding, document).stream())
                .filter(remark -> said.add(remark.message()))
                .forEach(remarks::add);
        document.repeated.forEach(entry ->
                remarks.add(about(entry, Level.ERROR, Kind.BAD_VALUE, entry.written() + " appears twice. Keep one.")));
        for (List<Entry> entries : document.bySetting.values()) {
            Entry first = entries.get(0);
            if (requireNonNull(first.named()).setting().isRetired() && !merged.contains(first)) {
                remarks.add(retired(first, first.named().setting().name()));
            }
            entries.forEach(entry -> doubtAbout(entry).ifPresent(remarks::add));
        }
        return remarks;
    }

    private static Remark adviceFor(Update update) {
        String obstacle = update.obstacle();
        boolean isSaidElsewhere = update.document().findings.stream()
                .anyMatch(finding -> finding.kind() == KeyFinding.Kind.BAD_VALUE
                        && finding.message().equals(obstacle));
        String advice = obstacle != null
                ? (isSaidElsewhere ? "" : " " + obstacle)
                : update.newText().isEmpty() ? " Remove it." : " Write " + update.newText();
        return update.remark(Level.WARNING, Kind.FORMER_KEY, update.problem() + advice);
    }

    private Optional<Remark> remarkOn(KeyFinding finding, Document document) {
        Entry entry = document.entryOf(finding.keys().get(0));
        String setting = finding.setting();
        return Optional.ofNullable(
                switch (finding.kind()) {
                    case BAD_VALUE -> badValue(finding, document);
                    case MISSING_METHOD ->
                        known.named(setting).group().hasMethods()
                                ? entry.remark(Level.ERROR, Kind.BAD_VALUE, setting, finding.message())
                                : null;
                    case BROKEN_RELATION -> entry.remark(Level.ERROR, Kind.BROKEN_RELATION, setting, finding.message());
                    case DOUBTFUL_VALUE -> entry.remark(Level.WARNING, Kind.DOUBTFUL_VALUE, setting, finding.message());
                    case RETIRED_KEY -> retired(entry, setting);
                    case UNKNOWN_KEY -> unknown(entry, setting);
                    // An update speaks of the first three, and the last are listed as retired.
                    case FORMER_KEY, OLD_FORM, MERGED_KEYS, OVERRULED_KEYS -> null;
                });
    }

    /** The application may never use a placeholder's fallback. */
    private static Remark badValue(KeyFinding finding, Document document) {
        List<Entry> concerned = document.bySetting.getOrDefault(finding.setting(), List.of());
        boolean isFallback = concerned.stream().anyMatch(Entry::isOpen);
        return document.entryOf(finding.keys().get(0))
                .remark(
                        isFallback ? Level.WARNING : Level.ERROR,
                        Kind.BAD_VALUE,
                        finding.setting(),
                        finding.message() + (isFallback ? " That is so if its placeholder takes the fallback." : ""));
    }

    private static Remark retired(Entry entry, String setting) {
        return entry.remark(
                Level.WARNING,
                Kind.RETIRED_KEY,
                setting,
                withoutIndex(entry)
                        + " is retired, and is no longer read. Remove it once you will no longer roll back.");
    }

    private Remark unknown(Entry entry, String nearest) {
        Optional<KnownSettings.Setting> above = entry.document().settingAbove(entry);
        if (above.isPresent()) {
            return strayPart(entry, above.get());
        }
        String key = withoutIndex(entry);
        String name = known.asInFile(nearest).orElse(nearest);
        boolean isClose = !name.isEmpty()
                && !Spelling.suggestion(Names.uniform(key), List.of(Names.uniform(name)))
                        .isEmpty();
        return entry.remark(
                Level.WARNING,
                Kind.UNKNOWN_KEY,
                "",
                key + " is no setting."
                        + (isClose
                                ? " Did you mean "
                                        + (entry.document().file.hasVariables() ? Names.upperSnake(name) : name) + "?"
                                : ""));
    }

    /** The runtime passes over a component that a record does not have. */
    private static Remark strayPart(Entry entry, KnownSettings.Setting setting) {
        Shape type = setting.definition().type();
        String lead = setting.name() + " takes values of type " + Phrases.brief(type);
        return type.present().plain() instanceof Shape.RecordOf
                ? entry.remark(
                        Level.WARNING,
                        Kind.UNKNOWN_KEY,
                        setting.name(),
                        lead + ", so " + entry.written() + " is not read. Write one of those components.")
                : entry.remark(
                        Level.ERROR,
                        Kind.BAD_VALUE,
                        setting.name(),
                        lead + ", and has " + (entry.key().endsWith("]") ? "a list" : "keys")
                                + " beneath it here. Write a value of that type.");
    }

    /** The values that the new build does not read, of settings whose meaning has changed. No update can mend them. */
    static Stream<Remark> unreadAfterUpgrade(Document document, KnownSettings known) {
        return document.findings.stream()
                .flatMap(finding -> {
                    Entry entry = document.entryOf(finding.keys().get(0));
                    return switch (finding.kind()) {
                        case BAD_VALUE ->
                            Stream.of(badValue(finding, document)).filter(remark -> remark.level() == Level.ERROR);
                        case UNKNOWN_KEY ->
                            document.settingAbove(entry).stream().map(setting -> strayPart(entry, setting));
                        default -> Stream.empty();
                    };
                })
                .filter(remark -> !remark.setting().isEmpty()
                        && !known.named(remark.setting())
                                .code()
                                .lineage()
                                .upgrades()
                                .isEmpty());
    }

    private static String withoutIndex(Entry entry) {
        return entry.written().replaceFirst("(?s)\\[[0-9]+].*", "");
    }

    private static Optional<Remark> doubtAbout(Entry entry) {
        if (entry.isOpen()) {
            return Optional.of(about(
                    entry,
                    Level.NOTE,
                    Kind.NOT_CHECKED,
                    entry.written() + " gets its value when the application starts, so that is not checked."));
        }
        return Optional.ofNullable(entry.node().doubt())
                .map(doubt -> about(entry, Level.WARNING, Kind.DOUBTFUL_VALUE, entry.written() + ": " + doubt));
    }

    private static Remark about(Entry entry, Level level, Kind kind, String message) {
        return entry.remark(level, kind, requireNonNull(entry.named()).setting().name(), message);
    }
}
