package girderwatch.fatigue.design;

import girderwatch.fatigue.design.Girder.Loss;
import girderwatch.fatigue.design.Girder.Plate;
import girderwatch.fatigue.design.Girder.Section;
import girderwatch.fatigue.internal.Require;
import java.util.ArrayList;
import java.util.List;

/** A girder's cross-section as a sum of rectangles. Corrosion thins a part about its own middle plane. */
final class CrossSection {
    /** A hole has a negative width. */
    private record Rectangle(double width, double height, double centre) {
        double area() {
            return width * height;
        }
    }

    /** A hole's place on the flattened part, and the steel that it takes. */
    private record Hole(double across, double along, Rectangle steel) {}

    private final Girder girder;
    private final Loss loss;
    private final double heel;

    CrossSection(Girder girder, Loss loss) {
        this.girder = girder;
        this.loss = loss;
        heel = girder.coverThickness();
        List<Plate> covers = girder.covers();
        Require.that(loss.web() < girder.web().thickness(), "the web cannot lose all of its thickness");
        Require.that(loss.angles() < girder.angle().thickness(), "the angles cannot lose all of their thickness");
        Require.that(
                loss.cover()
                        <= (covers.isEmpty() ? 0 : covers.get(covers.size() - 1).thickness()),
                covers.isEmpty()
                        ? "there is no cover plate to lose thickness"
                        : "a cover plate cannot lose more than it has");
    }

    Section gross() {
        return sum(whole(false));
    }

    Section net() {
        return sum(whole(true));
    }

    /** The bottom angles and cover plates alone. */
    Section flange() {
        return sum(flange(loss, false));
    }

    private List<Rectangle> whole(boolean holes) {
        List<Rectangle> parts = flange(loss, holes);
        for (Rectangle part : flange(new Loss(loss.web(), 0, 0), holes)) {
            parts.add(new Rectangle(part.width, part.height, girder.depth() - part.centre));
        }
        parts.add(new Rectangle(
                girder.web().thickness() - loss.web(), girder.web().width(), girder.depth() / 2));
        return parts;
    }

    /** The bottom flange; with its holes come those that its rivets make in the web. */
    private List<Rectangle> flange(Loss lost, boolean holes) {
        Girder.Angle angle = girder.angle();
        double made = angle.thickness();
        double left = made - lost.angles();
        List<Rectangle> parts = new ArrayList<>();
        parts.add(new Rectangle(2 * angle.outstandingLeg(), left, heel + made / 2));
        parts.add(new Rectangle(2 * left, angle.webLeg() - made, heel + (angle.webLeg() + made) / 2));
        double diameter = girder.holes().diameter();
        double top = heel;
        for (int i = 0; i < girder.covers().size(); i++) {
            Plate cover = girder.covers().get(i);
            double thickness = cover.thickness() - (i == girder.covers().size() - 1 ? lost.cover() : 0);
            parts.add(
                    new Rectangle(cover.width() - (holes ? 2 * diameter : 0), thickness, top - cover.thickness() / 2));
            top -= cover.thickness();
        }
        if (holes) {
            List<Hole> inAngles = webRows(2 * left);
            Girder.OutstandingRow row = girder.holes().outstanding();
            if (row != null) {
                Rectangle steel = new Rectangle(-2 * diameter, left, heel + made / 2);
                inAngles.add(0, new Hole(made - row.fromHeel(), row.stagger(), steel));
            }
            parts.addAll(worstChain(inAngles));
            parts.addAll(worstChain(webRows(girder.web().thickness() - lost.web())));
        }
        return parts;
    }

    private List<Hole> webRows(double thickness) {
        Girder.Holes holes = girder.holes();
        List<Hole> rows = new ArrayList<>();
        for (double row : holes.rows()) {
            rows.add(new Hole(
                    row, rows.size() * holes.pitch(), new Rectangle(-thickness, holes.diameter(), heel + row)));
        }
        return rows;
    }

    /** Of every path through some of these holes, the one that takes most steel; of equals, the outermost. */
    private List<Rectangle> worstChain(List<Hole> holes) {
        List<Rectangle> worst = List.of();
        for (int chosen = 1; chosen < 1 << holes.size(); chosen++) {
            List<Rectangle> chain = new ArrayList<>();
            Hole last = null;
            for (int i = 0; i < holes.size(); i++) {
                if ((chosen >> i & 1) == 1) {
                    Hole hole = holes.get(i);
                    double regained =
                            last == null ? 0 : Math.pow(hole.along - last.along, 2) / (4 * (hole.across - last.across));
                    double share = 1 - regained / girder.holes().diameter();
                    chain.add(new Rectangle(share * hole.steel.width, hole.steel.height, hole.steel.centre));
                    last = hole;
                }
            }
            worst = area(chain) < area(worst) - 1e-9 ? chain : worst;
        }
        return worst;
    }

    private static double area(List<Rectangle> parts) {
        return parts.stream().mapToDouble(Rectangle::area).sum();
    }

    private static Section sum(List<Rectangle> parts) {
        double centroid =
                parts.stream().mapToDouble(part -> part.area() * part.centre).sum() / area(parts);
        double secondMoment = parts.stream()
                .mapToDouble(
                        part -> part.area() * (part.height * part.height / 12 + Math.pow(part.centre - centroid, 2)))
                .sum();
        return new Section(area(parts), centroid, secondMoment);
    }
}
