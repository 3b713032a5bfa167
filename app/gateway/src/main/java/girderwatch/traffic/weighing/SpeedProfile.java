package girderwatch.traffic.weighing;

/**
 * How a train's speed changes as it crosses. The time that it takes per distance is its mean times 1 + slope·P₁(x) +
 * bend·P₂(x), with Legendre's polynomials of the distance x from −1 to 1.
 */
record SpeedProfile(double slope, double bend) {
    static final SpeedProfile EVEN = new SpeedProfile(0, 0);

    /** The share of the whole time that has passed at this share of the distance. */
    double timeShare(double distanceShare) {
        double x = 2 * distanceShare - 1;
        return distanceShare + (x * x - 1) * (slope + bend * x) / 4;
    }

    /** The mean speed between two shares of the distance, over that of the whole. */
    double speedBetween(double from, double to) {
        return to > from ? (to - from) / (timeShare(to) - timeShare(from)) : 1;
    }

    /** Whether the speed stays within about a factor of three of its mean. */
    boolean plausible() {
        return Math.abs(slope) + Math.abs(bend) < 0.7;
    }
}
