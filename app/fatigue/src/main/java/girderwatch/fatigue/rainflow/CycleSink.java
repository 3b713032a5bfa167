package girderwatch.fatigue.rainflow;

/** Receives cycles as they are counted. */
@FunctionalInterface
public interface CycleSink {
    /**
     * Takes {@code count} cycles between two values, with {@code min <= max}. A counter gives 1 for a whole cycle and
     * 0.5 for a half; a spectrum may give any count.
     */
    void accept(double min, double max, double count);
}
