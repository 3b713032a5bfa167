package girderwatch.report.chart;

import static girderwatch.report.chart.PlotArea.number;
import static girderwatch.report.chart.PlotArea.pair;

import girderwatch.report.chart.AxisScale.Tick;
import girderwatch.report.chart.ChartSeries.Point;
import girderwatch.report.chart.ChartSeries.Shape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Lays out one chart, from the top: title, plot, axis label and legend. Used once. */
public final class ChartLayout {
    /**
     * The room for a chart.
     *
     * @param height of the plot alone
     * @param top the room above the plot, which takes the title if it is enough
     */
    public record Size(int width, int height, int top, int ticksAcross, int ticksUp) {
        static final Size FULL = new Size(760, 340, 44, 9, 8);
        public static final Size PAGE_WIDE = new Size(860, 170, 16, 9, 5);
        public static final Size HALF_PAGE = new Size(420, 170, 16, 6, 5);
    }

    private static final int TITLE_ROOM = 44;
    private static final int RIGHT = 30;
    private static final int ROW = 20;
    /** The mean width of a character at the size of the labels, generously. */
    private static final double LETTER = 7;

    private static final String INK = "#22262b";

    private final Size size;
    private final String title;
    private final List<ChartSeries> series;
    private final PlotArea plot;
    private final double left;
    private final StringBuilder out = new StringBuilder();

    ChartLayout(Size size, String title, Axis horizontal, Axis vertical, List<ChartSeries> series) {
        this.size = size;
        this.title = title;
        this.series = series;
        DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
        DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
        for (ChartSeries one : series) {
            for (Point point : one.points()) {
                if (horizontal.shows(point.x()) && (vertical.shows(point.y()) || one.isLimit())) {
                    xs.accept(point.x());
                }
                if (vertical.shows(point.y()) && (horizontal.shows(point.x()) || one.isLimit())) {
                    ys.accept(point.y());
                    if (one.shape() == Shape.BARS) {
                        ys.accept(vertical.shows(0) ? 0 : 0.9 * point.y());
                    }
                }
            }
        }
        AxisScale up = vertical.scale(ys, size.ticksUp());
        left = 42 + LETTER * longestLabel(up);
        AxisScale across = horizontal.scale(xs, size.ticksAcross());
        if (longestLabel(across) > 8) {
            across = horizontal.scale(xs, size.ticksAcross() * 2 / 3);
        }
        plot = new PlotArea(horizontal, across, size.width() - RIGHT - left, vertical, up, size.height());
    }

    String svg() {
        if (size.top() >= TITLE_ROOM) {
            text(left, 26, "font-size=\"15\" font-weight=\"600\"", shortened(title, 80));
        }
        out.append("<g transform=\"translate(" + pair(left, size.top()) + ")\">\n");
        grid();
        axisLabels();
        marks();
        limitNames();
        out.append("</g>\n");
        int height = legend(size.top() + size.height() + 66);
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"" + size.width() + "\" height=\""
                + height
                + "\" viewBox=\"0 0 " + size.width() + " " + height + "\" font-size=\"12\" fill=\"" + INK
                + "\" font-family=\"system-ui, Helvetica, Arial, sans-serif\">\n<title>" + escape(title)
                + "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n" + out + "</svg>\n";
    }

    private void grid() {
        StringBuilder major = new StringBuilder();
        StringBuilder minor = new StringBuilder();
        for (Tick tick : plot.across().ticks()) {
            double x = plot.x(tick.value());
            (tick.label().isEmpty() ? minor : major).append("M" + pair(x, 0) + "V" + size.height());
            text(x, size.height() + 18, "text-anchor=\"middle\"", tick.label());
        }
        for (Tick tick : plot.up().ticks()) {
            double y = plot.y(tick.value());
            (tick.label().isEmpty() ? minor : major).append("M" + pair(0, y) + "H" + number(plot.width()));
            text(-8, y + 4, "text-anchor=\"end\"", tick.label());
        }
        path(minor.toString(), "fill=\"none\" stroke=\"#f0f2f4\"");
        path(major.toString(), "fill=\"none\" stroke=\"#d9dde2\"");
        path("M0 0V" + size.height() + "H" + number(plot.width()), "fill=\"none\" stroke=\"#6a717a\"");
    }

