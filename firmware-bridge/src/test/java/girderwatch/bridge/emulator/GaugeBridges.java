package girderwatch.bridge.emulator;

/** What is wired to an emulated converter. */
@FunctionalInterface
public interface GaugeBridges {
    /** Vout / Vex of the bridge on an input, which for a multiplexed pair is the number of its positive pin. */
    double ratio(int input, double seconds);
}
