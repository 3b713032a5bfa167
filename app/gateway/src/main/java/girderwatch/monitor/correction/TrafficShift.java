package girderwatch.monitor.correction;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.monitor.status.PassageTotals;
import girderwatch.monitor.status.SiteStatus;
import java.util.List;
import java.util.Map;

/** What corrections add to the sources' running totals, which themselves stay as they were measured. */
public record TrafficShift(
        @JsonProperty("sources") Map<String, OfSource> sources,
        @JsonProperty("details") Map<String, OfDetail> details) {
    public static final TrafficShift NONE = new TrafficShift(Map.of(), Map.of());

    /** To the number and the weight of the trains that were weighed. */
    public record OfSource(
            @JsonProperty("weighed") long weighed,
            @JsonProperty("tonnes") double tonnes) {
        public OfSource plus(OfSource more) {
            return new OfSource(weighed + more.weighed, tonnes + more.tonnes);
        }
    }

    /** To a detail's damage in passages and between them. */
    public record OfDetail(
            @JsonProperty("in_passages") double inPassages,
            @JsonProperty("between") double between) {}

    /** Adds it to a source's totals, or with a sign of −1 takes it off again. */
    SiteStatus.Feed applyTo(SiteStatus.Feed feed, int sign) {
        if (equals(NONE)) {
            return feed;
        }
        PassageTotals totals = feed.traffic();
        OfSource source = sources.getOrDefault(feed.id(), new OfSource(0, 0));
        List<PassageTotals.Detail> shifted = totals.details().stream()
                .map(detail -> {
                    OfDetail shift = details.getOrDefault(detail.id(), new OfDetail(0, 0));
                    return new PassageTotals.Detail(
                            detail.id(),
                            detail.damageInPassages() + sign * shift.inPassages,
                            detail.damageBetweenPassages() + sign * shift.between,
                            detail.damageUnderWay());
                })
                .toList();
        return feed.withTraffic(new PassageTotals(
                totals.count(),
                totals.weighed() + sign * source.weighed,
                totals.grossTonnes() + sign * source.tonnes,
                totals.secondsSinceLast(),
                totals.onSpan(),
                shifted));
    }
}
