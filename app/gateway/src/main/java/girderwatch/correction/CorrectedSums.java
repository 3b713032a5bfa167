package girderwatch.correction;

import girderwatch.fatigue.crack.CrackGrowth;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.crack.EndOfLife;
import girderwatch.fatigue.sn.Miner;
import girderwatch.monitor.count.CycleStatistics;
import girderwatch.monitor.count.FatigueSums;
import girderwatch.monitor.count.InspectionHistory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/**
 * The sums of a corrected detail. Stored cycles are rounded into cells, so a recount misses the measured sums a little even
 * where nothing is corrected. That miss is known, from a recount with no correction, and is added back: in full where the
 * same stored cycles are used, and otherwise in proportion to them. So what a correction does not touch stays exact.
 *
 * @param measured the true sums before any correction, with the open cycles
 */
record CorrectedSums(FatigueSums.State measured, Recount plain, Recount corrected) {
    private static final double MAX_ROUNDING = 0.02;

    /** The sums of the closed cycles. The time not monitored is left to be estimated again. */
    FatigueSums.State closed(InspectionHistory before, InspectionHistory after) {
        FatigueSums.State closed = corrected.counter().closed().state();
        FatigueSums.State recounted = plain.counter().withResidue().state();
        boolean sameLife = isSame(before.repair(), after.repair());
        boolean sameCrack = isSame(before.origin(), after.origin());
        FatigueSums.State again = corrected.counter().withResidue().state();
        boolean misplaced = isLate(before.repair())
                || Math.abs(ratio(
                                        measured.statistics().exposure(),
                                        recounted.statistics().exposure())
                                - 1)
                        > MAX_ROUNDING;
        ToDoubleBiFunction<Boolean, ToDoubleFunction<FatigueSums.State>> shareOf = (whole, of) -> whole
                ? wholeShare(of.applyAsDouble(measured), of.applyAsDouble(recounted), of.applyAsDouble(again))
                : ratio(corrected.storedCubes(), plain.storedCubes());
        List<FatigueSums.CurveState> curves = new ArrayList<>();
        for (int i = 0; i < closed.curves().size(); i++) {
            int curve = i;
            Function<FatigueSums.State, Miner.State> of =
                    state -> state.curves().get(curve).measured();
            curves.add(new FatigueSums.CurveState(
                    sameLife
                            ? miner(
                                    of.apply(closed),
                                    of.apply(measured),
                                    of.apply(recounted),
                                    shareOf.applyAsDouble(
                                            misplaced, state -> of.apply(state).sum()))
                            : of.apply(closed),
                    0,
                    InspectionHistory.mark(after.repair()).unmonitoredSeconds()));
        }
        FatigueSums.CrackState crack = closed.crack();
        if (crack != null) {
            CrackGrowth.State grown = crack.measured();
            if (sameLife && measured.crack() != null && recounted.crack() != null) {
                ToDoubleFunction<ToDoubleFunction<CrackSize>> ofGrowth = size -> sameCrack
                        ? shareOf.applyAsDouble(
                                misplaced || isLate(before.origin()),
                                state -> size.applyAsDouble(Objects.requireNonNull(state.crack())
                                                .measured()
                                                .size())
                                        - size.applyAsDouble(plain.crackAtOrigin()))
                        : 0;
                grown = crack(grown, measured.crack(), recounted.crack().measured(), ofGrowth);
            }
            crack = new FatigueSums.CrackState(
                    grown, grown, InspectionHistory.mark(after.origin()).unmonitoredSeconds());
        }
        double share =
                shareOf.applyAsDouble(misplaced, state -> state.statistics().exposure());
        return new FatigueSums.State(
                sameLife ? statistics(closed.statistics(), recounted.statistics(), share) : closed.statistics(),
                curves,
                crack);
    }

    /**
     * The factor on a miss that is no rounding, but comes from loads that the recount places otherwise, as around a visit that
     * was entered late. It follows the whole sum, but is not lowered if it adds damage.
     */
    private static double wholeShare(double measured, double recounted, double corrected) {
        double whole = ratio(corrected, recounted);
        return measured > recounted ? Math.max(1, whole) : whole;
    }

    private static boolean isLate(Optional<InspectionHistory.Entry> entry) {
        return entry.filter(visit -> visit.inspection().secondsLate() > 0).isPresent();
    }

    private CycleStatistics.State statistics(
            CycleStatistics.State closed, CycleStatistics.State recounted, double share) {
        double countShare = ratio(corrected.storedCount(), plain.storedCount());
        ToDoubleFunction<ToDoubleFunction<CycleStatistics.State>> count =
                of -> halves(mended(of, closed, measured.statistics(), recounted, countShare));
        return new CycleStatistics.State(
                count.applyAsDouble(CycleStatistics.State::cycles),
                closed.maxRange() * ratio(measured.statistics().maxRange(), recounted.maxRange()),
                count.applyAsDouble(CycleStatistics.State::loadCycles),
                mended(CycleStatistics.State::exposure, closed, measured.statistics(), recounted, share),
                count.applyAsDouble(CycleStatistics.State::effectiveCycles),
                mended(CycleStatistics.State::effectiveCubes, closed, measured.statistics(), recounted, share),
                closed.worstMin(),
                closed.worstMax(),
                count.applyAsDouble(CycleStatistics.State::aboveRatioLimit));
    }

    private static Miner.State miner(Miner.State closed, Miner.State measured, Miner.State recounted, double share) {
        // Whether any cycle was above the limit decides a code's test, so a rounded one must not be taken away.
        return new Miner.State(
                mended(Miner.State::sum, closed, measured, recounted, share),
                mended(Miner.State::damaging, closed, measured, recounted, Math.min(1, share)),
                share == 1 ? mended(Miner.State::aboveLimit, closed, measured, recounted, 1) : closed.aboveLimit());
    }

    /** A recorded fracture goes only if the recount finds it too, and the corrected count does not. */
    private static CrackGrowth.State crack(
            CrackGrowth.State closed,
            FatigueSums.CrackState measured,
            CrackGrowth.State recounted,
            ToDoubleFunction<ToDoubleFunction<CrackSize>> share) {
        CrackSize truth = measured.measured().size();
        ToDoubleFunction<ToDoubleFunction<CrackSize>> mended = of -> Math.max(
                of.applyAsDouble(closed.size()) / 2,
                mended(of, closed.size(), truth, recounted.size(), share.applyAsDouble(of)));
        CrackSize size = new CrackSize(mended.applyAsDouble(CrackSize::depth), mended.applyAsDouble(CrackSize::length));
        EndOfLife recorded = measured.estimated().failure();
        EndOfLife failure = closed.failure();
        if (recounted.failure() == null && recorded != null) {
            failure = recorded;
        }
        return new CrackGrowth.State(size, closed.factorsAt(), failure);
    }

    private static <T> double mended(ToDoubleFunction<T> of, T closed, T measured, T recounted, double share) {
        return Math.max(
                0, of.applyAsDouble(closed) + share * (of.applyAsDouble(measured) - of.applyAsDouble(recounted)));
    }

    private static boolean isSame(Optional<InspectionHistory.Entry> one, Optional<InspectionHistory.Entry> other) {
        return one.map(InspectionHistory.Entry::inspection).equals(other.map(InspectionHistory.Entry::inspection));
    }

    private static double halves(double count) {
        return Math.rint(2 * count) / 2;
    }

    static double ratio(double value, double reference) {
        return reference > 0 ? value / reference : 1;
    }
}
