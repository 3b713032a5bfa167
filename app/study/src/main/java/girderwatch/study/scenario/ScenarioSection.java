package girderwatch.study.scenario;

import girderwatch.common.NameHints;
import girderwatch.config.SiteConfig;
import girderwatch.config.traffic.TrackKeys;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.DerivedText;
import girderwatch.traffic.DailyTraffic;
import girderwatch.traffic.GirderModel;
import girderwatch.traffic.Impact;
import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.StandardTrains;
import girderwatch.traffic.Train;
import girderwatch.traffic.load.GirderPlaces;
import girderwatch.traffic.weighing.Track;
import girderwatch.traffic.weighing.WeighingLayout;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code scenarios}: the traffic before monitoring, and the futures to compare. */
public final class ScenarioSection {
    /** The traffic of Kafie-Martinez (2017). */
    private static final double TRAINS_PER_DAY = 60;

    private static final int MAX_ENTRIES = 50;

    private final SiteConfig config;
    private final ConfigNode section;

    /** Traffic from the start of one year to the start of another. */
    public record Era(String name, int from, int to, DailyTraffic traffic) {}

    public record Scenario(String name, DailyTraffic traffic) {}

    /**
     * How trains load a detail.
     *
     * @param line in the detail's channel stress
     * @param warning what had to be assumed
     * @param description where the line comes from, in words
     */
    public record Place(
            InfluenceLine line,
            Impact impact,
            String description,
            @Nullable String warning) {
        Place(InfluenceLine line, Impact impact, String description) {
            this(line, impact, description, null);
        }
    }

    public ScenarioSection(SiteConfig config) {
        this.config = config;
        section = config.root()
                .get("scenarios")
                .allow("span", "girders", "section-modulus", "impact", "impact-share", "details", "past", "future");
        List<String> ids = config.details().stream().map(DetailSpec::id).toList();
        section.get("details").entries().forEach((id, node) -> {
            if (!ids.contains(id)) {
                throw node.error(NameHints.noSuch("detail", id, ids));
            }
            node.allow("at", "section-modulus", "influence-line", "impact-share");
        });
    }

    /** Reads all that is written, to refuse what is wrong. */
    public void check() {
        past();
        future(Double.NaN);
        Set<String> placed = section.get("details").entries().keySet();
        config.details().stream()
                .filter(detail -> placed.contains(detail.id()))
                .forEach(detail -> place(detail, config.units()));
    }

    public List<Era> past() {
        List<Era> eras = new ArrayList<>();
        for (ConfigNode era : entries("past")) {
            era.allow(Stream.concat(TrackKeys.TRAFFIC_KEYS.stream(), Stream.of("from", "to"))
                    .toList());
            int from = era.get("from").integer(1800, 2200);
            int to = era.get("to").integer(from + 1, 2201);
            eras.add(new Era(era.get("name").text(from + " to " + to), from, to, traffic(era)));
        }
        return eras;
    }

    /** The configured futures, or else the three heavy-axle trains at so many a day, or with NaN as many as in the thesis. */
    public List<Scenario> future(double perDay) {
        if (!section.get("future").present()) {
            return IntStream.of(263, 286, 315)
                    .mapToObj(kip -> heavyAxle(kip, Double.isNaN(perDay) ? TRAINS_PER_DAY : perDay))
                    .toList();
        }
        if (!Double.isNaN(perDay)) {
            throw section.get("future").error("gives each train its own 'per-day', so --per-day does not apply");
        }
        return entries("future").stream()
                .map(node -> new Scenario(
                        node.allow(TrackKeys.TRAFFIC_KEYS).get("name").text(), traffic(node)))
                .toList();
    }

    private static Scenario heavyAxle(int kip, double perDay) {
        var trains = List.of(
                new StandardTrains.DailyTrain(StandardTrains.find("hal-" + kip).orElseThrow(), perDay));
        return new Scenario(kip + " kip cars", new DailyTraffic(trains, Double.NaN, Double.POSITIVE_INFINITY, 1));
    }

    private List<ConfigNode> entries(String key) {
        return section.get(key).items(MAX_ENTRIES);
    }

    private static DailyTraffic traffic(ConfigNode node) {
        return TrackKeys.traffic(node, node.get("mgt-per-year"));
    }

    /** The place that the detail's own entry gives; else its channels' lines under {@code traffic}; else midspan. */
    public Place place(DetailSpec detail, UnitSystem units) {
        ConfigNode own = section.get("details").get(detail.id());
        if (own.get("influence-line").present()) {
            InfluenceLine line = TrackKeys.ownLine(own);
            ConfigNode spans = girderKey("span");
            double span = spans.present() ? TrackKeys.meanSpan(spans) : line.end() - line.start();
            return new Place(
                    line,
                    impact(own, span),
                    "on the line in " + own.get("influence-line").text());
        }
        boolean placed = own.get("at").present() || own.get("section-modulus").present();
        GirderPlaces places = detail.places();
        if (places != null && !placed) {
            return ungauged(places, own, units);
        }
        Place gauged = placed ? null : onGauges(detail, own);
        return gauged != null ? gauged : onGirder(detail, own, units);
    }

