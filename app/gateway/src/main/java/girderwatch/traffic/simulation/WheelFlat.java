package girderwatch.traffic.simulation;

import girderwatch.units.Units;
import org.jspecify.annotations.Nullable;

/**
 * A flat on an axle's wheels, which strikes the rail once in each turn with half a sine wave of force.
 *
 * @param axle counted from 1 at the front; a train with fewer axles has no flat
 * @param blow the greatest force that it adds to the axle's load, in N
 * @param strikesAt a position along the track at which it strikes; null to draw the wheel's angle for each train
 */
public record WheelFlat(int axle, double blow, @Nullable Double strikesAt) {
    /** Of a wheel of 36 in, in mm. */
    private static final double CIRCUMFERENCE = Math.PI * 36 * Units.INCH;

    private static final double BLOW_SECONDS = 0.01;

    /** The force that it adds while the axle stands at a position, which rises as the train moves. */
    double force(double position, Timetable.Run run) {
        double strike = strikesAt == null ? run.wheelAngle() * CIRCUMFERENCE : run.forward() ? strikesAt : -strikesAt;
        double phase = Math.IEEEremainder(position - strike, CIRCUMFERENCE) / (run.speed() * BLOW_SECONDS);
        return Math.abs(phase) < 0.5 ? blow * Math.cos(Math.PI * phase) : 0;
    }
}
