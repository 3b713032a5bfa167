package girderwatch.config;

import girderwatch.alarm.AlarmRule;
import girderwatch.alarm.Watch;
import girderwatch.config.source.SourcePlan;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.Screening;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the stress and range alarms whose limit lies beyond what their channels can read. */
final class UnreachableLimits {
    private UnreachableLimits() {}

    static List<String> warnings(SiteConfig config, List<Wiring.Feed> feeds) {
        Map<String, Double> ranges = new HashMap<>();
        feeds.forEach(feed ->
                feed.spec().channels().forEach(channel -> ranges.put(channel.id(), range(channel, feed))));
        List<String> warnings = new ArrayList<>();
        for (DetailSpec detail : config.details()) {
            if (detail.derived()) {
                continue;
            }
            // This is the best case, in which each gauge rests in the middle of its range.
            double live = Math.abs(detail.stressFactor())
                    * detail.channels().entrySet().stream()
                            .filter(channel -> channel.getValue() != 0)
                            .mapToDouble(channel -> Math.abs(channel.getValue())
                                    * ranges.getOrDefault(channel.getKey(), Double.POSITIVE_INFINITY))
                            .sum();
            for (AlarmRule rule : config.alarms()) {
                int side = rule.limit().above() ? 1 : -1;
                double furthest = (rule.watch() == Watch.STRESS ? detail.deadLoad() : 0) + side * live;
                if (rule.detail().equals(detail.id())
                        && rule.watch().perSample()
                        && side * (rule.limit().value() - furthest) >= 0) {
                    warnings.add("alarm " + rule.id() + " waits for " + rule.condition() + ", which is beyond the range"
                            + " of its converter: that ends at " + rule.watch().format(furthest, rule.units())
                            + ". A larger load raises it only as \"over range\"; lower the gain or the limit");
                }
            }
        }
        return warnings;
    }

    /** The largest reading to either side of nothing, in MPa; infinite where neither the source nor the user says. */
    private static double range(ChannelSpec channel, Wiring.Feed feed) {
        Screening screening = channel.screening();
        double fullScale = feed.plan().delivery() instanceof SourcePlan.Live live
                ? live.fullScale() * Math.abs(channel.gauge().scale())
                : Double.POSITIVE_INFINITY;
        boolean narrowed = screening.enabled() && screening.maxReading() < Screening.DEFAULT.maxReading();
        return Math.min(Math.min(fullScale, screening.range()), narrowed ? screening.maxReading() : fullScale);
    }
}
