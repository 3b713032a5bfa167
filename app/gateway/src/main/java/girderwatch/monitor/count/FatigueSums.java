package girderwatch.monitor.count;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.assessment.Finding;
import girderwatch.fatigue.crack.CrackGrowth;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.rainflow.CycleSink;
import girderwatch.fatigue.sn.Miner;
import girderwatch.monitor.derived.DerivedStress;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that the cycles of one life add up to. A tracker keeps one for the closed cycles, and copies it into a second to add
 * the open ones, so that those count once however often it is asked.
 */
public final class FatigueSums implements CycleSink {
    /** A curve with no cut-off lets noise do damage; less than this is no reason to write to the disk. */
    private static final double NOISE_DAMAGE = 1e-7;

    /**
     * One curve's sum.
     *
     * @param estimated the damage that was settled for time not monitored, up to {@code settledSeconds} of that time
     */
    public record CurveState(
            @JsonProperty("measured") Miner.State measured,
            @JsonProperty("estimated") double estimated,
            @JsonProperty("settled_seconds") double settledSeconds) {}

    /**
     * The crack.
     *
     * @param estimated its twin, which also grew in the time not monitored, up to {@code settledSeconds} of that time
     */
    public record CrackState(
            @JsonProperty("measured") CrackGrowth.State measured,
            @JsonProperty("estimated") CrackGrowth.State estimated,
            @JsonProperty("settled_seconds") double settledSeconds) {}

    public record State(
            @JsonProperty("statistics") CycleStatistics.State statistics,
            @JsonProperty("curves") List<CurveState> curves,
            @JsonProperty("crack") @Nullable CrackState crack) {}

    private final DetailSpec spec;
    private final DetailModel part;
    private final CycleStatistics statistics;
    private final Miner[] miners;
    private final double[] estimated;
    private final double[] settled;

    /** None, or the measured crack and its twin. The twin is only grown once it differs. */
    private final CrackGrowth[] cracks;

    /** The model under which they grow: the configured one, or one with a rate that measurements have shown. */
    private @Nullable CrackModel crackModel;

    private int distinctCracks;
    private DerivedStress.Figures derived = DerivedStress.Figures.NONE;
    private double crackSettled;

    /** What is known of this life apart from its figures, such as that loads were under-read. Immutable. */
    private List<Finding> findings = List.of();

    /** A new life, which owes nothing for the first {@code unmonitoredSeconds}. */
    public FatigueSums(DetailSpec spec, DetailModel part, double unmonitoredSeconds) {
        this(spec, part, unmonitoredSeconds, spec.loadRange(part));
    }

    public FatigueSums(DetailSpec spec, DetailModel part, double unmonitoredSeconds, double loadRange) {
        this.spec = spec;
        this.part = part;
        statistics = new CycleStatistics(spec, part, loadRange);
        miners = part.sn().curves().stream()
                .map(curve -> new Miner(
                        curve,
                        spec.snOffset(part),
                        spec.snFactor(part),
                        part.sn().prior()))
                .toArray(Miner[]::new);
        estimated = new double[miners.length];
        settled = new double[miners.length];
        Arrays.fill(settled, unmonitoredSeconds);
        DetailModel.Crack crack = part.crack();
        cracks = crack == null
                ? new CrackGrowth[0]
                : new CrackGrowth[] {
                    new CrackGrowth(crack.model(), crack.start()), new CrackGrowth(crack.model(), crack.start())
                };
        crackModel = crack == null ? null : crack.model();
        distinctCracks = Math.min(1, cracks.length);
        crackSettled = unmonitoredSeconds;
    }

    @Override
    public void accept(double min, double max, double count) {
        statistics.accept(min, max, count);
        for (Miner miner : miners) {
            miner.accept(min, max, count);
        }
        for (int i = 0; i < distinctCracks; i++) {
            boolean upright = spec.stressFactor() > 0;
            cracks[i].accept(spec.stress(upright ? min : max), spec.stress(upright ? max : min), count);
        }
    }

    /** Tests the crack for fracture and yield at a total stress that acts now. */
    public void peak(double stress) {
        for (int i = 0; i < distinctCracks; i++) {
            cracks[i].peak(stress);
        }
    }

