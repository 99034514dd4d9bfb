package dev.pawl.input;

import static java.util.Objects.requireNonNullElse;

import dev.pawl.SettingType;
import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Characters;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a point in time as people and their tools write it. It must have a zone, and only one meaning. */
public final class Times {
    private static final String ADVICE =
            " Write one such as 2030-01-31 09:00 UTC, 2030-01-31T09:00+01:00 or 2030-01-31 09:00 Europe/Paris.";
    private static final Pattern FORM = Pattern.compile(
            "(?i)(?<date>.*?)(?:T|,? (?:at )?)"
                    + "(?<time>\\d{1,2}(?::\\d\\d(?<second>:\\d\\d(?:[.,]\\d{1,9})?)?|(?= ?[ap]m))(?<half> ?[ap]m\\b)?)"
                    + " ?(?<zone>(?:UTC|GMT)?(?<offset>[-+]\\d{1,2}(?::?\\d\\d)?)(?<remark> ?[(\\[][^\\d]+| [a-z][a-z_/]*)?|\\[?(?<name>[a-z][\\w/+-]*)]?)?(?<year> \\d{4})?");
    private static final List<String> DATES =
            List.of("uuuu-M-d", "uuuu/M/d", "d.M.uuuu", "d MMM uuuu", "d MMMM uuuu", "MMM d uuuu", "MMMM d uuuu");

    /** Abbreviations with one meaning, each with its offset and a place that keeps it for a part of the year. */
    private static final Map<String, String> ABBREVIATIONS = Map.of(
            "CET",
            "+1 Europe/Paris",
            "CEST",
            "+2 Europe/Paris",
            "EET",
            "+2 Europe/Athens",
            "EEST",
            "+3 Europe/Athens",
            "EST",
            "-5 America/New_York",
            "EDT",
            "-4 America/New_York",
            "PST",
            "-8 America/Los_Angeles",
            "PDT",
            "-7 America/Los_Angeles",
            "JST",
            "+9 Asia/Tokyo");

    private Times() {}

