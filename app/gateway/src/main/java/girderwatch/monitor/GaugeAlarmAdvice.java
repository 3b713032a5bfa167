package girderwatch.monitor;

import girderwatch.alarm.Alarms;
import girderwatch.alarm.BuiltInAlarm;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.signal.gauge.ChannelSpec;
import java.util.List;
import java.util.function.Predicate;

/** Has the alarm of each gauge and source say what to do, and which details it leaves unwatched. */
final class GaugeAlarmAdvice {
    /** More would not fit a message to a phone. */
    private static final int MAX_NAMED = 5;

    private GaugeAlarmAdvice() {}

    static void give(SiteSpec site, Alarms alarms) {
        for (SiteSpec.Feed feed : site.sources()) {
            alarms.advise(
                    BuiltInAlarm.SOURCE.id(feed.id()),
                    advice(
                            feed.live() ? "Check its power and link." : "Check the logger and its files.",
                            site,
                            feed::feeds));
            for (ChannelSpec channel : feed.channels()) {
                alarms.advise(
                        BuiltInAlarm.SENSOR.id(channel.id()),
                        advice(
                                "Check the gauge and its cable.",
                                site,
                                detail -> detail.channels().containsKey(channel.id())));
            }
        }
    }

    private static String advice(String action, SiteSpec site, Predicate<DetailSpec> affected) {
        List<String> ids =
                site.details().stream().filter(affected).map(DetailSpec::id).toList();
        String more = ids.size() > MAX_NAMED ? " and " + (ids.size() - MAX_NAMED) + " more" : "";
        return ids.isEmpty()
                ? action
                : "Unwatched: " + String.join(", ", ids.subList(0, Math.min(ids.size(), MAX_NAMED))) + more + ". "
                        + action;
    }
}
