package girderwatch.study.design;

import girderwatch.fatigue.design.RivetLine;
import girderwatch.fatigue.design.SimpleSpan;
import girderwatch.study.design.RivetsFile.Member;
import girderwatch.study.solid.Calculix;
import girderwatch.study.solid.GirderSolid;
import girderwatch.units.UnitSystem;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * The rivets' forces in a solid model of a girder, and the stiffness with which the slip model comes nearest to them, as the
 * JSON of {@code rivets --solid} has them.
 *
 * @param rmsDifferenceKn between the two models at that stiffness, under the file's loads and away from the supports
 */
public record SolidRivets(List<Row> rivets, double stiffnessKnPerMm, double rmsDifferenceKn, String fileYaml) {
    /** The range in which the stiffness is sought, in N/mm. */
    private static final double SOFTEST = 1e4;

    private static final double STIFFEST = 1e8;

    /** The slip model is doubted where it differs from the solid one by this share of its own largest force. */
    private static final double POOR_FIT = 0.15;

    /** Per shear plane, with the signs of {@link GirderSolid.Force}. */
    public record Row(int number, double atMm, double alongKn, double acrossKn) {}

    /**
     * Solves the girder as it was made.
     *
     * @throws IllegalArgumentException if it cannot be meshed
     */
    public static SolidRivets of(Member member, Calculix solver) {
        SimpleSpan live = member.live();
        List<Double> places =
                member.line().rivets().stream().map(RivetLine.Rivet::at).toList();
        // Slip shows where the shear changes suddenly, clear of the supports' own effects, so the stiffness is fitted
        // under one
        // load at midspan. It is then a property of the girder, whatever the file's loads.
        SimpleSpan fitted = new SimpleSpan(live.length(), List.of(new SimpleSpan.Load(live.length() / 2, 1e5)), 0);
        List<List<GirderSolid.Force>> forces = new GirderSolid(member.girder(), places, live.length())
                .solve(solver, member.riveting().modulus(), List.of(live, fitted));
        DoubleUnaryOperator difference =
                logStiffness -> rms(member.with(fitted, Math.exp(logStiffness)), forces.get(1));
        var best = new BrentOptimizer(1e-6, 1e-6)
                .optimize(
                        new MaxEval(500),
                        new UnivariateObjectiveFunction(difference::applyAsDouble),
                        GoalType.MINIMIZE,
                        new SearchInterval(Math.log(SOFTEST), Math.log(STIFFEST), Math.log(3e5)));
        double stiffness = Math.exp(best.getPoint()) / 1000;
        return new SolidRivets(
                IntStream.range(0, places.size())
                        .mapToObj(i -> new Row(
                                i + 1,
                                places.get(i),
                                forces.get(0).get(i).along() / 1000,
                                forces.get(0).get(i).across() / 1000))
                        .toList(),
                stiffness,
                rms(member.with(live, 1000 * stiffness), forces.get(0)) / 1000,
                "stiffness: " + UnitSystem.number(stiffness) + " kN/mm\n");
    }

    /** Where the slip model, with the stiffness that was found, is a poor stand-in for the solid one. */
    List<String> warnings(RivetLine slipping) {
        double largest = slipping.rivets().stream()
                .mapToDouble(rivet -> Math.abs(rivet.force()))
                .max()
                .orElseThrow();
        boolean atLimit = 1000 * stiffnessKnPerMm < 1.01 * SOFTEST || 1000 * stiffnessKnPerMm > 0.99 * STIFFEST;
        return atLimit || 1000 * rmsDifferenceKn > POOR_FIT * largest
                ? List.of(
                        "no one stiffness gives this girder's forces well, as happens with two rows of rivets or a short, deep span; take a rivet's force from the solid model's table")
                : List.of();
    }

    /** Within the girder's depth of a support the rivets also pass its reaction, which the slip model does not know. */
    private static double rms(Member member, List<GirderSolid.Force> solid) {
        double span = member.live().length();
        double clear = Math.min(member.girder().web().width(), span / 4);
        return Math.sqrt(member.line().rivets().stream()
                .filter(rivet -> rivet.at() >= clear && rivet.at() <= span - clear)
                .mapToDouble(rivet ->
                        Math.pow(rivet.force() - solid.get(rivet.number() - 1).along(), 2))
                .average()
                .orElseThrow(() -> new IllegalArgumentException("no rivet lies in the middle half of the span")));
    }
}
