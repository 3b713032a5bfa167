package girderwatch.traffic.weighing;

import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.Train;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * The influence line that best explains a response to known axles, by least squares on its ordinates (O'Brien, Quilligan
 * and Karoumi 2006), with a little smoothing where a regular train leaves it open.
 */
final class InfluenceLineFit {
    /** The line is sought over the assumed one's extent, and as much again on each side. */
    private static final int PIECES_PER_EXTENT = 32;

    private static final int ORDINATES = 3 * PIECES_PER_EXTENT - 1;
    private static final double SMOOTHING = 1e-4;
    private static final int MAX_POINTS = 6000;
    private static final int SEARCH_STEPS = 20;

    /**
     * How the train moved.
     *
     * @param zeroTime when its front passed position zero, in seconds of the response
     */
    record Run(double speed, int direction, double zeroTime) {}

    private final double first;
    private final double step;
    private final double[] ordinates;
    private final double misfit;

    InfluenceLineFit(GaugeResponse response, Train train, Run run) {
        InfluenceLine assumed = response.line();
        step = (assumed.end() - assumed.start()) / PIECES_PER_EXTENT;
        first = assumed.peakPosition()
                - step * Math.round((assumed.peakPosition() - assumed.start()) / step + PIECES_PER_EXTENT);
        double[][] normal = new double[ORDINATES][ORDINATES];
        double[] right = new double[ORDINATES];
        double energy = 0;
        double stride = Math.max(1, (double) response.length() / MAX_POINTS);
        for (double point = 0; point + stride <= response.length(); point += stride) {
            double stress = response.mean(point, point + stride);
            double time = (point + stride / 2) * response.secondsPerPoint();
            addEquation(loads(train, run, time), stress, normal, right);
            energy += stress * stress;
        }
        smooth(normal);
        var solver = new LUDecomposition(new Array2DRowRealMatrix(normal, false)).getSolver();
        ordinates = solver.isNonSingular()
                ? solver.solve(new ArrayRealVector(right)).toArray()
                : new double[ORDINATES];
        misfit = Math.sqrt(
                Math.max(0, 1 - new ArrayRealVector(ordinates).dotProduct(new ArrayRealVector(right)) / energy));
    }

    /**
     * Finds the speed at which the axles explain the response best. It starts from the train's length over the loaded time,
     * and keeps the line's centre where the assumed one has it.
     */
    static Run findRun(GaugeResponse response, Train train, int direction) {
        InfluenceLine line = response.line();
        double extent = line.end() - line.start();
        double distance = train.length() - train.axles().get(0).position() + extent;
        double middle = (response.loadedFrom() + response.loadedUntil()) / 2;
        double guess = distance / (response.loadedUntil() - response.loadedFrom());
        double centre = direction * (line.start() + line.end()) / 2
                + (train.length() + train.axles().get(0).position()) / 2;
        DoubleUnaryOperator misfit = speed ->
                new InfluenceLineFit(response, train, new Run(speed, direction, middle - centre / speed)).misfit;
        double ratio = 1 + extent / distance / SEARCH_STEPS;
        double best = guess;
        double least = Double.POSITIVE_INFINITY;
        for (int i = -SEARCH_STEPS; i <= SEARCH_STEPS; i++) {
            double trial = misfit.applyAsDouble(guess * Math.pow(ratio, i));
            best = trial < least ? guess * Math.pow(ratio, i) : best;
            least = Math.min(least, trial);
        }
        double speed = SpeedFit.minimum(misfit, best, ratio);
        Run rough = new Run(speed, direction, middle - centre / speed);
        double off = line.centre()
                - new InfluenceLineFit(response, train, rough).line().centre();
        return new Run(speed, direction, rough.zeroTime() - direction * off / speed);
    }

    /** The load on each ordinate: every axle is shared between the two that it stands between. */
    private double[] loads(Train train, Run run, double time) {
        double[] loads = new double[ORDINATES];
        double front = run.speed() * (time - run.zeroTime());
        for (Train.Axle axle : train.axles()) {
            double place = (run.direction() * (front - axle.position()) - first) / step - 1;
            int before = (int) Math.floor(place);
            if (before >= 0 && before < ORDINATES) {
                loads[before] += axle.load() * (before + 1 - place);
            }
            if (before >= -1 && before < ORDINATES - 1) {
                loads[before + 1] += axle.load() * (place - before);
            }
        }
        return loads;
    }

    private static void addEquation(double[] loads, double stress, double[][] normal, double[] right) {
        for (int i = 0; i < ORDINATES; i++) {
            for (int j = 0; j < ORDINATES && loads[i] != 0; j++) {
                normal[i][j] += loads[i] * loads[j];
            }
            right[i] += loads[i] * stress;
        }
    }

    /** Adds a penalty on the line's second differences. */
    private static void smooth(double[][] normal) {
        double weight = SMOOTHING * normal[ORDINATES / 2][ORDINATES / 2];
        double[] difference = {1, -2, 1};
        for (int start = 0; start + 2 < ORDINATES; start++) {
            for (int i = 0; i < 3; i++) {
                for (int j = 0; j < 3; j++) {
                    normal[start + i][start + j] += weight * difference[i] * difference[j];
                }
            }
        }
    }

    /** The root mean square of what is left unexplained, as a share of the response's. */
    double misfit() {
        return misfit;
    }

    InfluenceLine line() {
        double[] positions = new double[ORDINATES + 2];
        Arrays.setAll(positions, i -> first + i * step);
        double[] padded = new double[ORDINATES + 2];
        System.arraycopy(ordinates, 0, padded, 1, ORDINATES);
        return InfluenceLine.through(positions, padded);
    }
}
