package girderwatch.report;

import girderwatch.common.SiteCalendar;
import girderwatch.monitor.Monitor;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.report.page.ReportText;
import girderwatch.store.StoreReader;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The gauges whose settings, such as a modulus, are not those under which all of the stored figures were counted.
 *
 * @param byChannel for each of them, a sentence on its latest change
 */
record GaugeChanges(Map<String, String> byChannel) {
    private static final Pattern CHANGE =
            Pattern.compile("channel (\\S+) (is configured differently|has another input).*");

    static GaugeChanges of(SiteSpec site, SiteCalendar calendar, StoreReader store, SavedSite saved) {
        GaugeChanges changes = new GaugeChanges(new TreeMap<>());
        store.logOfKind(
                "configuration", entry -> changes.add(entry.message(), "On " + ReportText.day(entry.time(), calendar)));
        for (SiteSpec.Feed feed : site.sources()) {
            Monitor.channelChanges(feed, saved).forEach(note -> changes.add(note, "Since the gateway last ran"));
        }
        return changes;
    }

    List<String> cautions() {
        return byChannel.entrySet().stream()
                .map(change -> "The settings printed for gauge " + change.getKey()
                        + " are not those of its whole record. " + change.getValue()
                        + " The figures from before rest on the earlier settings, unless a correction covers them.")
                .toList();
    }

    private void add(String note, String when) {
        Matcher change = CHANGE.matcher(note);
        if (change.matches()) {
            byChannel.put(change.group(1), when + ", " + note + ".");
        }
    }
}
