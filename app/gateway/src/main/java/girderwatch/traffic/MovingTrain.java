package girderwatch.traffic;

import org.jspecify.annotations.Nullable;

/**
 * The static stress that a train causes on an influence line, as it moves toward greater positions. It remembers where
 * the axles were, so a small step needs no search; the result does not depend on that. One thread may call it.
 */
public final class MovingTrain {
    private final InfluenceLine line;
    private final double start;
    private final double end;
    private final double[] points;
    private final double[] ordinates;
    private final double[] positions;
    private final double[] loads;
    private final Train.@Nullable Uniform trailing;

    /** The segment of the line on which each axle last stood. */
    private final int[] segments;

    /** How many axles have left the line. */
    private int gone;

    public MovingTrain(Train train, InfluenceLine line) {
        this.line = line;
        start = line.start();
        end = line.end();
        points = line.positions();
        ordinates = line.ordinates();
        positions = train.axles().stream().mapToDouble(Train.Axle::position).toArray();
        loads = train.axles().stream().mapToDouble(Train.Axle::load).toArray();
        trailing = train.trailing();
        segments = new int[positions.length];
    }

    /** The stress when the train's front has reached this position. */
    public double stress(double front) {
        double beyond = front - end;
        while (gone < positions.length && positions[gone] <= beyond) {
            gone++;
        }
        while (gone > 0 && positions[gone - 1] > beyond) {
            gone--;
        }
        double stress = 0;
        for (int i = gone; i < positions.length && front - positions[i] > start; i++) {
            double position = front - positions[i];
            if (position < end) {
                // InfluenceLine.at, written out: the service's compiler would make a call for each axle and sample.
                int at = segments[i];
                while (position >= points[at + 1]) {
                    at++;
                }
                while (position < points[at]) {
                    at--;
                }
                segments[i] = at;
                double share = (position - points[at]) / (points[at + 1] - points[at]);
                stress += loads[i] * (ordinates[at] + share * (ordinates[at + 1] - ordinates[at]));
            }
        }
        if (trailing != null) {
            stress +=
                    trailing.perLength() * (line.areaTo(front - trailing.from()) - line.areaTo(front - trailing.to()));
        }
        return stress;
    }
}
