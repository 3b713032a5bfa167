package girderwatch.config;

import girderwatch.records.ReadOptions;
import girderwatch.traffic.Girder;
import girderwatch.traffic.Impact;
import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.Train;
import girderwatch.traffic.Trains;
import girderwatch.traffic.Vehicle;
import girderwatch.units.Dimension;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The keys for girders, influence lines and trains, which the simulator, weighing and scenarios share. */
final class TrackKeys {
    /** An axle detector's nominal response, 0.1 MPa per kN. Weighing takes its true one from each train. */
    private static final double DETECTOR_PEAK = 1e-4;

    private static final int MOST_GIRDERS = 50;
    private static final int MOST_VEHICLES = 1000;

    private TrackKeys() {}

    /** Reads {@code span}, {@code girders} and {@code section-modulus}. */
    static Girder girder(Node node) {
        return girder(node.get("span"), node.get("girders"), node.get("section-modulus"));
    }

    static Girder girder(Node span, Node girders, Node sectionModulus) {
        return girder(span, spans(span), girders, sectionModulus.positive(Dimension.SECTION_MODULUS));
    }

    /** The same, with the example girder's value for each key that is absent. */
    static Girder girderOrExample(Node node) {
        Node span = node.get("span");
        return girder(
                span,
                span.present() ? spans(span) : Girder.EXAMPLE.spans(),
                node.get("girders"),
                node.get("section-modulus").positive(Dimension.SECTION_MODULUS, Girder.EXAMPLE.sectionModulus()));
    }

    static double meanSpan(Node span) {
        return span.build(() -> new Girder(spans(span), Girder.EXAMPLE.girders(), Girder.EXAMPLE.sectionModulus()))
                .meanSpan();
    }

    private static Girder girder(Node span, List<Double> spans, Node girders, double sectionModulus) {
        int count = girders.integer(1, MOST_GIRDERS, Girder.EXAMPLE.girders());
        return span.build(() -> new Girder(spans, count, sectionModulus));
    }

    private static List<Double> spans(Node span) {
        return oneOrMore(span).stream()
                .map(each -> each.positive(Dimension.LENGTH))
                .toList();
    }

    /** Reads {@code impact} and {@code impact-share}. */
    static Impact impact(Node node, double span, Impact.Code otherwise) {
        Impact.Code code = node.get("impact").choice(otherwise);
        Node share = node.get("impact-share");
        return share.build(() -> new Impact(code, span, share.number(Impact.GIRDER_SHARE)));
    }

    /** Whether a gauge's line is that of the girder, and not a table or an axle detector's. */
    static boolean onGirder(Node gauge) {
        return !gauge.get("influence-line").present()
                && !gauge.get("axle-detector").present();
    }

    /** The line of a gauge at a station of the girder. */
    static InfluenceLine girderLine(Node gauge, Girder girder) {
        return girderLine(gauge, girder, gauge.get("at").quantity(Dimension.LENGTH));
    }

    static InfluenceLine girderLine(Node gauge, Girder girder, double station) {
        Girder local = gauge.get("section-modulus").present()
                ? new Girder(
                        girder.spans(),
                        girder.girders(),
                        gauge.get("section-modulus").positive(Dimension.SECTION_MODULUS))
                : girder;
        return gauge.get("at").build(() -> local.line(station));
    }

    /** The line of a gauge that is not {@link #onGirder}. */
    static InfluenceLine ownLine(Node gauge) {
        Node detector = gauge.get("axle-detector");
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
    static List<Trains.Daily> trains(Node node) {
        List<Trains.Daily> trains = new ArrayList<>();
        for (Node item : oneOrMore(node)) {
            trains.addAll(item.isMap() ? counted(item) : named(item));
        }
        return trains;
    }

    static List<Node> oneOrMore(Node node) {
        if (node.isList() && node.items().isEmpty()) {
            throw node.error("the list is empty");
        }
        return node.isList() ? node.items() : List.of(node);
    }

    private static List<Trains.Daily> counted(Node item) {
        item.allow("train", "consist", "per-day");
        if (item.get("train").present() == item.get("consist").present()) {
            throw item.error("give either 'train', with a name or an axle list, or 'consist', with its vehicles");
        }
        List<Trains.Daily> trains = item.get("train").present()
                ? named(item.get("train"))
                : List.of(new Trains.Daily(consist(item.get("consist")), 1));
        double own = trains.stream().mapToDouble(Trains.Daily::perDay).sum();
        double factor = item.get("per-day").positive(own) / own;
        return trains.stream()
                .map(each -> new Trains.Daily(each.train(), each.perDay() * factor))
                .toList();
    }

    private static List<Trains.Daily> named(Node name) {
        Optional<List<Trains.Daily>> mix = Trains.findMix(name.text());
        return mix.orElseGet(() -> List.of(
                new Trains.Daily(name.build(() -> TrackFiles.train(name.text(), name.path(), ReadOptions.DETECT)), 1)));
    }

    private static Train consist(Node consist) {
        List<Vehicle> vehicles =
                consist.items().stream().map(TrackKeys::vehicles).toList();
        return consist.build(
                () -> new Train("consist", Vehicle.coupled(vehicles).axles()));
    }

    private static Vehicle vehicles(Node node) {
        node.allow("count", "length", "weight", "axles");
        List<Node> positions = oneOrMore(node.get("axles"));
        double load = weight(node.get("weight")) / positions.size();
        List<Train.Axle> axles = positions.stream()
                .map(position -> new Train.Axle(position.quantity(Dimension.LENGTH), load))
                .toList();
        double length = node.get("length").positive(Dimension.LENGTH);
        int count = node.get("count").integer(1, MOST_VEHICLES, 1);
        return node.build(() -> new Vehicle(axles, length).times(count));
    }

    /** A weight in N, typed as a force or as a mass. */
    static double weight(Node node) {
        return node.build(() -> Train.parseWeight(node.text()));
    }
}
