package girderwatch.traffic.simulation;

/**
 * Something that goes wrong with a simulated gauge.
 *
 * @param after seconds from the start of the simulation
 * @param lasting seconds, which may be infinite
 * @param size a factor for {@link Kind#GAIN}, and otherwise a stress in MPa
 */
public record SimulatedFault(Kind kind, double after, double lasting, double size) {
    public enum Kind {
        /** The reading stays at the size. */
        STUCK,
        /** A broken lead: the converter clips. */
        OPEN,
        /** Readings are missing. */
        DROPOUT,
        /** One reading a second is off by the size. */
        SPIKES,
        /** The zero moves by the size. */
        OFFSET,
        /** The response to load is multiplied by the size, as when a member sheds load or attracts it. */
        GAIN;

        /** The size where none is given. */
        public double usualSize() {
            return switch (this) {
                case STUCK, OPEN, DROPOUT -> 0;
                case SPIKES -> 200;
                case OFFSET -> 80;
                case GAIN -> 0.9;
            };
        }
    }

    boolean activeAt(double seconds) {
        return seconds >= after && seconds - after < lasting;
    }

    /** What the gauge reads in place of a sound reading, of which {@code live} is the part that load causes. */
    double distort(double reading, double live, boolean wholeSecond) {
        return switch (kind) {
            case STUCK -> size;
            case OPEN -> Double.POSITIVE_INFINITY;
            case DROPOUT -> Double.NaN;
            case SPIKES -> wholeSecond ? reading + size : reading;
            case OFFSET -> reading + size;
            case GAIN -> reading + (size - 1) * live;
        };
    }
}
