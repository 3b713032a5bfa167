package girderwatch.fatigue.crack;

import girderwatch.fatigue.internal.Require;
import girderwatch.fatigue.rainflow.CycleSink;
import org.jspecify.annotations.Nullable;

/**
 * A crack that grows cycle by cycle, under total gross stresses. It goes on past the end of its life, until the element is
 * severed. It allocates nothing for a cycle. One thread at a time may use it.
 */
public final class CrackGrowth implements CycleSink {
    /** The geometry factors are worked out again after this much growth. */
    private static final double REFRESH = 1.0001;

    /**
     * All that the crack needs to go on.
     *
     * @param factorsAt the size for which the geometry factors were last worked out
     * @param failure the fracture or yield that a peak has caused
     */
    public record State(
            CrackSize size, CrackSize factorsAt, @Nullable EndOfLife failure) {}

    private final CrackModel model;
    private final CrackFront tips;
    private double depth;
    private double length;
    private double factorsDepth;
    private double factorsLength;
    private @Nullable EndOfLife failure;

    /** From the size nearest to {@code start} that fits the plate. */
    public CrackGrowth(CrackModel model, CrackSize start) {
        this.model = model;
        tips = new CrackFront(model, 1);
        restore(new State(start, start, null));
    }

    /** Applies cycles. It does not test their peak, which may be years older than the cycle's end: see {@link #peak}. */
    @Override
    public void accept(double min, double max, double count) {
        Require.cycle(min, max, count);
        Geometry geometry = model.geometry();
        double left = count;
        while (left > 0 && max - min > tips.idleRange() && length < geometry.ligament()) {
            double deeper = tips.depth.advance(min, max);
            double longer = tips.length.advance(min, max);
            if (deeper + longer == 0) {
                return;
            }
            double taken = Math.min(left, Math.max(1, (REFRESH - 1) / Math.max(deeper / depth, longer / length)));
            left -= taken;
            boolean wasPartThrough = geometry.partThrough(depth);
            length = Math.min(length + taken * longer, geometry.ligament());
            depth = geometry.depth(depth + taken * deeper, length);
            if (depth > factorsDepth * REFRESH
                    || length > factorsLength * REFRESH
                    || wasPartThrough != geometry.partThrough(depth)) {
                refresh(depth, length);
            }
        }
    }

    /** Tests for fracture and yield at a stress that acts now. A failure is never taken back. */
    public void peak(double stress) {
        if (failure == null) {
            failure = tips.failure(stress);
        }
    }

    /** The stress from which {@link #peak} would find a new failure. */
    public double criticalStress() {
        return failure == null ? tips.criticalStress() : Double.POSITIVE_INFINITY;
    }

    /** The depth a of {@link CrackSize}, in mm. */
    public double depth() {
        return depth;
    }

    /** The length c of {@link CrackSize}, in mm. */
    public double length() {
        return length;
    }

    /** Why the life is over, or null while it is not. */
    public @Nullable EndOfLife end() {
        return failure != null ? failure : endBySize(model, depth, length);
    }

    /** Takes on the state of another of the same model, so that open cycles can be tried on a copy. */
    public void copyFrom(CrackGrowth other) {
        depth = other.depth;
        length = other.length;
        factorsDepth = other.factorsDepth;
        factorsLength = other.factorsLength;
        failure = other.failure;
        tips.copyFrom(other.tips);
    }

    /** What {@link #restore} takes. */
    public State state() {
        return new State(new CrackSize(depth, length), new CrackSize(factorsDepth, factorsLength), failure);
    }

    /** Goes on from a state, exactly as the crack that gave it would. */
    public void restore(State state) {
        CrackSize size = model.geometry().fit(state.size.depth(), state.size.length());
        CrackSize factorsAt = model.geometry().fit(state.factorsAt.depth(), state.factorsAt.length());
        depth = size.depth();
        length = size.length();
        failure = state.failure;
        refresh(factorsAt.depth(), factorsAt.length());
    }

    static @Nullable EndOfLife endBySize(CrackModel model, double a, double c) {
        if (model.geometry().extent(a, c) >= model.limits().finalSize()) {
            return EndOfLife.FINAL_SIZE;
        }
        return c >= model.geometry().ligament() ? EndOfLife.SEVERED : null;
    }

    private void refresh(double a, double c) {
        factorsDepth = a;
        factorsLength = c;
        tips.moveTo(a, c);
    }
}
