package girderwatch.report.chart;

import java.util.DoubleSummaryStatistics;

/** What one side of a {@link Chart} shows. It spans the data, out to round numbers, unless an end is fixed. Immutable. */
public final class Axis {
    private enum Kind {
        LINEAR,
        LOG,
        TIME
    }

    /** Larger values are left out like infinities, so that no span overflows. */
    private static final double LARGEST = 1e150;

    private final String label;
    private final Kind kind;
    private final double from;
    private final double to;
    private final double included;

    private Axis(String label, Kind kind, double from, double to, double included) {
        this.label = label;
        this.kind = kind;
        this.from = from;
        this.to = to;
        this.included = included;
    }

    public static Axis linear(String label) {
        return new Axis(label, Kind.LINEAR, Double.NaN, Double.NaN, Double.NaN);
    }

    /** A logarithmic axis. Values of zero or less are left out. */
    public static Axis log(String label) {
        return new Axis(label, Kind.LOG, Double.NaN, Double.NaN, Double.NaN);
    }

    /** An axis of seconds since 1970, marked with dates in UTC. */
    public static Axis time(String label) {
        return new Axis(label, Kind.TIME, Double.NaN, Double.NaN, Double.NaN);
    }

    /** Fixes the lower end. What lies beyond is cut off. */
    public Axis from(double value) {
        return new Axis(label, kind, value, to, included);
    }

    /** Fixes the upper end. What lies beyond is cut off. */
    public Axis to(double value) {
        return new Axis(label, kind, from, value, included);
    }

    /** Reaches at least this value, such as zero, whatever the data. */
    public Axis including(double value) {
        return new Axis(label, kind, from, to, value);
    }

    String label() {
        return label;
    }

    boolean shows(double value) {
        return Math.abs(value) < LARGEST && (kind != Kind.LOG || value > 1 / LARGEST);
    }

    /** The ends and ticks for this data, with about so many labelled ticks at most. */
    AxisScale scale(DoubleSummaryStatistics data, int ticks) {
        if (shows(included)) {
            data.accept(included);
        }
        double some = shows(from) ? from : shows(to) ? to : kind == Kind.LOG ? 1 : 0;
        double low = shows(from) ? from : data.getCount() > 0 ? data.getMin() : some;
        double high = shows(to) ? to : data.getCount() > 0 ? data.getMax() : some;
        if (high - low <= 1e-9 * Math.abs(high) + 1 / LARGEST) {
            double at = shows(from) ? low : high;
            double room = kind == Kind.TIME
                    ? Math.max(3600, 1e-6 * Math.abs(at))
                    : Math.abs(at) > 1 / LARGEST ? Math.abs(at) / 2 : 1;
            low = shows(from) || (at == 0 && !shows(to)) ? at : at - room;
            high = shows(to) && !shows(from) ? at : at + room;
        }
        return switch (kind) {
            case LINEAR -> AxisScale.linear(low, high, shows(from), shows(to), ticks);
            case LOG -> AxisScale.log(low, high, shows(from), shows(to), ticks);
            case TIME -> AxisScale.time(low, high, ticks);
        };
    }
}
