package dev.pawl.console.internal;

import dev.pawl.Context;
import dev.pawl.Internals;
import dev.pawl.Reading;
import dev.pawl.ScheduledChange;
import dev.pawl.SettingType;
import dev.pawl.SettingVersion;
import dev.pawl.input.Visible;
import dev.pawl.internal.input.Characters;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.type.Shape;
import dev.pawl.matrix.ClientRow;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Things as the pages say them. */
final class Words {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private Words() {}

    static String number(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    static String count(long number, String noun) {
        return number(number) + " " + noun + (number == 1 ? "" : "s");
    }

    /** An hour that comes twice has its offset in place of the zone's name. */
    static String time(Instant time, ZoneId zone) {
        ZonedDateTime local = time.atZone(zone);
        boolean hasClearName = zone.getId().contains("/")
                && zone.getRules().getValidOffsets(local.toLocalDateTime()).size() == 1;
        return TIME.format(local) + " "
                + (zone.normalized().equals(ZoneOffset.UTC)
                        ? "UTC"
                        : hasClearName ? zone.getId() : "UTC" + local.getOffset());
    }

    /** Such as "in 2 h 5 min" or "3 d ago". */
    static String fromNow(Instant time) {
        Duration apart = Duration.between(Instant.now(), time);
        long seconds = apart.abs().toSeconds();
        long minutes = (seconds + 30) / 60;
        String length = seconds < 90
                ? seconds + " s"
                : minutes < 60
                        ? minutes + " min"
                        : minutes < 48 * 60
                                ? minutes / 60 + " h" + (minutes % 60 == 0 ? "" : " " + minutes % 60 + " min")
                                : Math.round(minutes / (24.0 * 60)) + " days";
        return apart.isNegative() ? length + " ago" : "in " + length;
    }

    /** Whether a value may need to be scrolled, which a keyboard can do only in something that takes the focus. */
    static boolean isLong(Optional<String> value) {
        return value.filter(text -> text.length() > 100 || text.contains("\n")).isPresent();
    }

    static String version(SettingVersion version) {
        return Visible.briefly(
                "version " + version.version() + " takes " + TypeWords.of(version.type()) + ", with the default "
                        + defaultOf(version)
                        + (version.sources().isEmpty() ? "" : ", and was made from " + Phrases.and(version.sources())));
    }

    static String releases(ClientRow row) {
        return "current " + row.currentRelease() + ", deprecated below " + row.minimumPreferredRelease()
                + ", refused below " + row.earliestSupportedRelease();
    }

    /** A whole sentence. */
    static String scheduled(ScheduledChange change, Visitor visitor) {
        return "At " + visitor.time(change.time()) + ", the rule for " + conditions(change.conditions()) + " "
                + outcome(change, visitor) + ".";
    }

    static String outcome(ScheduledChange change, Visitor visitor) {
        if (change.givesWay()) {
            return "gives way to another scheduled value";
        }
        return change.rule()
                        .map(rule -> (change.isEnd() ? "goes back to " : "is set to ") + Visible.briefly(rule.value()))
                        .orElse("is removed")
                + change.until().map(end -> " until " + visitor.time(end)).orElse("");
    }

    private static String conditions(Context conditions) {
        return conditions.equals(Context.empty())
                ? "everyone"
                : Visible.exactly(conditions.toString().replaceAll("^\\{|}$", ""));
    }

    static boolean isOptional(SettingType<?> type) {
        return Internals.shapeOf(type) instanceof Shape.OptionalOf;
    }

    /** The text of a JSON string; any other JSON as it is. */
    static String unquoted(String json) {
        return json.startsWith("\"")
                ? SettingType.optionalOf(SettingType.STR).read(json).orElseThrow()
                : json;
    }

    /** Without the spaces of any kind that come along when a name is pasted. */
    static String trimmed(String typed) {
        return Characters.trimName(typed);
    }

    /** A value, where the text for none is put into words. */
    static String value(SettingType<?> type, String text) {
        return text.equals("null") && isOptional(type) ? "no value" : text;
    }

    /** One of the two values of a reading. */
    static String read(Reading reading, Optional<String> value) {
        return value.map(text -> value(reading.setting().type(), text)).orElse("not known");
    }

    /** The readings of instances, and those of the versions that none of them has; the latest version first. */
    static List<Reading> rows(List<Reading> readings) {
        return readings.stream()
                .filter(reading -> !reading.instances().isEmpty()
                        || readings.stream()
                                .noneMatch(other -> !other.instances().isEmpty()
                                        && other.setting()
                                                .name()
                                                .equals(reading.setting().name())
                                        && other.setting()
                                                .version()
                                                .equals(reading.setting().version())
                                        && other.context().equals(reading.context())))
                .sorted(Comparator.comparing(
                                (Reading reading) -> reading.setting().version())
                        .reversed())
                .toList();
    }

    static String defaultOf(SettingVersion version) {
        return version.isSecret()
                ? "a secret"
                : version.isComputed() ? "computed by each instance" : value(version.type(), version.defaultValue());
    }
}
