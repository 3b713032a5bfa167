package girderwatch.fatigue.sn;

import girderwatch.fatigue.internal.Require;
import java.util.ArrayList;
import java.util.List;

/**
 * The cycles that a detail endures at each stress range: straight segments on log-log axes, a constant-amplitude limit,
 * and the options of its code. Immutable.
 */
public final class SnCurve {
    /** A range typed as exactly a limit is on that limit, whatever the conversion of units did to its last digit. */
    static final double ROUNDING = 1e-9;

    private static final double KUNZ_CYCLES = 2e6;

    /**
     * The line log₁₀ N = {@code logC} − {@code slope} · log₁₀ S.
     *
     * @param downTo the smallest range on this line, in MPa; under the last segment, cycles do no damage
     */
    public record Segment(double slope, double logC, double downTo) {
        public Segment {
            if (!(slope >= 0.5 && slope <= 50 && Math.abs(logC) < 200 && downTo >= 0 && Double.isFinite(downTo))) {
                throw new IllegalArgumentException(
                        "a segment needs a slope from 0.5 to 50, a finite constant, and a lower end of zero or more");
            }
        }

        /** The line through one point. */
        public static Segment through(double range, double cycles, double slope, double downTo) {
            return new Segment(slope, Math.log10(cycles) + slope * Math.log10(range), downTo);
        }

        /** The cycles to failure on this line, drawn on past its ends. */
        public double cycles(double range) {
            return Math.pow(10, logC - slope * Math.log10(range));
        }

        double range(double cycles) {
            return Math.pow(10, (logC - Math.log10(cycles)) / slope);
        }
    }

    /** A point of the curve, for a plot. */
    public record Point(double rangeMpa, double cycles) {}

    /**
     * How tests scatter about a curve.
     *
     * @param sdLogN the standard deviation of log₁₀ N
     * @param deviations how many of those the curve lies below the mean
     */
    public record Scatter(double sdLogN, double deviations) {
        /**
         * That of the 27 full-size riveted girders that Gremmen (2021) collects, about category D. They last 3.4 times the
         * design life at the median, with a deviation of 0.343. Miner's sum at failure has its own scatter, which accounts for 0.127 of
         * that deviation and lowers the median by 4%; this is the rest.
         */
        public static final Scatter RIVETED = new Scatter(0.319, 1.725);

        public Scatter {
            Require.notNegative(sdLogN, "the standard deviation of log N");
            Require.notNegative(deviations, "the standard deviations below the mean");
        }
    }

    /** What a code asks beyond its line. */
    enum Rule {
        PLAIN,
        /** One in a thousand of the damaging cycles may exceed the limit. */
        AREMA,
        RIVETED,
        RIVETED_TIGHT
    }

    private record Options(double partialFactor, double compressionShare, boolean falling) {}

    private final String id;
    private final List<Segment> segments;
    private final double limit;
    private final Rule rule;
    private final Scatter scatter;
    private final Options options;
    private final double[] lowest;
    private final double[] slopes;
    private final double[] perCycle;
    private final double kunzStrength;

    SnCurve(String id, List<Segment> segments, double limit, Rule rule, Scatter scatter) {
        this(id, segments, limit, rule, scatter, new Options(1, 1, false));
    }

    private SnCurve(String id, List<Segment> segments, double limit, Rule rule, Scatter scatter, Options options) {
        this.id = id;
        this.segments = List.copyOf(segments);
        this.limit = limit;
        this.rule = rule;
        this.scatter = scatter;
        this.options = options;
        lowest = new double[segments.size()];
        slopes = new double[segments.size()];
        perCycle = new double[segments.size()];
        for (int i = 0; i < lowest.length; i++) {
            lowest[i] = segments.get(i).downTo() * (1 - ROUNDING);
            slopes[i] = segments.get(i).slope();
            perCycle[i] = Math.pow(10, -segments.get(i).logC());
        }
        kunzStrength = segments.get(0).range(KUNZ_CYCLES);
    }

    /**
     * The curve of a code, such as {@code arema:D} or {@code en1993:71}, in any letter case.
     *
     * @throws IllegalArgumentException if there is none; the message lists the choices
     */
    public static SnCurve of(String id) {
        return DesignCodeCurves.find(id);
    }

