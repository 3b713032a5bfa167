package girderwatch.fatigue.design;

import girderwatch.fatigue.design.Girder.Loss;
import girderwatch.fatigue.design.Girder.Section;
import girderwatch.fatigue.design.RivetHole.Peak;
import girderwatch.fatigue.design.RivetHole.Seating;
import girderwatch.fatigue.internal.Require;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * The rivets that join a girder's bottom angles to its web: the force in each, and the peak stress at its hole in the
 * angle (Gremmen 2021). Forces are for one shear plane, so a rivet passes twice as much, and are positive where the
 * flange's tension grows to the right.
 */
public record RivetLine(List<Rivet> rivets, List<String> warnings) {
    private static final int MAX_RIVETS = 5000;

    /**
     * One rivet, numbered from 1 at the left.
     *
     * @param shearFlow V Q p / I, its force if rivets were rigid
     * @param force its force with slip, on which the peak stress rests
     * @param grossStress by beam theory, at the lower edge of its hole
     */
    public record Rivet(int number, double at, double shearFlow, double force, double grossStress, Peak peak) {}

    /**
     * The rivets' places and behaviour.
     *
     * @param first the distance from the left support to the first rivet
     * @param stiffness of a rivet, per shear plane
     * @param modulus of the steel
     */
    public record Riveting(double first, double stiffness, double modulus, Seating seating) {
        public Riveting {
            Require.notNegative(first, "the first rivet's position");
            Require.positive(stiffness, "the rivets' stiffness");
            Require.positive(modulus, "the modulus");
        }
    }

    public RivetLine {
        rivets = List.copyOf(rivets);
        warnings = List.copyOf(warnings);
    }

    /**
     * Analyses a girder under its loads.
     *
     * @param lossAt the corrosion at each position. It raises the stresses there, but the forces are those of the girder
     *     as it was made.
     */
    public static RivetLine of(Girder girder, SimpleSpan span, Riveting riveting, DoubleFunction<Loss> lossAt) {
        Girder.Holes holes = girder.holes();
        double bays = Math.floor((span.length() - riveting.first) / holes.pitch() + 1e-9);
        Require.that(bays >= 2 && bays < MAX_RIVETS, "the span must hold from 3 to " + MAX_RIVETS + " rivets");
        Section whole = girder.gross(Loss.NONE);
        Section flange = new CrossSection(girder, Loss.NONE).flange();
        double perMoment = flange.area() * (whole.centroid() - flange.centroid()) / whole.secondMoment();
        double[] tension = flangeTension(whole, flange, span, riveting, holes.pitch(), (int) bays);
        List<Rivet> rivets = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i <= bays; i++) {
            double at = riveting.first + i * holes.pitch();
            double rigid = perMoment * (span.moment(at + holes.pitch() / 2) - span.moment(at - holes.pitch() / 2)) / 2;
            double force = ((i < bays ? tension[i] : 0) - (i > 0 ? tension[i - 1] : 0)) / 2;
            double row = holes.rows().get(i % holes.rows().size());
            Loss loss = lossAt.apply(at);
            double gross =
                    girder.gross(loss).stress(span.moment(at), girder.coverThickness() + row - holes.diameter() / 2);
            double leg = girder.angle().webLeg();
            RivetHole hole = new RivetHole(
                    holes.diameter(), leg, girder.angle().thickness() - loss.angles(), Math.min(row, leg - row));
            rivets.add(new Rivet(i + 1, at, rigid, force, gross, hole.peak(force, gross, riveting.seating)));
            warnings.addAll(hole.warnings());
        }
        return new RivetLine(rivets, warnings.stream().distinct().toList());
    }

    /** The rivet with the highest peak stress; of equals, the leftmost. */
    public Rivet governing() {
        return rivets.stream()
                .reduce((best, next) -> next.peak.total() > best.peak.total() * (1 + 1e-9) ? next : best)
                .orElseThrow();
    }

    /**
     * The flange's tension N in each bay between rivets. Over a bay the slip changes by as much as the flange stretches
     * more than the web does at the flange's centroid, e below the neutral axis:
     *
     * <pre>(−N₋ + 2N − N₊)/2k + p N (1/EA + 2e²/EI₀) = p M e/EI₀</pre>
     *
     * with I₀ the sum of the web's and the flanges' own second moments.
     */
    private static double[] flangeTension(
            Section whole, Section flange, SimpleSpan span, Riveting riveting, double pitch, int bays) {
        double e = whole.centroid() - flange.centroid();
        double bending = riveting.modulus * (whole.secondMoment() - 2 * flange.area() * e * e);
        double compliance = pitch * (1 / (riveting.modulus * flange.area()) + 2 * e * e / bending);
        List<int[]> neighbours =
                IntStream.range(1, bays).mapToObj(j -> new int[] {j - 1, j}).toList();
        SkylineSystem system = new SkylineSystem(bays, neighbours, new BitSet());
        double[] stretch = new double[bays];
        for (int j = 0; j < bays; j++) {
            system.add(j, j, 1 / riveting.stiffness + compliance);
            if (j > 0) {
                system.add(j - 1, j, -0.5 / riveting.stiffness);
            }
            double from = riveting.first + j * pitch;
            double moment = (span.moment(from) + 4 * span.moment(from + pitch / 2) + span.moment(from + pitch)) / 6;
            stretch[j] = pitch * moment * e / bending;
        }
        return system.solve(stretch);
    }
}