    private void axisLabels() {
        String centred = "text-anchor=\"middle\" font-size=\"13\"";
        text(
                plot.width() / 2,
                size.height() + 40,
                centred,
                shortened(plot.horizontal().label(), 90));
        String upright = centred + " transform=\"rotate(-90)\"";
        text(-size.height() / 2.0, 20 - left, upright, shortened(plot.vertical().label(), 56));
    }

    /** An inner {@code svg} cuts lines off at the frame, which a clip path could do only with an id. */
    private void marks() {
        String box = pair(plot.width() + 2, size.height() + 2);
        out.append("<svg x=\"-1\" y=\"-1\" width=\"" + number(plot.width() + 2) + "\" height=\"" + (size.height() + 2)
                + "\" viewBox=\"-1 -1 " + box + "\" overflow=\"hidden\">\n");
        int empty = out.length();
        series.stream()
                .filter(one -> one.shape() != Shape.POINTS)
                .sorted(Comparator.comparing(ChartSeries::shape))
                .forEach(one -> path(plot.path(one), one.paint()));
        int lines = out.length() - empty;
        out.append("</svg>\n");
        empty = out.length();
        series.stream().filter(one -> one.shape() == Shape.POINTS).forEach(one -> path(plot.path(one), one.paint()));
        if (lines == 0 && out.length() == empty) {
            text(plot.width() / 2, size.height() / 2.0, "text-anchor=\"middle\" font-size=\"14\"", "No data");
        }
    }

    private void limitNames() {
        String halo = "fill=\"#a4161a\" stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\" text-anchor=";
        List<Double> taken = new ArrayList<>();
        for (ChartSeries one : series) {
            if (!one.isLimit() || plot.path(one).isEmpty()) {
                continue;
            }
            Point at = one.points().get(0);
            boolean level = one.shape() == Shape.Y_LIMIT;
            double x = level ? plot.width() : plot.x(at.x());
            double y = level ? plot.y(at.y()) - 5 : 14;
            while (crowded(taken, y)) {
                y += 18;
            }
            taken.add(y);
            boolean before = x > plot.width() / 2;
            text(x + (before ? -5 : 5), y, halo + (before ? "\"end\"" : "\"start\""), shortened(one.name(), 48));
        }
    }

    private static boolean crowded(List<Double> taken, double y) {
        return taken.stream().anyMatch(other -> Math.abs(other - y) < 13);
    }

    /** Draws the legend in rows from this height, and gives the height of the whole chart. */
    private int legend(int top) {
        double x = left;
        int y = top;
        for (ChartSeries one : series) {
            if (one.isLimit() || one.name().isEmpty()) {
                continue;
            }
            String name = shortened(one.name(), 84);
            double width = 58 + LETTER * name.length();
            if (x > left && x + width > size.width()) {
                x = left;
                y += ROW;
            }
            String sample = switch (one.shape()) {
                case POINTS -> "M" + pair(x + 24, y - 4) + one.marker();
                case BAND, BARS -> "M" + pair(x + 10, y - 10) + "h22v12h-22z";
                default -> "M" + pair(x, y - 4) + "h32";
            };
            path(sample, one.paint());
            text(x + 39, y, "", name);
            x += width;
        }
        return x > left ? y + 16 : top - 12;
    }

    private void path(String data, String paint) {
        if (!data.isEmpty()) {
            out.append("<path " + paint + " d=\"" + data + "\"/>\n");
        }
    }

    private void text(double x, double y, String attributes, String words) {
        if (!words.isEmpty()) {
            out.append(("<text x=\"" + number(x) + "\" y=\"" + number(y) + "\" " + attributes).strip());
            out.append(">" + escape(words) + "</text>\n");
        }
    }

    private static int longestLabel(AxisScale scale) {
        return scale.ticks().stream()
                .mapToInt(tick -> tick.label().length())
                .max()
                .orElse(1);
    }

    private static String shortened(String words, int most) {
        return words.codePointCount(0, words.length()) <= most
                ? words
                : words.substring(0, words.offsetByCodePoints(0, most - 1)) + "…";
    }

    /** Also replaces what XML cannot hold at all: control characters and broken surrogates. */
    private static String escape(String words) {
        StringBuilder text = new StringBuilder();
        words.codePoints().forEach(c -> {
            if ("<>&\"'".indexOf(c) >= 0) {
                text.append("&#").append(c).append(';');
            } else {
                boolean illegal = c < ' ' || (c >= 0xD800 && c <= 0xDFFF) || c == 0xFFFE || c == 0xFFFF;
                text.appendCodePoint(illegal ? ' ' : c);
            }
        });
        return text.toString();
    }
}
