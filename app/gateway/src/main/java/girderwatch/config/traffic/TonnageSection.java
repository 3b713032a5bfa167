package girderwatch.config.traffic;

import girderwatch.common.NameHints;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.traffic.DailyTraffic;
import girderwatch.traffic.GirderModel;
import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.load.GirderPlaces;
import girderwatch.traffic.tonnage.Tonnage;
import girderwatch.traffic.tonnage.TonnageModel;
import girderwatch.traffic.weighing.Track;
import girderwatch.traffic.weighing.WeighingLayout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The section {@code tonnage}: the traffic before monitoring and the traffic that is planned, as an owner knows them. */
public final class TonnageSection {
    private static final int MAX_ERAS = 50;
    private static final int FIRST_YEAR = 1800;
    private static final int LAST_YEAR = 2200;

    /** Judgement: tonnage records, the trains that stand for an era and the stress ratio each err by 15 to 20% of damage. */
    private static final double SCATTER = 0.3;

    private final TrafficSection traffic;
    private final WeighingLayout layout;
    private final List<String> tracks;
    private final Tonnage tonnage;

    public TonnageSection(ConfigNode section, TrafficSection traffic) {
        section.allow("past", "future", "strengthened", "uncertainty");
        this.traffic = traffic;
        layout = traffic.layout();
        tracks = layout.tracks().stream().map(Track::id).toList();
        double scatter = section.get("uncertainty").number(SCATTER);
        if (scatter < 0 || scatter > 2) {
            throw section.get("uncertainty").error("is a coefficient of variation from 0 to 2, such as 0.3");
        }
        List<Tonnage.Era> past = past(section.get("past"));
        tonnage = new Tonnage(
                past,
                section.get("future").optional(future -> byTrack(future.allow(TrackKeys.TRAFFIC_KEYS))),
                section.get("strengthened").optional(node -> strengthened(node, past)),
                layout.impact(),
                scatter);
    }

    /** The detail with this tonnage as its past. */
    public DetailSpec applyTo(DetailSpec detail, ConfigNode node) {
        if (detail.part().sn().priorDamage() != null) {
            throw node.get("sn")
                    .get("prior-damage")
                    .error("cannot be given together with 'tonnage', which works it out; remove one of them");
        }
        if (detail.part().sn().curves().stream().anyMatch(SnCurve::hasFallingLimit)) {
            throw node.get("sn")
                    .error("a falling limit needs a fixed 'prior-damage', so it cannot be used with 'tonnage'");
        }
        GirderPlaces places = detail.places();
        if (places != null) {
            return detail.withTonnage(new TonnageModel(
                    tonnage,
                    places.places().stream()
                            .map(place -> onTracks(place, places))
                            .toList(),
                    true));
        }
        Map<String, InfluenceLine> gauged = onGauges(detail);
        return detail.withTonnage(
                new TonnageModel(tonnage, List.of(gauged.isEmpty() ? atMidspan() : gauged), !gauged.isEmpty()));
    }

    private List<Tonnage.Era> past(ConfigNode list) {
        List<Tonnage.Era> eras = new ArrayList<>();
        for (ConfigNode era : list.items(MAX_ERAS)) {
            era.allow(Stream.concat(TrackKeys.TRAFFIC_KEYS.stream(), Stream.of("from", "to"))
                    .toList());
            int from = era.get("from").integer(FIRST_YEAR, LAST_YEAR);
            int ended = eras.isEmpty() ? from : eras.get(eras.size() - 1).to();
            if (from != ended) {
                throw era.get("from")
                        .error("must be " + ended
                                + ", where the era before ends; give years without traffic 'mgt-per-year: 0'");
            }
            eras.add(new Tonnage.Era(from, era.get("to").integer(from + 1, LAST_YEAR + 1), byTrack(era)));
        }
        if (eras.isEmpty()) {
            throw list.error(
                    "is required: the eras, such as [{from: 1930, to: 2026, mgt-per-year: 20, trains: hal-263}]");
        }
        if (eras.get(eras.size() - 1).traffic().isEmpty()) {
            throw list.error(
                    "the last era is today's traffic, against which the gauges are compared, so it needs a tonnage");
        }
        return eras;
    }

    /** One figure is each track's tonnage, or each track has its own. */
    private Map<String, DailyTraffic> byTrack(ConfigNode node) {
        ConfigNode given = node.get("mgt-per-year");
        if (given.isMap()) {
            given.entries().forEach((track, value) -> {
                if (!tracks.contains(track)) {
                    throw value.error(
                            tracks.contains("")
                                    ? "the site has no 'traffic.tracks'"
                                    : NameHints.noSuch("track", track, tracks));
                }
            });
        }
        Map<String, DailyTraffic> traffic = new HashMap<>();
        for (String track : tracks) {
            ConfigNode mgt = given.isMap() ? given.get(track) : given;
            if (mgt.number() != 0) {
                traffic.put(track, TrackKeys.traffic(node, mgt));
            }
        }
        return traffic;
    }

    private static Tonnage.Strengthened strengthened(ConfigNode node, List<Tonnage.Era> past) {
        node.allow("year", "stress-before");
        double before = node.get("stress-before").positive();
        if (before > 10) {
            throw node.get("stress-before").error("is a multiple of today's stress, such as 1.25");
        }
        return new Tonnage.Strengthened(node.get("year").integer(past.get(0).from(), LAST_YEAR), before);
    }

    /** The lines are those of the drawings, with no calibration, since that says nothing of the time before a strengthening. */
    private Map<String, InfluenceLine> onTracks(GirderPlaces.Place place, GirderPlaces places) {
        Map<String, InfluenceLine> lines = new HashMap<>();
        tracks.forEach(track -> lines.put(track, place.line().times(places.share(track))));
        return lines;
    }

    /** Empty unless all of the detail's channels weigh trains. */
    private Map<String, InfluenceLine> onGauges(DetailSpec detail) {
        Map<String, InfluenceLine> lines = new HashMap<>();
        if (detail.derived()
                || detail.channels().isEmpty()
                || !detail.channels().keySet().stream()
                        .allMatch(channel -> layout.tracks().stream()
                                .anyMatch(track -> track.shares().containsKey(channel)))) {
            return lines;
        }
        for (Track track : layout.tracks()) {
            detail.channels().entrySet().stream()
                    .map(each -> track.lineOf(each.getKey(), layout.tracks())
                            .times(each.getValue() / Math.abs(traffic.factor(each.getKey()))))
                    .filter(line -> line.peak() != 0)
                    .reduce(InfluenceLine::plus)
                    .ifPresent(line -> lines.put(track.id(), line));
        }
        return lines;
    }

    private Map<String, InfluenceLine> atMidspan() {
        GirderModel girder = traffic.girder();
        Map<String, InfluenceLine> lines = new HashMap<>();
        tracks.forEach(track -> lines.put(track, girder.line(girder.midspan())));
        return lines;
    }
}
