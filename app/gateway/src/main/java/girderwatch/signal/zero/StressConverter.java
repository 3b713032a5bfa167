package girderwatch.signal.zero;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.SampleTiming;
import girderwatch.signal.gauge.ShuntCalibration;
import girderwatch.signal.state.WorkingValues;
import org.jspecify.annotations.Nullable;

/** The stages after screening: takes temperature and the zero off a level, and corrects it to live stress. */
public final class StressConverter {
    /** How fast the temperature correction may change, in MPa/s, so that a thermometer's glitch makes no cycle. */
    private static final double FASTEST_CORRECTION = 1;

    private final ChannelSpec spec;
    private final ZeroLevel zeroLevel;
    private final double curvature;
    private final double frameSeconds;
    private @Nullable ShuntCalibration calibration;
    private double gain;
    private double thermal;

    public StressConverter(ChannelSpec spec, SampleTiming timing, ZeroLevel zeroLevel) {
        this.spec = spec;
        this.zeroLevel = zeroLevel;
        curvature = spec.gauge().curvature();
        frameSeconds = timing.seconds(timing.frame());
        calibrate(null);
    }

    /** Turns levels into live stress, in place. */
    public void run(double[] x, int from, int to) {
        double zero = zeroLevel.zero() + thermal;
        double factor = gain;
        if (curvature == 0) {
            for (int i = from; i < to; i++) {
                x[i] = (x[i] - zero) * factor;
            }
        } else {
            for (int i = from; i < to; i++) {
                x[i] = linearised(x[i] - zero) * factor;
            }
        }
    }

    public double stress(double level) {
        return linearised(level - (zeroLevel.zero() + thermal)) * gain;
    }

    /** The stress for a change of the reading, before any correction of the gain. */
    public double linearised(double change) {
        return change / (1 + curvature * change);
    }

    /** Follows the apparent stress of temperature, smoothed over a second so that the reference adds no noise. */
    public void compensate(double apparent) {
        if (!Double.isNaN(apparent)) {
            double maxChange = FASTEST_CORRECTION * frameSeconds;
            thermal += Math.max(-maxChange, Math.min(maxChange, (apparent - thermal) * Math.min(1, frameSeconds)));
        }
    }

    public double thermal() {
        return thermal;
    }

    public void calibrate(@Nullable ShuntCalibration calibration) {
        this.calibration = calibration;
        double factor = calibration != null
                ? calibration.correction()
                : spec.gauge().circuit().leadFactor();
        gain = spec.measuresStress() ? factor : 0;
    }

    public @Nullable ShuntCalibration calibration() {
        return calibration;
    }

    public void keep(WorkingValues values) {
        thermal = values.group("temperature").keep("correction", thermal);
    }
}
