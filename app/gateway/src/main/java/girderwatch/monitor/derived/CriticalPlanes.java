package girderwatch.monitor.derived;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.rainflow.CycleSink;
import girderwatch.fatigue.rainflow.Rainflow;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.Rosette;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Counts the normal stress on every plane of a rosette, to know which is the most damaged. The principal stress has no sign
 * and turns, so it is never counted. Nothing is allocated for a sample or a cycle. One thread at a time may call it.
 */
public final class CriticalPlanes {
    private final Plane[] planes = new Plane[Rosette.PLANES];
    private final DamageIndex followed;
    private final DamageIndex trial;
    private double[] normal = new double[0];
    private double[] extreme = new double[0];
    private int critical;

    /** One plane's closed cycles, as in {@link DamageIndex}, with the largest of them, and its open ones. */
    public record PlaneState(
            @JsonProperty("damage") double damage,
            @JsonProperty("cubes") double cubes,
            @JsonProperty("largest_min") double largestMin,
            @JsonProperty("largest_max") double largestMax,
            @JsonProperty("residue") Rainflow.State residue) {}

    /** With the sums of the closed cycles that the detail has been given. */
    public record State(
            @JsonProperty("planes") List<PlaneState> planes,
            @JsonProperty("critical") int critical,
            @JsonProperty("followed_damage") double followedDamage,
            @JsonProperty("followed_cubes") double followedCubes) {}

    /**
     * What a detail needs to go on from another plane.
     *
     * @param catchUp cycles that bring its closed ones up to that plane's
     */
    public record Turn(Rainflow.State residue, Spectrum catchUp) {}

    private final class Plane implements CycleSink {
        final int number;
        final double[] weights;
        final DamageIndex closed;
        final Rainflow rainflow;
        double largestMin;
        double largestMax;

        Plane(int number, Rosette rosette, DetailSpec spec, DetailModel part) {
            this.number = number;
            weights = rosette.weights(number);
            closed = new DamageIndex(spec, part);
            rainflow = new Rainflow(spec.channelGate(), this);
        }

        @Override
        public void accept(double min, double max, double count) {
            closed.accept(min, max, count);
            if (number == critical) {
                followed.accept(min, max, count);
            }
            if (max - min > largestMax - largestMin) {
                largestMin = min;
                largestMax = max;
            }
        }
    }

    public CriticalPlanes(Rosette rosette, DetailSpec spec, DetailModel part) {
        followed = new DamageIndex(spec, part);
        trial = new DamageIndex(spec, part);
        Arrays.setAll(planes, number -> new Plane(number, rosette, spec, part));
    }

    /** The direction of the critical plane's normal, in degrees as the gauges' angles are. */
    public int degrees() {
        return critical * Rosette.PLANE_STEP;
    }

    /** The weights of the three channels on the critical plane. They must not be changed. */
    public double[] weights() {
        return planes[critical].weights;
    }

    /** Counts the three channels' samples, and gives at the same indices the normal stress of the greatest magnitude. */
    public double[] accept(double[] first, double[] second, double[] third, int from, int to) {
        if (normal.length < to) {
            normal = new double[first.length];
            extreme = new double[first.length];
        }
        for (Plane plane : planes) {
            double[] weights = plane.weights;
            for (int i = from; i < to; i++) {
                normal[i] = weights[0] * first[i] + weights[1] * second[i] + weights[2] * third[i];
                extreme[i] = plane.number == 0 || Math.abs(normal[i]) > Math.abs(extreme[i]) ? normal[i] : extreme[i];
            }
            plane.rainflow.accept(normal, from, to);
        }
        return extreme;
    }

    /** One of the three channels has a new zero, and reads this much more at the same load. */
    public void shift(int gauge, double delta) {
        for (Plane plane : planes) {
            plane.rainflow.shift(plane.weights[gauge] * delta);
        }
    }

    /** Ranks the planes with their open cycles, and turns to another if that is now the most damaged. */
    public Optional<Turn> turn() {
        int before = critical;
        withResidue(planes[before]);
        double damage = trial.damage();
        double cubes = trial.cubes();
        for (Plane plane : planes) {
            withResidue(plane);
            if (DamageIndex.worse(trial.damage(), trial.cubes(), damage, cubes)) {
                critical = plane.number;
                damage = trial.damage();
                cubes = trial.cubes();
            }
        }
        return critical == before
                ? Optional.empty()
                : Optional.of(new Turn(planes[critical].rainflow.state(), catchUp(planes[critical])));
    }

    public State state() {
        return new State(
                Arrays.stream(planes)
                        .map(plane -> new PlaneState(
                                plane.closed.damage(),
                                plane.closed.cubes(),
                                plane.largestMin,
                                plane.largestMax,
                                plane.rainflow.state()))
                        .toList(),
                critical,
                followed.damage(),
                followed.cubes());
    }

    public void restore(State state) {
        critical = state.critical;
        followed.set(state.followedDamage, state.followedCubes);
        for (Plane plane : planes) {
            PlaneState saved = state.planes.get(plane.number);
            plane.closed.set(saved.damage, saved.cubes);
            plane.largestMin = saved.largestMin;
            plane.largestMax = saved.largestMax;
            plane.rainflow.restore(saved.residue);
        }
    }

    private void withResidue(Plane plane) {
        trial.set(plane.closed.damage(), plane.closed.cubes());
        plane.rainflow.residue(trial);
    }

    /** So many of the plane's largest closed cycle as make up what the detail missed while it followed another. */
    private Spectrum catchUp(Plane plane) {
        trial.set(0, 0);
        trial.accept(plane.largestMin, plane.largestMax, 1);
        double count = trial.damage() > 0
                ? (plane.closed.damage() - followed.damage()) / trial.damage()
                : (plane.closed.cubes() - followed.cubes()) / trial.cubes();
        if (!(count > 0 && Double.isFinite(count))) {
            return Spectrum.EMPTY;
        }
        followed.accept(plane.largestMin, plane.largestMax, count);
        return Spectrum.of(plane.largestMin, plane.largestMax, count);
    }
}
