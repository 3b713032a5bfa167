package girderwatch.traffic;

import static girderwatch.units.Units.FOOT;
import static girderwatch.units.Units.INCH;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * One of several equal girders that share each axle equally: a simple span, or a beam that is
 * continuous over several.
 *
 * @param spans in mm
 * @param sectionModulus of one girder at the gauges' fibre, in mm³
 * @param sections the stretches where the modulus is another; they change the stress there, and not how a continuous beam shares its moments
 */
public record GirderModel(List<Double> spans, int girders, double sectionModulus, List<Section> sections) {
    /** The riveted girder of Kafie-Martinez (2017). */
    public static final GirderModel EXAMPLE = new GirderModel(List.of(55.5 * FOOT), 2, 2641.04 * INCH * INCH * INCH);

    private static final int MAX_SPANS = 12;
    private static final int POINTS_PER_SPAN = 100;

    /** In mm: stations that are typed in different units may differ by so much. */
    private static final double SAME_PLACE = 0.1;

    /** A stretch with a section modulus of its own. */
    public record Section(double from, double to, double sectionModulus) {}

    public GirderModel(List<Double> spans, int girders, double sectionModulus) {
        this(spans, girders, sectionModulus, List.of());
    }

    public GirderModel {
        sections = List.copyOf(sections);
        spans = List.copyOf(spans);
        if (spans.isEmpty() || spans.size() > MAX_SPANS) {
            throw new IllegalArgumentException("a girder has 1 to " + MAX_SPANS + " spans");
        }
        if (!spans.stream().allMatch(span -> span >= 300 && span <= 1e6)) {
            throw new IllegalArgumentException("a span is from 0.3 to 1000 m long");
        }
        if (girders < 1 || !(sectionModulus > 0)) {
            throw new IllegalArgumentException("there must be at least one girder, with a section modulus above zero");
        }
    }

    /** With one more stretch of another section. */
    public GirderModel with(Section section) {
        if (!(section.from >= 0 && section.from < section.to && section.to <= length() + SAME_PLACE)) {
            throw new IllegalArgumentException("'from' must be before 'to', and both on the girder");
        }
        if (sections.stream()
                .anyMatch(other -> Math.min(other.to, section.to) - Math.max(other.from, section.from) > SAME_PLACE)) {
            throw new IllegalArgumentException("it overlaps an earlier section");
        }
        return new GirderModel(
                spans,
                girders,
                sectionModulus,
                Stream.concat(sections.stream(), Stream.of(section)).toList());
    }

    /** Where two sections meet, as at the end of a cover plate, the weaker counts. */
    public double sectionModulusAt(double station) {
        return Math.min(modulusWithin(station - SAME_PLACE), modulusWithin(station + SAME_PLACE));
    }

    private double modulusWithin(double station) {
        double inside = Math.max(0, Math.min(length() - SAME_PLACE, station));
        return sections.stream()
                .filter(section -> inside >= section.from - SAME_PLACE / 2 && inside < section.to + SAME_PLACE / 2)
                .mapToDouble(Section::sectionModulus)
                .min()
                .orElse(sectionModulus);
    }

    public double length() {
        return support(spans.size());
    }

    /** The length that the codes' impact formulas take. */
    public double meanSpan() {
        return length() / spans.size();
    }

    /** The middle of the first span. */
    public double midspan() {
        return spans.get(0) / 2;
    }

    /** The bending stress at a station, with tension in the bottom fibre positive. */
    public InfluenceLine line(double station) {
        if (!(station > 0 && station < length())) {
            throw new IllegalArgumentException("the gauge must lie between the ends of the girder");
        }
        double perMoment = 1 / (girders * sectionModulusAt(station));
        if (spans.size() == 1) {
            return InfluenceLine.triangle(0, station, length(), station * (1 - station / length()) * perMoment);
        }
        DoubleStream.Builder points = DoubleStream.builder().add(station).add(length());
        for (int span = 0; span < spans.size(); span++) {
            for (int i = 0; i < POINTS_PER_SPAN; i++) {
                points.add(support(span) + spans.get(span) * i / POINTS_PER_SPAN);
            }
        }
        double[] positions = points.build().sorted().distinct().toArray();
        double[] weights = supportWeights(station);
        double[] ordinates = new double[positions.length];
        for (int i = 1; i < positions.length - 1; i++) {
            ordinates[i] = moment(station, positions[i], weights) * perMoment;
        }
        return InfluenceLine.through(positions, ordinates);
    }

    /** The free moment of the station's span, plus what the moments over the supports add. */
    private double moment(double station, double load, double[] weights) {
        int span = spanAt(load);
        double length = spans.get(span);
        double a = load - support(span);
        double b = length - a;
        double x = station - support(span);
        double free = span == spanAt(station) ? Math.min(a * (length - x), x * b) / length : 0;
        return free - a * b / length * (weights[span] * (length + b) + weights[span + 1] * (length + a));
    }

    /**
     * How much the load term of each support's three-moment equation (Clapeyron) adds to the moment at the station. The
     * equations are symmetric, so one solution serves every position of the load.
     */
    private double[] supportWeights(double station) {
        int inner = spans.size() - 1;
        RealMatrix equations = new Array2DRowRealMatrix(inner, inner);
        for (int i = 0; i < inner; i++) {
            equations.setEntry(i, i, 2 * (spans.get(i) + spans.get(i + 1)));
            if (i > 0) {
                equations.setEntry(i, i - 1, spans.get(i));
                equations.setEntry(i - 1, i, spans.get(i));
            }
        }
        int span = spanAt(station);
        double[] shares = new double[inner + 2];
        shares[span + 1] = (station - support(span)) / spans.get(span);
        shares[span] = 1 - shares[span + 1];
        double[] solved = new LUDecomposition(equations)
                .getSolver()
                .solve(new ArrayRealVector(shares, 1, inner))
                .toArray();
        double[] weights = new double[inner + 2];
        System.arraycopy(solved, 0, weights, 1, inner);
        return weights;
    }

    private int spanAt(double position) {
        int span = 0;
        while (span < spans.size() - 1 && position >= support(span + 1)) {
            span++;
        }
        return span;
    }

    private double support(int index) {
        double position = 0;
        for (int i = 0; i < index; i++) {
            position += spans.get(i);
        }
        return position;
    }
}