    /** Every id that {@link #of} knows. */
    public static List<String> ids() {
        return DesignCodeCurves.ids();
    }

    /**
     * A curve of one's own.
     *
     * @param name its {@link #id}, which must not start as those of a code do
     * @param segments from the largest ranges down
     * @param limit the constant-amplitude fatigue limit, or 0 if there is none
     */
    public static SnCurve custom(String name, List<Segment> segments, double limit, Scatter scatter) {
        if (segments.isEmpty() || !(limit >= 0 && Double.isFinite(limit))) {
            throw new IllegalArgumentException("a curve needs at least one segment, and a limit of zero or more");
        }
        Require.that(
                !DesignCodeCurves.isCodeName(name),
                "'" + name + "' would pass for the curve of a code; choose another name");
        for (int i = 1; i < segments.size(); i++) {
            if (segments.get(i).downTo() >= segments.get(i - 1).downTo()) {
                throw new IllegalArgumentException("list the segments from the largest ranges down: segment " + (i + 1)
                        + " must end below segment " + i);
            }
        }
        return new SnCurve(name, segments, limit, Rule.PLAIN, scatter);
    }

    /** With the strength divided by γMf of EN 1993-1-9. */
    public SnCurve withPartialFactor(double gamma) {
        if (!(gamma >= 1 && gamma <= 3) || countsBySpectrum()) {
            throw new IllegalArgumentException(
                    countsBySpectrum()
                            ? id + " has no partial factor"
                            : "the partial factor must be from 1 to 3; EN 1993-1-9 uses 1.0, 1.15 and 1.35");
        }
        double ratio = options.partialFactor / gamma;
        List<Segment> weaker = segments.stream()
                .map(line -> new Segment(line.slope, line.logC + line.slope * Math.log10(ratio), line.downTo * ratio))
                .toList();
        return new SnCurve(
                id,
                weaker,
                limit * ratio,
                rule,
                scatter,
                new Options(gamma, options.compressionShare, options.falling));
    }

    /** Counting 60% of the compressive part of a cycle, as EN 1993-1-9 allows for unwelded details. */
    public SnCurve withReducedCompression() {
        if (!id.startsWith("en1993:")) {
            throw new IllegalArgumentException("only the en1993 curves reduce compression, and this is " + id);
        }
        return new SnCurve(
                id, segments, limit, rule, scatter, new Options(options.partialFactor, 0.6, options.falling));
    }

    /** The same line with the scatter of riveted members, if it is the line that their tests lie about: D, or category 71. */
    public SnCurve forRivets() {
        return List.of("arema:D", "aashto:D", "en1993:71").contains(id)
                ? new SnCurve(id, segments, limit, rule, Scatter.RIVETED, options)
                : this;
    }

    /** A BS 5400 curve that lies this many standard deviations below the mean, in place of two. */
    public SnCurve withDeviations(double deviations) {
        SnCurve moved = DesignCodeCurves.bs5400(id, deviations).withPartialFactor(options.partialFactor);
        return options.falling ? moved.withFallingLimit() : moved;
    }

    /**
     * With a limit that falls as damage D grows (Kunz, as Kulak 1997 describes it). The limit is S_th = S_D (1 − D), and a
     * cycle above it does (Sᵐ − S_thᵐ) / (S_kᵐ − S_thᵐ) / N_k, where S_k is the strength at N_k = 2·10⁶.
     */
    public SnCurve withFallingLimit() {
        if (countsBySpectrum()) {
            throw new IllegalArgumentException(id + " is a rule on the whole spectrum, so its limit cannot fall;"
                    + " kulak:riveted has the same line and limit");
        }
        if (limit <= 0 || limit >= kunzStrength) {
            throw new IllegalArgumentException("a falling limit needs a curve whose limit lies under its strength at"
                    + " 2 million cycles, and that of " + id + " does not");
        }
        return new SnCurve(
                id, segments, limit, rule, scatter, new Options(options.partialFactor, options.compressionShare, true));
    }

    /** The name that {@link #of} or {@link #custom} took. It leaves out the options, which {@link #toString} shows. */
    public String id() {
        return id;
    }

