package girderwatch.traffic;

/**
 * The Fourier transform of an influence line, ∫ I(x) e^(−ik(x − origin)) dx over the area of its magnitude, tabulated by
 * wavenumber. For a line of straight pieces it is −Σ Δslope·e^(−ikx) / k², exactly.
 */
public final class InfluenceTransform {
    private static final int STEPS_PER_WAVE = 64;
    private static final int WAVES = 32;
    private static final int STEPS = STEPS_PER_WAVE * WAVES;

    private final double[] real = new double[STEPS + 1];
    private final double[] imaginary = new double[STEPS + 1];
    private final double step;

    /** Tabulates a line that lies within the extent about the origin. */
    public InfluenceTransform(InfluenceLine line, double origin, double extent) {
        step = 2 * Math.PI / extent / STEPS_PER_WAVE;
        double[] x = line.positions();
        double area = line.absoluteArea();
        double slopeBefore = 0;
        for (int point = 0; point < x.length; point++) {
            double slope =
                    point + 1 < x.length ? (line.at(x[point + 1]) - line.at(x[point])) / (x[point + 1] - x[point]) : 0;
            addKink((slope - slopeBefore) / area, x[point] - origin);
            slopeBefore = slope;
        }
        real[0] = line.area() / area;
    }

    private void addKink(double change, double position) {
        double turnCos = Math.cos(step * position);
        double turnSin = -Math.sin(step * position);
        double cos = 1;
        double sin = 0;
        for (int i = 1; i <= STEPS; i++) {
            double next = cos * turnCos - sin * turnSin;
            sin = cos * turnSin + sin * turnCos;
            cos = next;
            double size = -change / (i * step * i * step);
            real[i] += size * cos;
            imaginary[i] += size * sin;
        }
    }

    /** At a wavenumber in rad/mm, which is negative for a train that runs toward smaller positions. */
    public double real(double wavenumber) {
        return lookUp(real, wavenumber);
    }

    public double imaginary(double wavenumber) {
        return Math.signum(wavenumber) * lookUp(imaginary, wavenumber);
    }

    /** Whether the table reaches this wavenumber. Beyond it, a line's transform is as good as zero. */
    public boolean covers(double wavenumber) {
        return Math.abs(wavenumber) < (STEPS - 1) * step;
    }

    private double lookUp(double[] table, double wavenumber) {
        double place = Math.min(Math.abs(wavenumber) / step, STEPS - 1);
        int i = (int) place;
        return table[i] + (place - i) * (table[i + 1] - table[i]);
    }
}
