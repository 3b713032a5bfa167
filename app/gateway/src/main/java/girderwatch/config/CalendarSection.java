package girderwatch.config;

import girderwatch.common.SiteCalendar;
import girderwatch.config.yaml.ConfigNode;
import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;

/** The keys {@code time-zone} and {@code day-starts}. */
public final class CalendarSection {
    private CalendarSection() {}

    /** Reads them from the top level of a site's file. */
    public static SiteCalendar parse(ConfigNode root) {
        ConfigNode zone = root.get("time-zone");
        ConfigNode starts = root.get("day-starts");
        return new SiteCalendar(
                zone.present() ? zone(zone) : ZoneOffset.UTC,
                starts.present() ? timeOfDay(starts) : LocalTime.MIDNIGHT);
    }

    private static ZoneId zone(ConfigNode node) {
        String name = node.text();
        try {
            ZoneId zone = ZoneId.of(name);
            return zone.getId().contains("/") ? zone : zone.normalized();
        } catch (DateTimeException e) {
            String same = ZoneId.getAvailableZoneIds().stream()
                    .filter(id -> ("/" + id)
                            .toLowerCase(Locale.ROOT)
                            .endsWith("/" + name.replace(' ', '_').toLowerCase(Locale.ROOT)))
                    .sorted()
                    .findFirst()
                    .map(id -> "; did you mean '" + id + "'?")
                    .orElse(", such as America/Denver or +01:00");
            throw node.error("'" + name + "' is not a time zone" + same);
        }
    }

    private static LocalTime timeOfDay(ConfigNode node) {
        String text = node.text();
        if (!text.matches("([01]?\\d|2[0-3]):[0-5]\\d")) {
            throw node.error("'" + text + "' is not a time of day from 00:00 to 23:59, such as \"12:00\"");
        }
        return LocalTime.parse(text.length() == 4 ? "0" + text : text);
    }
}
