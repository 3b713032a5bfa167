package girderwatch.fatigue.design;

import girderwatch.fatigue.internal.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A built-up girder as it was made, the same above and below: a web, a pair of angles flush with each of its edges, and
 * any cover plates on them. Fillets are neglected.
 *
 * @param covers the plates on one flange, from the angles outward
 */
public record Girder(Plate web, Angle angle, List<Plate> covers, Holes holes) {
    /** For the web, the width is its height. */
    public record Plate(double width, double thickness) {
        public Plate {
            Require.positive(thickness, "a plate's thickness");
            Require.that(width > thickness, "a plate must be wider than it is thick");
        }
    }

    /** One flange angle: its leg against the web, and the one that stands out. */
    public record Angle(double webLeg, double outstandingLeg, double thickness) {
        public Angle {
            Require.positive(thickness, "the angles' thickness");
            Require.that(
                    Math.min(webLeg, outstandingLeg) > thickness, "an angle's legs must be longer than it is thick");
        }
    }

    /**
     * The holes through a flange.
     *
     * @param pitch along the girder, from one rivet through the web to the next, whichever row that is in
     * @param rows one or two distances from the angle's heel, rising; the rivets take turns between two
     * @param outstanding the row in each outstanding leg and through the covers, if there is one
     */
    public record Holes(
            double diameter,
            double pitch,
            List<Double> rows,
            @Nullable OutstandingRow outstanding) {
        public Holes {
            rows = List.copyOf(rows);
            Require.positive(diameter, "the holes' diameter");
            Require.positive(pitch, "the pitch");
            Require.that(
                    rows.size() == 1 || (rows.size() == 2 && rows.get(0) < rows.get(1)),
                    "give one row of rivets, or two with the nearer to the heel first");
            double apart = Math.hypot(pitch, rows.get(rows.size() - 1) - rows.get(0));
            Require.that(
                    Math.min(apart, rows.size() * pitch) > diameter, "the pitch is so small that the holes overlap");
            Require.that(
                    outstanding == null || outstanding.stagger <= rows.size() * pitch / 2,
                    "the stagger is to the nearest rivet of the first row, so it is at most half their spacing");
        }
    }

    /**
     * A row of holes in the outstanding legs.
     *
     * @param fromHeel its distance from the angle's heel
     * @param stagger along the girder, to the nearest rivet of the first row through the web
     */
    public record OutstandingRow(double fromHeel, double stagger) {
        public OutstandingRow {
            Require.notNegative(stagger, "the stagger");
        }
    }

    /** The thickness lost from the web, from the bottom angles, and from the outermost bottom cover plate. */
    public record Loss(double web, double angles, double cover) {
        public static final Loss NONE = new Loss(0, 0, 0);

        public Loss {
            Require.notNegative(Math.min(web, Math.min(angles, cover)), "a loss of thickness");
        }
    }

    /**
     * The properties of a cross-section. Heights are from the bottom face as it was made.
     *
     * @param centroid the height of the neutral axis
     */
    public record Section(double area, double centroid, double secondMoment) {
        /** The elastic modulus at the bottom face. */
        public double modulus() {
            return secondMoment / centroid;
        }

        /** The stress at a height under a sagging moment. */
        public double stress(double moment, double height) {
            return moment * (centroid - height) / secondMoment;
        }
    }

    public Girder {
        covers = List.copyOf(covers);
        Require.that(web.width >= 2 * angle.webLeg, "the web is too low for the angles of both flanges");
        double radius = holes.diameter / 2;
        for (double row : holes.rows) {
            Require.that(
                    row - radius >= angle.thickness && row + radius < angle.webLeg,
                    "a row's holes must lie within the angle's leg, clear of the other leg");
        }
        OutstandingRow outstanding = holes.outstanding;
        Require.that(
                outstanding != null || covers.isEmpty(), "cover plates need a row of rivets in the outstanding legs");
        if (outstanding != null) {
            Require.that(
                    outstanding.fromHeel - radius >= angle.thickness
                            && outstanding.fromHeel + radius < angle.outstandingLeg,
                    "the outstanding row's holes must lie within the angle's leg, clear of the other leg");
            for (Plate cover : covers) {
                Require.that(
                        cover.width > web.thickness + 2 * (outstanding.fromHeel + radius),
                        "a cover plate is too narrow for its rivets");
            }
        }
    }

    /** From face to face, with the cover plates. */
    public double depth() {
        return web.width + 2 * coverThickness();
    }

    /** The section with no holes. */
    public Section gross(Loss loss) {
        return new CrossSection(this, loss).gross();
    }

    /**
     * The section less the holes of both flanges. Each part loses its worst chain of holes, in which a step of s along
     * the girder and g across it gives back a width of s²/4g.
     */
    public Section net(Loss loss) {
        return new CrossSection(this, loss).net();
    }

    double coverThickness() {
        return covers.stream().mapToDouble(Plate::thickness).sum();
    }
}
