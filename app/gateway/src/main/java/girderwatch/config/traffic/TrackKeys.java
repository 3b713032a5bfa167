package girderwatch.config.traffic;

import girderwatch.common.NameHints;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.records.column.ReadOptions;
import girderwatch.traffic.DailyTraffic;
import girderwatch.traffic.GirderModel;
import girderwatch.traffic.Impact;
import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.StandardTrains;
import girderwatch.traffic.Train;
import girderwatch.traffic.Vehicle;
import girderwatch.units.Dimension;
import girderwatch.units.Units;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The keys for girders, influence lines and trains, which the simulator, weighing and scenarios share. */
public final class TrackKeys {
    /** The keys that {@link #traffic} reads, and a name. */
    public static final List<String> TRAFFIC_KEYS =
            List.of("name", "trains", "mgt-per-year", "speed", "speed-limit", "load-factor");

    /** An axle detector's nominal response, 0.1 MPa per kN. Weighing takes its true one from each train. */
    private static final double DETECTOR_PEAK = 1e-4;

    private static final int MAX_GIRDERS = 50;
    private static final int MAX_SECTIONS = 100;

    /** A track on an overhang loads the nearest girder with more than its whole weight. */
    private static final double MAX_SHARE = 1.5;

    private static final double MAX_ROLLING_IMPACT = 0.5;
    private static final double MAX_MGT_PER_YEAR = 1000;
    private static final int MAX_VEHICLES = 1000;

    private TrackKeys() {}

    /** Reads {@code span}, {@code girders}, {@code section-modulus} and {@code sections}. */
    static GirderModel girder(ConfigNode node) {
        return withSections(
                girder(node.get("span"), node.get("girders"), node.get("section-modulus")), node.get("sections"));
    }

    public static GirderModel girder(ConfigNode span, ConfigNode girders, ConfigNode sectionModulus) {
        return girder(span, spans(span), girders, sectionModulus.positive(Dimension.SECTION_MODULUS));
    }

    /** The same, with the example girder's value for each key that is absent. */
    public static GirderModel girderOrExample(ConfigNode node) {
        ConfigNode span = node.get("span");
        GirderModel even = girder(
                span,
                span.present() ? spans(span) : GirderModel.EXAMPLE.spans(),
                node.get("girders"),
                node.get("section-modulus").positive(Dimension.SECTION_MODULUS, GirderModel.EXAMPLE.sectionModulus()));
        return withSections(even, node.get("sections"));
    }

    static GirderModel girder(ConfigNode span, ConfigNode girders, double sectionModulus) {
        return girder(span, spans(span), girders, sectionModulus);
    }

    /** Reads the stretches that have another section, as where cover plates end. */
    public static GirderModel withSections(GirderModel girder, ConfigNode list) {
        GirderModel changed = girder;
        for (ConfigNode item : list.items(MAX_SECTIONS)) {
            item.allow("from", "to", "section-modulus");
            GirderModel.Section section = new GirderModel.Section(
                    item.get("from").quantity(Dimension.LENGTH),
                    item.get("to").quantity(Dimension.LENGTH),
                    item.get("section-modulus").positive(Dimension.SECTION_MODULUS));
            GirderModel before = changed;
            changed = item.build(() -> before.with(section));
        }
        return changed;
    }

    static int girders(ConfigNode girders) {
        return girders.integer(1, MAX_GIRDERS, GirderModel.EXAMPLE.girders());
    }

    /** A girder's share of each track that it names. */
    public static Map<String, Double> shares(ConfigNode shares, List<String> tracks) {
        Map<String, Double> byTrack = new HashMap<>();
        shares.entries().forEach((track, share) -> {
            if (!tracks.contains(track)) {
                throw share.error(NameHints.noSuch("track", track, tracks));
            }
            byTrack.put(track, share.number() == 0 ? 0 : share(share));
        });
        if (shares.present() && byTrack.values().stream().allMatch(share -> share == 0)) {
            throw shares.error("at least one track needs a share other than zero");
        }
        return byTrack;
    }

