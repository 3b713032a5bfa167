package girderwatch.traffic.simulation;

/** Random numbers addressed by seed, stream and index, so that a simulation can resume anywhere with no saved state. */
final class SeededNoise {
    private SeededNoise() {}

    /** The key of one of a seed's independent streams. */
    static long stream(long seed, long number) {
        return mix(mix(seed) + number);
    }

    static long hash(long stream, long index) {
        return mix(stream + index * 0x9e3779b97f4a7c15L);
    }

    /** A standard normal value, by Box and Muller (1958). */
    static double gaussian(long stream, long index) {
        long bits = hash(stream, index);
        double radius = ((bits >>> 32) + 0.5) * 0x1p-32;
        double turn = (bits & 0xffffffffL) * 0x1p-32;
        return Math.sqrt(-2 * Math.log(radius)) * Math.cos(2 * Math.PI * turn);
    }

    /** The finaliser of SplitMix64 (Steele, Lea and Flood 2014). */
    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