    double criticalStress() {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < distinctCracks; i++) {
            least = Math.min(least, cracks[i].criticalStress());
        }
        return least;
    }

    public List<Finding> findings() {
        return findings;
    }

    void setFindings(List<Finding> newFindings) {
        findings = List.copyOf(newFindings);
    }

    /** The places or the plane behind these sums. */
    public DerivedStress.Figures derived() {
        return derived;
    }

    void setDerived(DerivedStress.Figures figures) {
        derived = figures;
    }

    public DetailModel part() {
        return part;
    }

    public CycleStatistics statistics() {
        return statistics;
    }

    public int curves() {
        return miners.length;
    }

    public Miner miner(int curve) {
        return miners[curve];
    }

    public double estimatedDamage(int curve) {
        return estimated[curve];
    }

    public double settledSeconds(int curve) {
        return settled[curve];
    }

    public boolean hasCrack() {
        return distinctCracks > 0;
    }

    public CrackGrowth crack() {
        return cracks[0];
    }

    public CrackGrowth estimatedCrack() {
        return cracks[distinctCracks - 1];
    }

    public double crackSettledSeconds() {
        return crackSettled;
    }

    public void settleDamage(int curve, double added, double unmonitoredSeconds) {
        estimated[curve] += added;
        settled[curve] = unmonitoredSeconds;
    }

    public void settleCrack(CrackSize size, double unmonitoredSeconds) {
        CrackGrowth.State twin =
                new CrackGrowth.State(size, size, estimatedCrack().state().failure());
        restore(new CrackState(crack().state(), twin, unmonitoredSeconds));
    }

    public CrackModel crackModel() {
        return Objects.requireNonNull(crackModel);
    }

    /** Lets the crack go on from its present size under another growth law. That is not stored, but learnt again at a start. */
    @SuppressWarnings("ReferenceEquality") // Every copy of the sums comes here, so it must cost nothing.
    public void growUnder(CrackModel model) {
        if (model != crackModel) {
            crackModel = model;
            for (int i = 0; i < cracks.length; i++) {
                CrackGrowth.State state = cracks[i].state();
                cracks[i] = new CrackGrowth(model, state.size());
                cracks[i].restore(state);
            }
        }
    }

    /**
     * Time that was not monitored has been taken back, down to so much. What was settled for it goes, in its share of the
     * time since the life began or the crack was measured.
     */
    public void withdrawEstimates(double unmonitoredSeconds, double lifeFrom, double crackFrom) {
        for (int i = 0; i < miners.length; i++) {
            if (settled[i] > unmonitoredSeconds) {
                estimated[i] *= keptShare(lifeFrom, unmonitoredSeconds, settled[i]);
                settled[i] = unmonitoredSeconds;
            }
        }
        if (hasCrack() && crackSettled > unmonitoredSeconds) {
            double kept = keptShare(crackFrom, unmonitoredSeconds, crackSettled);
            CrackGrowth measured = crack();
            CrackGrowth twin = estimatedCrack();
            settleCrack(
                    new CrackSize(
                            measured.depth() + kept * (twin.depth() - measured.depth()),
                            measured.length() + kept * (twin.length() - measured.length())),
                    unmonitoredSeconds);
        }
    }

    private static double keptShare(double from, double kept, double all) {
        return kept <= from ? 0 : (kept - from) / (all - from);
    }

    /** Starts the crack again from a size that it had after so much time not monitored. A recorded fracture stays. */
    public void resetCrack(CrackSize size, double unmonitoredSeconds) {
        CrackGrowth.State start =
                new CrackGrowth.State(size, size, estimatedCrack().state().failure());
        restore(new CrackState(start, start, unmonitoredSeconds));
    }

    /** Whether a load has passed since {@code before}, or the damage or the crack has changed by more than noise does. */
    boolean differsFrom(FatigueSums before) {
        boolean differs =
                statistics.loadCycles() != before.statistics.loadCycles() || !findings.equals(before.findings);
        for (int i = 0; i < miners.length; i++) {
            double noise = part.sn().curves().get(i).cutOff() > 0 ? 0 : NOISE_DAMAGE;
            differs |= Math.abs(miners[i].added() - before.miners[i].added()) > noise;
        }
        return differs
                || (hasCrack()
                        && (crack().depth() != before.crack().depth()
                                || crack().length() != before.crack().length()
                                || crack().end() != before.crack().end()));
    }

    /** Takes on the sums of another for the same part, allocating nothing. */
    void copy(FatigueSums other) {
        statistics.copy(other.statistics);
        findings = other.findings;
        for (int i = 0; i < miners.length; i++) {
            miners[i].copyFrom(other.miners[i]);
            estimated[i] = other.estimated[i];
            settled[i] = other.settled[i];
        }
        if (other.crackModel != null) {
            growUnder(other.crackModel);
        }
        distinctCracks = other.distinctCracks;
        derived = other.derived;
        crackSettled = other.crackSettled;
        for (int i = 0; i < distinctCracks; i++) {
            cracks[i].copyFrom(other.cracks[i]);
        }
    }

    public FatigueSums copy() {
        FatigueSums copy = new FatigueSums(spec, part, 0);
        copy.copy(this);
        return copy;
    }

    public State state() {
        CurveState[] curves = new CurveState[miners.length];
        Arrays.setAll(curves, i -> new CurveState(miners[i].state(), estimated[i], settled[i]));
        CrackState crack =
                hasCrack() ? new CrackState(crack().state(), estimatedCrack().state(), crackSettled) : null;
        return new State(statistics.state(), List.of(curves), crack);
    }

    /** From a state for the same part; {@code history} gives the closed cycles of this life. */
    public void restore(State state, Consumer<CycleSink> history) {
        statistics.restore(state.statistics);
        for (int i = 0; i < miners.length; i++) {
            CurveState curve = state.curves.get(i);
            miners[i].restore(curve.measured, history);
            estimated[i] = curve.estimated;
            settled[i] = curve.settledSeconds;
        }
        if (state.crack != null) {
            restore(state.crack);
        }
    }

    private void restore(CrackState state) {
        cracks[0].restore(state.measured);
        cracks[1].restore(state.estimated);
        distinctCracks = state.measured.equals(state.estimated) ? 1 : 2;
        crackSettled = state.settledSeconds;
    }
}
