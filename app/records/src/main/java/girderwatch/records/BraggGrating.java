package girderwatch.records;

import girderwatch.units.Unit;
import org.jspecify.annotations.Nullable;

/**
 * Turns the wavelengths that a fibre-optic interrogator reports into their relative change, which is the strain times the
 * grating's gauge factor. Since dλ/λ = k dε, that is ln(λ/λ₀), and a range of it is exact whatever λ₀ is. An interrogator
 * that reports shifts, and not wavelengths, is known by its first value other than zero. One thread at a time.
 */
public final class BraggGrating {
    /** One less the photo-elastic constant of silica. */
    public static final double USUAL_GAUGE_FACTOR = 0.78;
    /** The middle of the band in which nearly all interrogators work, in mm. */
    public static final double USUAL_WAVELENGTH = 1550e-6;
    /** No interrogator works outside these wavelengths, in mm. */
    public static final double MIN_WAVELENGTH = 400e-6;

    public static final double MAX_WAVELENGTH = 2500e-6;

    private final double origin;
    private final double unstrained;
    private @Nullable Boolean shifts;

    /** Wavelengths are compared with {@code origin}, and shifts with the grating's own {@code unstrained} wavelength. Both are in mm. */
    public BraggGrating(double origin, double unstrained) {
        this.origin = origin;
        this.unstrained = unstrained;
    }

    /** Whether readings in this unit are a grating's. */
    public static boolean reads(Unit unit) {
        return unit.symbol().equals("nm") || unit.symbol().equals("pm");
    }

    /** Converts in place. A wavelength that cannot be, such as the zero of a peak that was lost, becomes a missing value. */
    public void toRelativeChange(Unit unit, double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            double length = values[i] * unit.factor();
            if (shifts == null && length != 0 && Double.isFinite(length)) {
                shifts = length < MIN_WAVELENGTH;
            }
            if (Boolean.TRUE.equals(shifts)) {
                values[i] = length / unstrained;
            } else if (Double.isFinite(length)) {
                values[i] =
                        length >= MIN_WAVELENGTH && length <= MAX_WAVELENGTH ? Math.log(length / origin) : Double.NaN;
            }
        }
    }
}