    /** The part of a track's load that one girder takes. It is negative for a girder that the track's overhang lifts. */
    public static double share(ConfigNode share) {
        if (!share.present()) {
            throw share.error("is required: the part of the track's load that this girder takes, such as 0.45");
        }
        if (share.number() == 0 || Math.abs(share.number()) > MAX_SHARE) {
            throw share.error("is a part of the track's load other than zero, such as 0.45, and not a percentage");
        }
        return share.number();
    }

    public static double meanSpan(ConfigNode span) {
        return span.build(() -> new GirderModel(
                        spans(span), GirderModel.EXAMPLE.girders(), GirderModel.EXAMPLE.sectionModulus()))
                .meanSpan();
    }

    private static GirderModel girder(ConfigNode span, List<Double> spans, ConfigNode girders, double sectionModulus) {
        int count = girders(girders);
        return span.build(() -> new GirderModel(spans, count, sectionModulus));
    }

    private static List<Double> spans(ConfigNode span) {
        return oneOrMore(span).stream()
                .map(each -> each.positive(Dimension.LENGTH))
                .toList();
    }

    /** Reads {@code impact}, {@code impact-share} and {@code rolling-impact}. */
    public static Impact impact(ConfigNode node, double span, Impact.Code otherwise) {
        Impact.Code code = node.get("impact").choice(otherwise);
        ConfigNode share = node.get("impact-share");
        ConfigNode rolling = node.get("rolling-impact");
        if (rolling.number(0) < 0 || rolling.number(0) > MAX_ROLLING_IMPACT) {
            throw rolling.error("is a part of the track's load, such as 0.1");
        }
        double ofGirder = rolling.number(0) * girders(node.get("girders"));
        return share.build(() -> new Impact(code, span, share.number(Impact.GIRDER_SHARE), ofGirder));
    }

    /** Whether a gauge's line is that of the girder, and not a table or an axle detector's. */
    public static boolean onGirder(ConfigNode gauge) {
        return !gauge.get("influence-line").present()
                && !gauge.get("axle-detector").present();
    }

    /** The line of a gauge at a station of the girder. */
    public static InfluenceLine girderLine(ConfigNode gauge, GirderModel girder) {
        return girderLine(gauge, girder, gauge.get("at").quantity(Dimension.LENGTH));
    }

    public static InfluenceLine girderLine(ConfigNode gauge, GirderModel girder, double station) {
        GirderModel local = gauge.get("section-modulus").present()
                ? new GirderModel(
                        girder.spans(),
                        girder.girders(),
                        gauge.get("section-modulus").positive(Dimension.SECTION_MODULUS))
                : girder;
        return gauge.get("at").build(() -> local.line(station));
    }

    /** The line of a gauge that is not {@link #onGirder}. */
    public static InfluenceLine ownLine(ConfigNode gauge) {
        ConfigNode detector = gauge.get("axle-detector");
        if (!detector.present()) {
            return TrackFiles.influenceLine(gauge.get("influence-line").path());
        }
        if (gauge.get("influence-line").present()) {
            throw detector.error("a gauge has either 'axle-detector' or 'influence-line', not both");
        }
        double at = gauge.get("at").quantity(Dimension.LENGTH);
        double half = detector.positive(Dimension.LENGTH) / 2;
        return detector.build(() -> InfluenceLine.triangle(at - half, at, at + half, DETECTOR_PEAK));
    }

    /** One train or mix, or a list of them. A train that states no {@code per-day} runs once a day. */
    public static List<StandardTrains.DailyTrain> trains(ConfigNode node) {
        List<StandardTrains.DailyTrain> trains = new ArrayList<>();
        for (ConfigNode item : oneOrMore(node)) {
            trains.addAll(item.isMap() ? counted(item) : named(item));
        }
        return trains;
    }