    public static Instant parse(String text) {
        String plain = Characters.trimName(text)
                .replaceAll("[\\s\\p{Z}]+", " ")
                .replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)[Tt](\\d\\d)(\\d\\d)(\\d\\d)?", "$1-$2-$3T$4:$5:$6")
                .replaceFirst("(T\\d\\d:\\d\\d):(?!\\d)", "$1");
        Matcher parts = FORM.matcher(plain.length() > 100 ? "" : plain);
        if (!parts.matches()) {
            throw refusal(text, "is not a date with a time of day.");
        } else if (parts.group("zone") == null) {
            throw refusal(text, "has no time zone, so it would depend on where it is read.");
        }
        try {
            LocalDateTime local = dateOf(parts.group("date") + requireNonNullElse(parts.group("year"), ""))
                    .atTime(timeOf(parts));
            return parts.group("offset") != null
                    ? local.toInstant(offsetOf(parts, local, text))
                    : inZone(local, parts.group("name"), text);
        } catch (DateTimeException e) {
            throw refusal(text, "is not a time that exists, or its date can be read in two ways.");
        }
    }

    /** In 09:00-17:00 UTC, what looks like an offset is the end of a range. */
    private static ZoneOffset offsetOf(Matcher parts, LocalDateTime local, String text) {
        ZoneOffset offset = ZoneOffset.of(parts.group("offset").replaceFirst("^([-+])(\\d)(?=:|\\d\\d$|$)", "$10$2"));
        String zone = requireNonNullElse(parts.group("remark"), "")
                .replaceAll("[()\\[\\]]", "")
                .strip();
        boolean followsTheTime = parts.group("zone").startsWith("-")
                && parts.group().charAt(parts.start("zone") - 1) != ' '
                && parts.group("second") == null;
        boolean fitsItsZone;
        try {
            fitsItsZone = zone.isEmpty() || inZone(local, zone, text).equals(local.toInstant(offset));
        } catch (PawlException unknownOrAmbiguous) {
            fitsItsZone = !followsTheTime
                    || (zone.contains("/") && ZoneId.getAvailableZoneIds().contains(zone));
        }
        if (!fitsItsZone || offset.getTotalSeconds() < -12 * 3600 || offset.getTotalSeconds() > 14 * 3600) {
            throw refusal(
                    text,
                    "looks like a range of times, or has an offset that its zone does not have. Give the start and the end apart.");
        }
        return offset;
    }

    /** As {@link #parse}, and it also takes how long ago that was, as in {@code 2h} or {@code 1d ago}. */
    public static Instant parsePast(String text) {
        String length = Characters.trimName(text).replaceFirst("(?i)\\s+ago$", "");
        if (!length.matches("(?i)(?:[\\d.]+\\s*[a-z]+\\s*)+|P[\\dTDHMS.]+") || length.matches("\\d{8}[Tt].*")) {
            return parse(text);
        }
        Duration ago = SettingType.DURATION.read(length);
        return ago.toDays() > Instant.now().getEpochSecond() / 86_400
                ? Instant.EPOCH
                : Instant.now().minus(ago);
    }

    private static LocalDate dateOf(String text) {
        String date = text.replace(",", "");
        for (String pattern : DATES) {
            for (String weekday : List.of("", "EEE ", "EEEE ")) {
                try {
                    return LocalDate.parse(
                            date,
                            new DateTimeFormatterBuilder()
                                    .parseCaseInsensitive()
                                    .appendPattern(weekday + pattern)
                                    .toFormatter(Locale.US)
                                    .withResolverStyle(ResolverStyle.STRICT));
                } catch (DateTimeParseException otherPattern) {
                    // The next may fit.
                }
            }
        }
        throw new DateTimeException(date);
    }

    private static LocalTime timeOf(Matcher parts) {
        return LocalTime.parse(
                parts.group("time").replace(" ", "").replace(',', '.'),
                new DateTimeFormatterBuilder()
                        .parseCaseInsensitive()
                        .appendPattern(parts.group("half") == null ? "H" : "h")
                        .appendPattern("[:mm[:ss]]")
                        .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, /* decimalPoint= */ true)
                        .appendPattern("[a]")
                        .parseDefaulting(ChronoField.MINUTE_OF_HOUR, 0)
                        .parseDefaulting(ChronoField.SECOND_OF_MINUTE, 0)
                        .toFormatter(Locale.US)
                        .withResolverStyle(ResolverStyle.STRICT));
    }

    private static Instant inZone(LocalDateTime local, String name, String text) {
        String abbreviation = ABBREVIATIONS.get(name.toUpperCase(Locale.ROOT));
        if (name.matches("(?i)Z|UTC?|GMT")) {
            return local.toInstant(ZoneOffset.UTC);
        } else if (abbreviation != null) {
            ZoneOffset offset = ZoneOffset.of(abbreviation.substring(0, 2));
            if (!ZoneId.of(abbreviation.substring(3)).getRules().isValidOffset(local, offset)) {
                throw refusal(
                        text,
                        "names " + name + " on a day when " + abbreviation.substring(3)
                                + " does not keep it, so it could be an hour off.");
            }
            return local.toInstant(offset);
        }
        List<ZoneOffset> offsets = ZoneId.getAvailableZoneIds().stream()
                .filter(id -> id.contains("/") && id.equalsIgnoreCase(name))
                .findFirst()
                .map(id -> ZoneId.of(id).getRules().getValidOffsets(local))
                .orElseThrow(() -> refusal(
                        text, "has a zone that is unknown, or that means different things in different countries."));
        if (offsets.size() != 1) {
            throw refusal(
                    text,
                    "falls into the change of the clocks, and comes " + (offsets.isEmpty() ? "never." : "twice."));
        }
        return local.toInstant(offsets.get(0));
    }

    private static PawlException refusal(String text, String cause) {
        return new PawlException("\"" + Visible.briefly(text) + "\" " + cause + ADVICE);
    }
}