    /** The constant-amplitude fatigue limit in MPa, or 0 if there is none. */
    public double limit() {
        return limit;
    }

    /** The range under which the line does no damage, or 0 if every cycle does some. */
    public double cutOff() {
        return segments.get(segments.size() - 1).downTo();
    }

    /** BS 5400's own, that of the tests for rivets, or else an assumed 0.2 with the curve two of those below the mean. */
    public Scatter scatter() {
        return scatter;
    }

    /** Whether the damage of a cycle depends on the damage before it. */
    public boolean hasFallingLimit() {
        return options.falling;
    }

    /** Whether the damage of a cycle depends on its mean stress. */
    public boolean dependsOnMean() {
        return options.compressionShare != 1;
    }

    /** Whether the damage of a cycle depends on all the others, as under AREMA's rules for rivets. */
    public boolean countsBySpectrum() {
        return rule == Rule.RIVETED || rule == Rule.RIVETED_TIGHT;
    }

    /** The cycles to failure on the curve's line, or infinity under its cut-off. For damage, use {@link Miner}. */
    public double cycles(double range) {
        Require.that(range >= 0, "a stress range must not be negative");
        return 1 / onLine(range);
    }

    /** The corners of the line from 10⁴ cycles to 10⁹, to be joined by straight lines on log-log axes. */
    public List<Point> points() {
        List<Segment> drawn = countsBySpectrum() ? DesignCodeCurves.rivetedLine(rule) : segments;
        List<Point> points = new ArrayList<>();
        double top = Math.max(drawn.get(0).range(1e4), drawn.get(0).downTo);
        for (Segment line : drawn) {
            points.add(new Point(top, line.cycles(top)));
            top = Math.min(top, Math.max(line.downTo, line.range(1e9)));
            points.add(new Point(top, line.cycles(top)));
            if (top > line.downTo) {
                return points;
            }
        }
        points.add(new Point(top, Math.max(1e9, points.get(points.size() - 1).cycles)));
        return points;
    }

    /** The id with every option that changes the damage, as in {@code en1993:71, γMf 1.35}. */
    @Override
    public String toString() {
        return id
                + (options.partialFactor != 1 ? ", γMf " + options.partialFactor : "")
                + (dependsOnMean() ? ", 60% of compression" : "")
                + (id.startsWith("bs5400:") && scatter.deviations != 2 ? ", mean − " + scatter.deviations + " sd" : "")
                + (options.falling ? ", falling limit" : "");
    }

    Rule rule() {
        return rule;
    }

    /** The range that counts, of a cycle between two total stresses. */
    double range(double min, double max) {
        double compressive = Math.min(max, 0) - Math.min(min, 0);
        return max - min - (1 - options.compressionShare) * compressive;
    }

    double damage(double range, double damageSoFar) {
        if (!options.falling) {
            return onLine(range);
        }
        double threshold = limit * Math.max(0, 1 - damageSoFar);
        if (range <= threshold) {
            return 0;
        }
        double lost = power(threshold, slopes[0]);
        return (power(range, slopes[0]) - lost) / (power(kunzStrength, slopes[0]) - lost) / KUNZ_CYCLES;
    }

    /** Of like cycles that exceed a falling limit, in steps over which their rate changes by about 0.1%. */
    double damageOfRun(double range, double count, double damageSoFar) {
        double added = 0;
        double left = count;
        while (left > 0) {
            double soFar = damageSoFar + added;
            double each = damage(range, soFar);
            double step = 1e-3 * Math.max(1e-9, Math.min(1, range / limit - (1 - soFar)));
            double taken = soFar >= 1 ? left : Math.min(left, Math.max(1, step / each));
            added += taken * each;
            left -= taken;
        }
        return added;
    }

    private double onLine(double range) {
        if (range < lowest[lowest.length - 1]) {
            return 0;
        }
        int i = 0;
        while (range < lowest[i]) {
            i++;
        }
        return perCycle[i] * power(range, slopes[i]);
    }

    private static double power(double base, double exponent) {
        double cube = base * base * base;
        return exponent == 3 ? cube : exponent == 5 ? cube * base * base : Math.pow(base, exponent);
    }
}
