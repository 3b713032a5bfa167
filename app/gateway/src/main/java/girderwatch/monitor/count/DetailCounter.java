package girderwatch.monitor.count;

import girderwatch.assessment.Finding;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.rainflow.CycleSink;
import girderwatch.fatigue.rainflow.Rainflow;
import girderwatch.monitor.derived.DerivedStress;
import girderwatch.monitor.spec.DetailSpec;
import java.util.List;

/** The rainflow count of one life of a detail, and its sums with and without the open residue. */
public final class DetailCounter {
    /** The most samples that {@link #accept} takes at once. */
    public static final int CHUNK = 256;

    /** Within a chunk, a crack cannot lose more of its strength than this leaves room for. */
    private static final double NEAR_FAILURE = 0.8;

    private final DetailSpec spec;
    private final CycleSink spectra;
    private final FatigueSums closed;
    private final FatigueSums open;
    private Rainflow rainflow;
    private boolean openIsCurrent;

    /** Goes on from these sums, and gives each cycle that closes to {@code spectra} too. */
    public DetailCounter(DetailSpec spec, FatigueSums closed, CycleSink spectra) {
        this.spec = spec;
        this.closed = closed;
        this.spectra = spectra;
        open = closed.copy();
        rainflow = new Rainflow(spec.channelGate(), this::close);
    }

    /**
     * Counts a chunk of channel stress. Only where it comes near to breaking the crack is each sample tested for that.
     *
     * @return how many of the samples were not finite
     */
    public int accept(double[] values, int from, int to) {
        openIsCurrent = false;
        double sign = Math.signum(spec.stressFactor());
        double highest = Double.NEGATIVE_INFINITY;
        int rejected = 0;
        for (int i = from; i < to; i++) {
            double value = sign * values[i];
            if (!Double.isFinite(value)) {
                rejected++;
            } else if (value > highest) {
                highest = value;
            }
        }
        if (spec.stress(sign * highest) < NEAR_FAILURE * closed.criticalStress()) {
            rainflow.accept(values, from, to);
        } else {
            for (int i = from; i < to; i++) {
                rainflow.accept(values, i, i + 1);
                if (Double.isFinite(values[i])) {
                    closed.peak(spec.stress(values[i]));
                }
            }
        }
        return rejected;
    }

    public void setDerived(DerivedStress.Figures figures) {
        closed.setDerived(figures);
        openIsCurrent = false;
    }

    /** Adds closed cycles that were counted elsewhere. */
    public void add(Spectrum cycles) {
        cycles.forEach(this::close);
        openIsCurrent = false;
    }

    public void shift(double delta) {
        rainflow.shift(delta);
        openIsCurrent = false;
    }

    /** Ends the history, for what follows is not its continuation. */
    public void closeResidue() {
        rainflow.residue(this::close);
        rainflow = new Rainflow(spec.channelGate(), this::close);
        openIsCurrent = false;
    }

    /** A measured crack has already felt the open cycles, so their growth is taken off before it is added again. */
    public void resetCrack(CrackSize size, double unmonitoredSeconds) {
        closed.resetCrack(size, unmonitoredSeconds);
        openIsCurrent = false;
        double depth = withResidue().crack().depth();
        double length = withResidue().crack().length();
        closed.resetCrack(
                new CrackSize(size.depth() * (size.depth() / depth), size.length() * (size.length() / length)),
                unmonitoredSeconds);
        openIsCurrent = false;
    }

    public void growCrackUnder(CrackModel model) {
        closed.growUnder(model);
        openIsCurrent = false;
    }

    public void setFindings(List<Finding> findings) {
        closed.setFindings(findings);
        openIsCurrent = false;
    }

    /** The sums of the closed cycles. They may be changed only directly after {@link #accept}. */
    public FatigueSums closed() {
        return closed;
    }

    /** The sums with the open cycles as half cycles, valid until the count changes. */
    public FatigueSums withResidue() {
        if (!openIsCurrent) {
            open.copy(closed);
            rainflow.residue(open);
            openIsCurrent = true;
        }
        return open;
    }

    public void residue(CycleSink sink) {
        rainflow.residue(sink);
    }

    public Rainflow.State residueState() {
        return rainflow.state();
    }

    public void restoreResidue(Rainflow.State state) {
        rainflow.restore(state);
        openIsCurrent = false;
    }

    private void close(double min, double max, double count) {
        closed.accept(min, max, count);
        spectra.accept(min, max, count);
    }
}
