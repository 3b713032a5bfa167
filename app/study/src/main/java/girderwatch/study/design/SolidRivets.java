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
 * @param rmsDifferenceKn between the two models at that stiffness, away from the supports
 */
public record SolidRivets(List<Row> rivets, double stiffnessKnPerMm, double rmsDifferenceKn, String fileYaml) {
    /** The range in which the stiffness is sought, in N/mm. */
    private static final double SOFTEST = 1e4;

    private static final double STIFFEST = 1e8;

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
        // Slip shows only where the shear changes suddenly, so an even load is fitted with its whole weight at midspan.
        SimpleSpan fitted = live.loads().isEmpty()
                ? new SimpleSpan(
                        live.length(),
                        List.of(new SimpleSpan.Load(live.length() / 2, live.uniform() * live.length())),
                        0)
                : live;
        List<List<GirderSolid.Force>> forces = new GirderSolid(member.girder(), places, live.length())
                .solve(
                        solver,
                        member.riveting().modulus(),
                        fitted.equals(live) ? List.of(live) : List.of(live, fitted));
        List<GirderSolid.Force> target = forces.get(forces.size() - 1);
        // Near a support the rivets also pass its reaction, which the slip model does not know.
        double clear = Math.min(member.girder().web().width() / 2, live.length() / 4) * (1 - 1e-9);
        DoubleUnaryOperator difference = logStiffness -> {
            List<RivetLine.Rivet> slipping =
                    member.with(fitted, Math.exp(logStiffness)).line().rivets();
            return Math.sqrt(IntStream.range(0, places.size())
                    .filter(i -> places.get(i) >= clear && places.get(i) <= live.length() - clear)
                    .mapToDouble(i ->
                            Math.pow(slipping.get(i).force() - target.get(i).along(), 2))
                    .average()
                    .orElseThrow());
        };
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
                best.getValue() / 1000,
                "stiffness: " + UnitSystem.number(stiffness) + " kN/mm\n");
    }
}