    /** A line is taken at the place that a heavy freight train damages most, and the trains run on the nearest track. */
    private Place ungauged(GirderPlaces places, ConfigNode own, UnitSystem units) {
        Train freight = StandardTrains.find("hal-286").orElseThrow();
        GirderPlaces.Place worst = Collections.max(places.places(), Comparator.comparingDouble(place -> {
            double[] cubes = {0};
            DailyTraffic.count(freight, place.line(), (min, max, count) -> cubes[0] += count * Math.pow(max - min, 3));
            return cubes[0];
        }));
        double share = Collections.max(places.shares().values(), Comparator.comparingDouble(Math::abs));
        return new Place(
                worst.line().times(share * places.factor()),
                impact(own, config.traffic().layout().impact().span()),
                "at " + DerivedText.station(worst.at() / 1000, units)
                        + (places.shares().size() > 1 ? ", under its nearest track" : ""));
    }

    /** Null unless all of the detail's channels weigh trains on this girder. */
    private @Nullable Place onGauges(DetailSpec detail, ConfigNode own) {
        boolean otherGirder = Stream.of("span", "girders", "section-modulus")
                .anyMatch(key -> section.get(key).present());
        if (otherGirder
                || !config.root().get("traffic").present()
                || detail.derived()
                || detail.channels().isEmpty()) {
            return null;
        }
        WeighingLayout layout = config.traffic().layout();
        Map<String, InfluenceLine> lines = new HashMap<>();
        Track nearest = Collections.max(
                layout.tracks(),
                Comparator.comparingDouble(track -> detail.channels().keySet().stream()
                        .mapToDouble(channel -> Math.abs(track.share(channel)))
                        .sum()));
        nearest.gauges().stream()
                .filter(gauge -> !gauge.detector())
                .forEach(gauge -> lines.put(gauge.channel(), gauge.line()));
        if (!lines.keySet().containsAll(detail.channels().keySet())) {
            return null;
        }
        InfluenceLine line = config.root().get("details").build(() -> combined(detail, lines));
        return new Place(line, impact(own, layout.impact().span()), "on the influence lines of its gauges");
    }

    private Place onGirder(DetailSpec detail, ConfigNode own, UnitSystem units) {
        if (!girderKey("span").present()) {
            throw section.get("span")
                    .error("is required, with 'section-modulus': the girder that carries detail '" + detail.id() + "'");
        }
        GirderModel girder = TrackKeys.girder(girderKey("span"), girderKey("girders"), girderKey("section-modulus"));
        if (!section.get("span").present() && !section.get("section-modulus").present()) {
            girder = TrackKeys.withSections(girder, config.root().get("traffic").get("sections"));
        }
        double station = own.get("at").quantity(Dimension.LENGTH, girder.midspan());
        String where =
                own.get("at").present() ? "at " + units.format(station, Dimension.LENGTH) : "taken to be at midspan";
        return new Place(
                TrackKeys.girderLine(own, girder, station),
                impact(own, girder.meanSpan()),
                where + " of a girder of " + units.format(girder.length(), Dimension.LENGTH),
                own.get("at").present()
                        ? null
                        : "Detail " + detail.id()
                                + " has no place, so it is taken to be at midspan. Give it one with 'at' under 'scenarios.details."
                                + detail.id() + "'.");
    }

    /** The key as written here, or else under {@code traffic}. */
    private ConfigNode girderKey(String key) {
        ConfigNode inherited = config.root().get("traffic").get(key);
        return section.get(key).present() || !inherited.present() ? section.get(key) : inherited;
    }

    private static InfluenceLine combined(DetailSpec detail, Map<String, InfluenceLine> lines) {
        return detail.channels().entrySet().stream()
                .map(each -> Objects.requireNonNull(lines.get(each.getKey())).times(each.getValue()))
                .reduce(InfluenceLine::plus)
                .orElseThrow();
    }

    private Impact impact(ConfigNode own, double span) {
        ConfigNode traffic = config.root().get("traffic");
        Impact usual = TrackKeys.impact(traffic, span, Impact.Code.AREMA);
        ConfigNode share = own.get("impact-share").present() ? own.get("impact-share") : section.get("impact-share");
        return share.build(() -> new Impact(
                section.get("impact").choice(usual.code()), span, share.number(usual.share()), usual.rolling()));
    }
}
