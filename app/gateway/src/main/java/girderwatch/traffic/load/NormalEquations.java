package girderwatch.traffic.load;

/** The weighted least-squares equations for the load P and the ringing Q of {@link TrainLoad}, one pair for each frequency. */
final class NormalEquations {
    /** Σ |H|², Σ φ² and the two parts of Σ H̄ φ. */
    private final double[] loadLoad;

    private final double[] modeMode;
    private final double[][] loadMode;

    /** The two parts of Σ H̄ Y and of Σ φ Y. */
    private final double[][] loadRead;

    private final double[][] modeRead;

    NormalEquations(int bins) {
        loadLoad = new double[bins];
        modeMode = new double[bins];
        loadMode = new double[2][bins];
        loadRead = new double[2][bins];
        modeRead = new double[2][bins];
    }

    /** Adds one gauge's H, φ and Y, with the inverse of its noise's power as the weight. */
    void add(int bin, double lineRe, double lineIm, double mode, double readRe, double readIm, double weight) {
        loadLoad[bin] += weight * (lineRe * lineRe + lineIm * lineIm);
        modeMode[bin] += weight * mode * mode;
        loadMode[0][bin] += weight * lineRe * mode;
        loadMode[1][bin] -= weight * lineIm * mode;
        loadRead[0][bin] += weight * (lineRe * readRe + lineIm * readIm);
        loadRead[1][bin] += weight * (lineRe * readIm - lineIm * readRe);
        modeRead[0][bin] += weight * mode * readRe;
        modeRead[1][bin] += weight * mode * readIm;
    }

    /** |Q|² if all that the gauges read were ringing. */
    double powerAlongMode(int bin) {
        double power = modeRead[0][bin] * modeRead[0][bin] + modeRead[1][bin] * modeRead[1][bin];
        return modeMode[bin] > 0 ? power / (modeMode[bin] * modeMode[bin]) : 0;
    }

    /** Solves one frequency for P and Q, given the power that is expected of each. */
    void solve(int bin, double loadPower, double ringingPower, double[][] load, double[][] ringing) {
        double crossRe = loadMode[0][bin];
        double crossIm = loadMode[1][bin];
        // Q is eliminated first. Its inverse diagonal is zero where no ringing is expected.
        double inverse = ringingPower / (1 + ringingPower * modeMode[bin]);
        double diagonal = loadLoad[bin] + 1 / loadPower - inverse * (crossRe * crossRe + crossIm * crossIm);
        double re = (loadRead[0][bin] - inverse * (crossRe * modeRead[0][bin] - crossIm * modeRead[1][bin])) / diagonal;
        double im = (loadRead[1][bin] - inverse * (crossRe * modeRead[1][bin] + crossIm * modeRead[0][bin])) / diagonal;
        load[0][bin] = re;
        load[1][bin] = im;
        ringing[0][bin] = inverse * (modeRead[0][bin] - (crossRe * re + crossIm * im));
        ringing[1][bin] = inverse * (modeRead[1][bin] - (crossRe * im - crossIm * re));
    }
}
