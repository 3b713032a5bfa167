package girderwatch.report.chart;

import static java.nio.charset.StandardCharsets.US_ASCII;

import girderwatch.common.InputException;
import girderwatch.common.OutputFile;
import girderwatch.report.chart.ChartSeries.Point;
import girderwatch.report.chart.ChartSeries.Shape;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A chart as SVG, for a file of its own or inside a page. It holds no style, script, id or link, so any number of them
 * can be inlined under a strict content security policy. Series differ by dashes or markers as well as by colour, and
 * one with an empty name stays out of the legend. A value that an axis cannot show, such as NaN, breaks a line. Long
 * series are thinned to what the eye can see, with their peaks kept. For one thread at a time.
 */
public final class Chart {
    private final String title;
    private final Axis horizontal;
    private final Axis vertical;
    private final List<ChartSeries> series = new ArrayList<>();

    public Chart(String title, Axis horizontal, Axis vertical) {
        this.title = title;
        this.horizontal = horizontal;
        this.vertical = vertical;
    }

    public Chart line(String name, double[] x, double[] y) {
        return add(Shape.LINE, name, pairs(x, y));
    }

    public Chart points(String name, double[] x, double[] y) {
        return add(Shape.POINTS, name, pairs(x, y));
    }

    /** A histogram: bar i stands between {@code from[i]} and {@code to[i]}. */
    public Chart bars(String name, double[] from, double[] to, double[] height) {
        List<Point> corners = pairs(from, height);
        corners.addAll(pairs(to, height));
        return add(Shape.BARS, name, corners);
    }

    /** The area between two lines, in the colour of the series that is added next. */
    public Chart band(String name, double[] x, double[] low, double[] high) {
        List<Point> edges = pairs(x, low);
        edges.addAll(pairs(x, high));
        return add(Shape.BAND, name, edges);
    }

    /** A level line across the chart, with its name beside it. */
    public Chart limitY(String name, double y) {
        return add(Shape.Y_LIMIT, name, List.of(new Point(Double.NaN, y)));
    }

    /** An upright line across the chart, with its name beside it. */
    public Chart limitX(String name, double x) {
        return add(Shape.X_LIMIT, name, List.of(new Point(x, Double.NaN)));
    }

    /** One {@code svg} element, 760 units wide. */
    public String svg() {
        return svg(ChartLayout.Size.FULL);
    }

    public String svg(ChartLayout.Size size) {
        return new ChartLayout(size, title, horizontal, vertical, series).svg();
    }

    /** Writes the chart, but never over another kind of file, such as the record that it was drawn from. */
    public void write(Path file) {
        if (holdsSomethingElse(file)) {
            throw InputException.in(file, "exists and is not an SVG chart, so it is not replaced");
        }
        OutputFile.write(file, svg());
    }

    private static boolean holdsSomethingElse(Path file) {
        if (!Files.isRegularFile(file)
                || file.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return !"<svg".startsWith(new String(in.readNBytes(4), US_ASCII));
        } catch (IOException e) {
            throw OutputFile.failure(file, e);
        }
    }

    private Chart add(Shape shape, String name, List<Point> points) {
        long colour = series.stream()
                .filter(other -> !other.isLimit() && (other.shape() != Shape.BAND))
                .count();
        long variant = series.stream().filter(other -> other.shape() == shape).count();
        series.add(new ChartSeries(shape, name, points, (int) colour, (int) variant));
        return this;
    }

    private static List<Point> pairs(double[] x, double[] y) {
        if (x.length != y.length) {
            throw new IllegalArgumentException(x.length + " values of x do not pair with " + y.length + " of y");
        }
        List<Point> points = new ArrayList<>(x.length);
        for (int i = 0; i < x.length; i++) {
            points.add(new Point(x[i], y[i]));
        }
        return points;
    }
}
