package girderwatch.report.chart;

import java.util.List;

/**
 * One named thing on a chart. A band lists its lower edge and then its upper one; bars, their left corners and then their right.
 *
 * @param colour its place among all the series that take a colour
 * @param variant its place among those of its own shape, which picks the dashes or the marker
 */
record ChartSeries(Shape shape, String name, List<Point> points, int colour, int variant) {
    record Point(double x, double y) {}

    /** In the order of drawing, from the back. */
    enum Shape {
        BAND,
        BARS,
        X_LIMIT,
        Y_LIMIT,
        LINE,
        POINTS
    }

    /** Dark enough for white paper, and apart under the common kinds of colour blindness. */
    private static final List<String> COLOURS =
            List.of("#0b62a4", "#c8500a", "#0a7d5c", "#9c3f87", "#8a6d00", "#3b3f46", "#2a8fbd");

    private static final List<String> DASHES =
            List.of("none", "9 4", "2 3", "11 3 2 3", "5 5", "11 3 2 3 2 3", "17 5", "2 7");

    private static final List<String> MARKERS = List.of(
            "m-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0z",
            "m0-4.8l4.4 7.8h-8.8z",
            "m-3.3-3.3h6.6v6.6h-6.6z",
            "m0-4.8l4.8 4.8l-4.8 4.8l-4.8-4.8z",
            "m-3.6-3.6l7.2 7.2m0-7.2l-7.2 7.2",
            "m0 4.8l4.4-7.8h-8.8z");

    boolean isLimit() {
        return shape == Shape.X_LIMIT || shape == Shape.Y_LIMIT;
    }

    /** The path of one marker, relative to its centre. */
    String marker() {
        return MARKERS.get(variant % MARKERS.size());
    }

    /** The presentation attributes of its path. */
    String paint() {
        String ink = COLOURS.get(colour % COLOURS.size());
        String dashes = DASHES.get(variant % DASHES.size());
        return switch (shape) {
            case BAND -> paint(ink, 0.14, ink, 0.5, dashes);
            case BARS -> paint(ink, 0.4, ink, 1, dashes);
            case X_LIMIT, Y_LIMIT -> paint("none", 0, "#a4161a", 1.2, "6 3");
            case LINE -> paint("none", 0, ink, 2, dashes);
            case POINTS -> paint(ink, variant % 2 == 0 ? 0.6 : 0, ink, 1.3, "none");
        };
    }

    private static String paint(String fill, double opacity, String stroke, double width, String dashes) {
        return "fill=\"" + fill + "\" fill-opacity=\"" + opacity + "\" stroke=\"" + stroke + "\" stroke-width=\""
                + width + "\" stroke-dasharray=\"" + dashes + "\" stroke-linejoin=\"round\"";
    }
}
