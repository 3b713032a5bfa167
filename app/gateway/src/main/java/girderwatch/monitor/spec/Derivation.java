package girderwatch.monitor.spec;

import girderwatch.traffic.load.GirderPlaces;

/** How a detail's stress is worked out, where it is no fixed sum of its channels. */
public sealed interface Derivation permits Derivation.Ungauged, Rosette {
    /** From each train's load, once the train has left. */
    record Ungauged(GirderPlaces places) implements Derivation {}
}
