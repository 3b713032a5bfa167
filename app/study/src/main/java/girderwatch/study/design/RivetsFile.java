package girderwatch.study.design;

import static girderwatch.units.Dimension.FORCE;
import static girderwatch.units.Dimension.FORCE_PER_LENGTH;
import static girderwatch.units.Dimension.LENGTH;
import static girderwatch.units.Dimension.STRESS;

import girderwatch.config.yaml.ConfigNode;
import girderwatch.config.yaml.YamlReader;
import girderwatch.fatigue.design.Clamping;
import girderwatch.fatigue.design.Girder;
import girderwatch.fatigue.design.Girder.Loss;
import girderwatch.fatigue.design.PartialWeld;
import girderwatch.fatigue.design.RivetHole.Seating;
import girderwatch.fatigue.design.RivetLine;
import girderwatch.fatigue.design.SimpleSpan;
import girderwatch.units.UnitSystem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The file that {@code rivets} reads: a riveted girder under its loads, a partial-penetration weld, or both. */
public record RivetsFile(
        UnitSystem units, @Nullable Member member, @Nullable PartialWeld weld) {
    /** A girder, with the forces and stresses at its rivets worked out. */
    public record Member(
            Girder girder,
            List<Stretch> covers,
            SimpleSpan live,
            SimpleSpan dead,
            Corrosion corrosion,
            RivetLine.Riveting riveting,
            RivetLine line,
            @Nullable Gauge gauge) {
        /** The same girder under other loads, with rivets of another stiffness. */
        /** The girder with those cover plates that it has at a position. */
        public Girder girderAt(double position) {
            return withCoversAt(girder, covers, position);
        }

        public Loss lossAt(double position) {
            return corrosion.at(position, girderAt(position), girder);
        }

        Member with(SimpleSpan loads, double stiffness) {
            var other = new RivetLine.Riveting(riveting.first(), stiffness, riveting.modulus(), riveting.seating());
            return new Member(
                    girder,
                    covers,
                    loads,
                    dead,
                    corrosion,
                    other,
                    rivetLine(girder, covers, loads, other, corrosion),
                    gauge);
        }
    }

    /** A loss of section between two positions. */
    public record Corrosion(Loss loss, double from, double to) {
        /** The same for a section that may lack the whole girder's outermost plate, and so that plate's loss. */
        public Loss at(double position, Girder section, Girder whole) {
            Loss there = at(position);
            return section.equals(whole) ? there : new Loss(there.web(), there.angles(), 0);
        }

        public Loss at(double position) {
            return position >= from - 1e-6 && position <= to + 1e-6 ? loss : Loss.NONE;
        }
    }

    /** A gauge's distance from the left support, and its height above the bottom face. */
    public record Gauge(double at, double height) {}

    /** The part of the span that a cover plate has. At its very end it does not yet carry any load. */
    public record Stretch(double from, double to) {}

    public static RivetsFile read(Path file) {
        ConfigNode root = YamlReader.read(file)
                .allow("units", "girder", "rivets", "span", "loads", "dead-load", "section-loss", "gauge", "weld");
        boolean weldOnly = root.get("weld").present()
                && Set.of("units", "weld").containsAll(root.entries().keySet());
        return new RivetsFile(
                root.get("units").choice(UnitSystem.SI),
                weldOnly ? null : member(root),
                root.get("weld").optional(RivetsFile::weld));
    }

    private static Member member(ConfigNode root) {
        Girder girder = girder(root.get("girder"), root.get("rivets"));
        double length = root.get("span").positive(LENGTH);
        SimpleSpan live = loads(root.get("loads"), length);
        SimpleSpan dead =
                new SimpleSpan(length, List.of(), root.get("dead-load").notNegative(FORCE_PER_LENGTH, 0));
        List<Stretch> covers = stretches(root.get("girder").get("cover-plates"), length);
        Corrosion corrosion = corrosion(root.get("section-loss"), girder, length);
        RivetLine.Riveting riveting = riveting(root.get("rivets"), root.get("girder"), girder.holes(), length);
        RivetLine line = root.get("rivets").build(() -> rivetLine(girder, covers, live, riveting, corrosion));
        return new Member(
                girder,
                covers,
                live,
                dead,
                corrosion,
                riveting,
                line,
                root.get("gauge")
                        .optional(node -> gauge(
                                node,
                                withCoversAt(girder, covers, position(node.get("at"), length)),
                                girder,
                                live,
                                corrosion)));
    }

    private static List<Stretch> stretches(ConfigNode covers, double length) {
        List<Stretch> stretches = new ArrayList<>();
        for (ConfigNode cover : covers.items()) {
            Stretch inner = stretches.isEmpty()
                    ? new Stretch(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                    : stretches.get(stretches.size() - 1);
            double from = cover.get("from").present() ? position(cover.get("from"), length) : inner.from;
            double to = cover.get("to").present() ? position(cover.get("to"), length) : inner.to;
            if (!(inner.from <= from && from < to && to <= inner.to)) {
                throw cover.error("'from' must be before 'to', and a plate cannot reach beyond the one under it");
            }
            stretches.add(new Stretch(from, to));
        }
        return stretches;
    }

    private static Girder withCoversAt(Girder girder, List<Stretch> covers, double position) {
        int present = (int) covers.stream()
                .filter(cover -> position > cover.from + 1e-6 && position < cover.to - 1e-6)
                .count();
        return new Girder(girder.web(), girder.angle(), girder.covers().subList(0, present), girder.holes());
    }

    /** Each rivet is that of a girder which has this rivet's section throughout. */
    private static RivetLine rivetLine(
            Girder girder, List<Stretch> covers, SimpleSpan loads, RivetLine.Riveting riveting, Corrosion corrosion) {
        RivetLine whole = RivetLine.of(girder, loads, riveting, corrosion::at);
        Map<Girder, RivetLine> lines = new HashMap<>(Map.of(girder, whole));
        List<RivetLine.Rivet> rivets = new ArrayList<>();
        for (RivetLine.Rivet rivet : whole.rivets()) {
            Girder local = withCoversAt(girder, covers, rivet.at());
            rivets.add(lines.computeIfAbsent(
                            local, each -> RivetLine.of(each, loads, riveting, at -> corrosion.at(at, each, girder)))
                    .rivets()
                    .get(rivets.size()));
        }
        List<String> warnings = new ArrayList<>(whole.warnings());
        if (lines.size() > 1) {
            warnings.add("the rivets that pass a cover plate's force into it near its end are not modelled");
        }
        return new RivetLine(rivets, warnings);
    }

    private static Girder girder(ConfigNode node, ConfigNode rivets) {
        node.allow("web", "angles", "cover-plates", "modulus");
        Girder.Plate web = plate(node.get("web").allow("height", "thickness"), "height");
        ConfigNode angles = node.get("angles").allow("web-leg", "outstanding-leg", "thickness");
        Girder.Angle angle = angles.build(() -> new Girder.Angle(
                angles.get("web-leg").positive(LENGTH),
                angles.get("outstanding-leg").positive(LENGTH),
                angles.get("thickness").positive(LENGTH)));
        List<Girder.Plate> covers = node.get("cover-plates").items().stream()
                .map(cover -> plate(cover.allow("width", "thickness", "from", "to"), "width"))
                .toList();
        Girder.Holes holes = holes(rivets, angle);
        return node.build(() -> new Girder(web, angle, covers, holes));
    }

    private static Girder.Plate plate(ConfigNode node, String width) {

        return node.build(() -> new Girder.Plate(
                node.get(width).positive(LENGTH), node.get("thickness").positive(LENGTH)));
    }

    private static Girder.Holes holes(ConfigNode node, Girder.Angle angle) {
        node.allow(
                "hole-diameter",
                "pitch",
                "first",
                "rows",
                "outstanding-row",
                "stiffness",
                "clamping-stress",
                "friction",
                "hole-condition",
                "hole-filling");
        List<Double> rows = node.get("rows").present()
                ? node.get("rows").items().stream()
                        .map(row -> row.positive(LENGTH))
                        .toList()
                : List.of(angle.webLeg() / 2);
        Girder.OutstandingRow outstanding = node.get("outstanding-row")
                .optional(row -> new Girder.OutstandingRow(
                        row.allow("from-heel", "stagger").get("from-heel").positive(LENGTH),
                        row.get("stagger").notNegative(LENGTH, 0)));
        return node.build(() -> new Girder.Holes(
                node.get("hole-diameter").positive(LENGTH), node.get("pitch").positive(LENGTH), rows, outstanding));
    }

    private static RivetLine.Riveting riveting(ConfigNode node, ConfigNode girder, Girder.Holes holes, double length) {
        double shank = Math.PI * holes.diameter() * holes.diameter() / 4;
        Seating seating = node.build(() -> new Seating(
                node.get("hole-condition").positive(1),
                node.get("hole-filling").positive(0.67),
                node.get("friction").number(0.3),
                shank * node.get("clamping-stress").notNegative(STRESS, Clamping.MEASURED_MEAN)));
        double centred = Math.max(0, length / 2 - holes.pitch() * Math.floor(length / 2 / holes.pitch() + 1e-9));
        return new RivetLine.Riveting(
                node.get("first").notNegative(LENGTH, centred),
                node.get("stiffness").positive(FORCE_PER_LENGTH, 300e3),
                girder.get("modulus").positive(STRESS, 210e3),
                seating);
    }

    private static SimpleSpan loads(ConfigNode node, double length) {
        node.allow("points", "uniform");
        List<SimpleSpan.Load> points = node.get("points").items().stream()
                .map(point -> new SimpleSpan.Load(
                        position(point.allow("at", "force").get("at"), length),
                        point.get("force").positive(FORCE)))
                .toList();
        SimpleSpan span = new SimpleSpan(length, points, node.get("uniform").notNegative(FORCE_PER_LENGTH, 0));
        if (span.moment(length / 2) <= 0) {
            throw node.error("give a 'uniform' load, or 'points' between the supports");
        }
        return span;
    }

    private static Corrosion corrosion(ConfigNode node, Girder girder, double length) {
        node.allow("web", "angles", "cover-plate", "from", "to");
        Loss loss = new Loss(
                node.get("web").notNegative(LENGTH, 0),
                node.get("angles").notNegative(LENGTH, 0),
                node.get("cover-plate").notNegative(LENGTH, 0));
        node.build(() -> girder.net(loss));
        double from = node.get("from").present() ? position(node.get("from"), length) : 0;
        double to = node.get("to").present() ? position(node.get("to"), length) : length;
        if (to < from) {
            throw node.get("to").error("lies before 'from'");
        }
        return new Corrosion(loss, from, to);
    }

    private static Gauge gauge(ConfigNode node, Girder girder, Girder whole, SimpleSpan live, Corrosion corrosion) {
        node.allow("at", "height");
        Gauge gauge = new Gauge(
                position(node.get("at"), live.length()), node.get("height").notNegative(LENGTH, 0));
        if (gauge.height > girder.depth() * (1 + 1e-9)) {
            throw node.get("height").error("lies above the girder");
        }
        double axis = girder.gross(corrosion.at(gauge.at, girder, whole)).centroid();
        if (Math.abs(gauge.height - axis) < 0.05 * axis) {
            throw node.get("height").error("lies at the neutral axis, where a gauge reads no bending");
        }
        if (live.moment(gauge.at) <= 1e-6 * live.moment(live.length() / 2)) {
            throw node.get("at").error("lies over a support, where a gauge reads no bending");
        }
        return gauge;
    }

    private static double position(ConfigNode node, double length) {
        double at = node.quantity(LENGTH);
        if (at < 0 || at > length * (1 + 1e-9)) {
            throw node.error("'" + node.text() + "' lies off the span");
        }
        return Math.min(at, length);
    }

    private static PartialWeld weld(ConfigNode node) {
        node.allow("thickness", "gap-width", "gap-height");
        return node.build(() -> new PartialWeld(
                node.get("thickness").positive(LENGTH),
                node.get("gap-width").positive(LENGTH),
                node.get("gap-height").positive(LENGTH)));
    }
}