    /** A day's trains: at their own {@code per-day}, or if a yearly tonnage in MGT is given, as many as carry that. */
    public static DailyTraffic traffic(ConfigNode node, ConfigNode mgtPerYear) {
        for (ConfigNode train : oneOrMore(node.get("trains"))) {
            boolean counted =
                    train.isMap() ? train.get("per-day").present() || isMix(train.get("train")) : isMix(train);
            if (!counted && !mgtPerYear.present()) {
                throw train.error("say how often it runs, as in {train: hal-286, per-day: 12}, or give 'mgt-per-year'");
            }
        }
        DailyTraffic traffic = new DailyTraffic(
                trains(node.get("trains")),
                node.get("speed").positive(Dimension.SPEED, Double.NaN),
                node.get("speed-limit").positive(Dimension.SPEED, Double.POSITIVE_INFINITY),
                node.get("load-factor").positive(1));
        if (!mgtPerYear.present()) {
            return traffic;
        }
        if (mgtPerYear.positive() > MAX_MGT_PER_YEAR) {
            throw mgtPerYear.error("no track carries so much; give millions of gross short tons a year, such as 25");
        }
        return traffic.carrying(
                mgtPerYear.positive() * Units.unit("MGT", Dimension.MASS).factor() * Units.DAY / Units.YEAR);
    }

    private static boolean isMix(ConfigNode name) {
        return name.present() && StandardTrains.findMix(name.text()).isPresent();
    }

    public static List<ConfigNode> oneOrMore(ConfigNode node) {
        if (node.isList() && node.items().isEmpty()) {
            throw node.error("the list is empty");
        }
        return node.isList() ? node.items() : List.of(node);
    }

    private static List<StandardTrains.DailyTrain> counted(ConfigNode item) {
        item.allow("train", "consist", "per-day");
        if (item.get("train").present() == item.get("consist").present()) {
            throw item.error("give either 'train', with a name or an axle list, or 'consist', with its vehicles");
        }
        List<StandardTrains.DailyTrain> trains = item.get("train").present()
                ? named(item.get("train"))
                : List.of(new StandardTrains.DailyTrain(consist(item.get("consist")), 1));
        double own =
                trains.stream().mapToDouble(StandardTrains.DailyTrain::perDay).sum();
        double factor = item.get("per-day").positive(own) / own;
        return trains.stream()
                .map(each -> new StandardTrains.DailyTrain(each.train(), each.perDay() * factor))
                .toList();
    }

    private static List<StandardTrains.DailyTrain> named(ConfigNode name) {
        Optional<List<StandardTrains.DailyTrain>> mix = StandardTrains.findMix(name.text());
        return mix.orElseGet(() -> List.of(new StandardTrains.DailyTrain(
                name.build(() -> TrackFiles.train(name.text(), name.path(), ReadOptions.DETECT)), 1)));
    }

    private static Train consist(ConfigNode consist) {
        List<Vehicle> vehicles =
                consist.items().stream().map(TrackKeys::vehicles).toList();
        return consist.build(
                () -> new Train("consist", Vehicle.coupled(vehicles).axles()));
    }

    private static Vehicle vehicles(ConfigNode node) {
        node.allow("count", "length", "weight", "axles");
        List<ConfigNode> positions = oneOrMore(node.get("axles"));
        double load = weight(node.get("weight")) / positions.size();
        List<Train.Axle> axles = positions.stream()
                .map(position -> new Train.Axle(position.quantity(Dimension.LENGTH), load))
                .toList();
        double length = node.get("length").positive(Dimension.LENGTH);
        int count = node.get("count").integer(1, MAX_VEHICLES, 1);
        return node.build(() -> new Vehicle(axles, length).times(count));
    }

    /** A weight in N, typed as a force or as a mass. */
    static double weight(ConfigNode node) {
        return node.build(() -> Train.parseWeight(node.text()));
    }
}
