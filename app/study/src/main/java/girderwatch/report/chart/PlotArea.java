package girderwatch.report.chart;

import girderwatch.report.chart.ChartSeries.Point;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The framed area of a chart: turns series into path data, measured from its top left corner. */
record PlotArea(Axis horizontal, AxisScale across, double width, Axis vertical, AxisScale up, double height) {
    /** Keeps far-off points within what a renderer's single precision can clip. */
    private static final double FARTHEST = 1000;

    double x(double value) {
        return width * Math.max(-FARTHEST, Math.min(FARTHEST, across.share(value)));
    }

    double y(double value) {
        return height * (1 - Math.max(-FARTHEST, Math.min(FARTHEST, up.share(value))));
    }

    /** The series as path data; empty if none of it can be shown. */
    String path(ChartSeries series) {
        List<Point> points = series.points();
        return switch (series.shape()) {
            case LINE -> line(points);
            case POINTS -> markers(points, series.marker());
            case BARS -> bars(points);
            case BAND -> band(points);
            case X_LIMIT -> {
                double x = horizontal.shows(points.get(0).x()) ? x(points.get(0).x()) : -1;
                yield x < -0.5 || x > width + 0.5 ? "" : "M" + pair(x, 0) + "V" + number(height);
            }
            case Y_LIMIT -> {
                double y = vertical.shows(points.get(0).y()) ? y(points.get(0).y()) : -1;
                yield y < -0.5 || y > height + 0.5 ? "" : "M" + pair(0, y) + "H" + number(width);
            }
        };
    }

    private boolean shows(Point point) {
        return horizontal.shows(point.x()) && vertical.shows(point.y());
    }

    private Point place(Point point) {
        return new Point(x(point.x()), y(point.y()));
    }

    private String line(List<Point> points) {
        StringBuilder path = new StringBuilder();
        List<Point> run = new ArrayList<>();
        for (int i = 0; i <= points.size(); i++) {
            if (i < points.size() && shows(points.get(i))) {
                run.add(place(points.get(i)));
            } else if (!run.isEmpty()) {
                path.append(polyline(run)).append(run.size() == 1 ? "m-1.5 0h3" : "");
                run.clear();
            }
        }
        return path.toString();
    }

    /** Of the points that follow each other within one column of pixels, keeps the ends and the extremes. */
    private static String polyline(List<Point> run) {
        StringBuilder path = new StringBuilder();
        int first = 0;
        while (first < run.size()) {
            int last = first;
            int top = first;
            int bottom = first;
            while (last + 1 < run.size()
                    && Math.floor(run.get(last + 1).x())
                            == Math.floor(run.get(first).x())) {
                last++;
                top = run.get(last).y() < run.get(top).y() ? last : top;
                bottom = run.get(last).y() > run.get(bottom).y() ? last : bottom;
            }
            for (int i = first; i <= last; i++) {
                if (i == first || i == last || i == top || i == bottom) {
                    path.append(i == 0 ? 'M' : 'L')
                            .append(pair(run.get(i).x(), run.get(i).y()));
                }
            }
            first = last + 1;
        }
        return path.toString();
    }

    private String markers(List<Point> points, String marker) {
        double grain = points.size() > 2000 ? 4 : 0.1;
        Set<String> places = new LinkedHashSet<>();
        for (Point point : points) {
            if (shows(point)) {
                Point at = place(point);
                if (at.x() > -0.5 && at.x() < width + 0.5 && at.y() > -0.5 && at.y() < height + 0.5) {
                    places.add(
                            "M" + pair(Math.rint(at.x() / grain) * grain, Math.rint(at.y() / grain) * grain) + marker);
                }
            }
        }
        return String.join("", places);
    }

    private String bars(List<Point> corners) {
        StringBuilder path = new StringBuilder();
        int count = corners.size() / 2;
        String base = number(vertical.shows(0) ? y(0) : height);
        for (int i = 0; i < count; i++) {
            Point right = corners.get(count + i);
            if (shows(right) && !Double.isNaN(corners.get(i).x()) && right.y() != 0) {
                double left =
                        horizontal.shows(corners.get(i).x()) ? x(corners.get(i).x()) : 0;
                path.append("M" + number(left) + " " + base + "V" + number(y(right.y())));
                path.append("H" + number(x(right.x())) + "V" + base + "z");
            }
        }
        return path.toString();
    }

    private String band(List<Point> edges) {
        StringBuilder path = new StringBuilder();
        int count = edges.size() / 2;
        List<Point> outline = new ArrayList<>();
        List<Point> upper = new ArrayList<>();
        for (int i = 0; i <= count; i++) {
            if (i < count && shows(edges.get(i)) && shows(edges.get(count + i))) {
                outline.add(place(edges.get(i)));
                upper.add(place(edges.get(count + i)));
            } else if (!outline.isEmpty()) {
                while (!upper.isEmpty()) {
                    outline.add(upper.remove(upper.size() - 1));
                }
                path.append(polyline(outline)).append('z');
                outline.clear();
            }
        }
        return path.toString();
    }

    static String pair(double x, double y) {
        return number(x) + " " + number(y);
    }

    /** To a tenth of a pixel. */
    static String number(double value) {
        long tenths = Math.round(value * 10);
        return tenths % 10 == 0 ? String.valueOf(tenths / 10) : String.valueOf((double) tenths / 10);
    }
}
