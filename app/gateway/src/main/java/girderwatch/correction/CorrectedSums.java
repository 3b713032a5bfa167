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
import java.util.Optional;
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
        double share = share(recounted.statistics().exposure());
        List<FatigueSums.CurveState> curves = new ArrayList<>();
        for (int i = 0; i < closed.curves().size(); i++) {
            Miner.State sums = closed.curves().get(i).measured();
            curves.add(new FatigueSums.CurveState(
                    sameLife
                            ? miner(
                                    sums,
                                    measured.curves().get(i).measured(),
                                    recounted.curves().get(i).measured(),
                                    share)
                            : sums,
                    0,
                    InspectionHistory.mark(after.repair()).unmonitoredSeconds()));
        }
        FatigueSums.CrackState crack = closed.crack();
        if (crack != null) {
            CrackGrowth.State grown = crack.measured();
            if (sameLife && measured.crack() != null && recounted.crack() != null) {
                grown = crack(grown, measured.crack(), recounted.crack().measured(), sameCrack ? share : 0);
            }
            crack = new FatigueSums.CrackState(
                    grown, grown, InspectionHistory.mark(after.origin()).unmonitoredSeconds());
        }
        return new FatigueSums.State(
                sameLife ? statistics(closed.statistics(), recounted.statistics(), share) : closed.statistics(),
                curves,
                crack);
    }

    /**
     * The factor on the miss. One that is too large to be rounding comes from loads that the recount places otherwise, as around a
     * repair that was entered late. It then follows the whole sum, but is not lowered if it adds damage.
     */
    private double share(double recountedExposure) {
        double miss = measured.statistics().exposure() - recountedExposure;
        if (Math.abs(miss) <= MAX_ROUNDING * recountedExposure) {
            return ratio(corrected.storedCubes(), plain.storedCubes());
        }
        double whole =
                ratio(corrected.counter().withResidue().statistics().state().exposure(), recountedExposure);
        return miss > 0 ? Math.max(1, whole) : whole;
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
            CrackGrowth.State closed, FatigueSums.CrackState measured, CrackGrowth.State recounted, double share) {
        CrackSize truth = measured.measured().size();
        CrackSize size = new CrackSize(
                Math.max(
                        closed.size().depth() / 2,
                        mended(CrackSize::depth, closed.size(), truth, recounted.size(), share)),
                Math.max(
                        closed.size().length() / 2,
                        mended(CrackSize::length, closed.size(), truth, recounted.size(), share)));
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
