package girderwatch.signal.filter;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.state.WorkingValues;
import java.util.ArrayList;
import java.util.List;

/**
 * A fourth-order Butterworth low-pass and a notch with Q = 5, either or both.
 *
 * <p>They are second-order sections by the bilinear transform, warped so that the cut-off and the notch are exact. Each
 * passes a constant unchanged, and starts as if its first sample had always been there.
 */
final class LowPassAndNotch {
    private static final double NOTCH_Q = 5;
    /** More rejected samples than these in a row make the filter's memory worthless. */
    private static final int MAX_BRIDGED = 3;

    private final Section[] sections;
    private int skipped = MAX_BRIDGED + 1;

    LowPassAndNotch(ChannelSpec.Filters filters, double rateHz) {
        List<Section> list = new ArrayList<>();
        if (filters.notchHz() > 0) {
            double angle = 2 * Math.PI * filters.notchHz() / rateHz;
            list.add(new Section(1, -2 * Math.cos(angle), angle, NOTCH_Q));
        }
        if (filters.lowPassHz() > 0) {
            double angle = 2 * Math.PI * filters.lowPassHz() / rateHz;
            double b1 = 1 - Math.cos(angle);
            list.add(new Section(b1 / 2, b1, angle, 0.5 / Math.cos(Math.PI / 8)));
            list.add(new Section(b1 / 2, b1, angle, 0.5 / Math.cos(3 * Math.PI / 8)));
        }
        sections = list.toArray(Section[]::new);
    }

    boolean active() {
        return sections.length > 0;
    }

    /** Filters in place; NaN stays. */
    void run(double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            double value = x[i];
            if (Double.isNaN(value)) {
                skipped = Math.min(skipped + 1, MAX_BRIDGED + 1);
                continue;
            }
            for (Section section : sections) {
                if (skipped > MAX_BRIDGED) {
                    section.settleAt(value);
                }
                value = section.next(value);
            }
            skipped = 0;
            x[i] = value;
        }
    }

    void forget() {
        skipped = MAX_BRIDGED + 1;
    }

    void keep(WorkingValues values) {
        skipped = values.group("filter").keep("skipped", skipped);
        for (int s = 0; s < sections.length; s++) {
            sections[s].first = values.group("filter_section_" + (s + 1)).keep("first", sections[s].first);
            sections[s].second = values.keep("second", sections[s].second);
        }
    }

    /** Transposed direct form II, with a symmetric numerator. */
    private static final class Section {
        /** Keeps a decay toward zero out of the subnormal numbers, which are many times slower. */
        private static final double FLOOR = 1e-30;

        private final double b0;
        private final double b1;
        private final double a1;
        private final double a2;
        private double first;
        private double second;

        Section(double b0, double b1, double angle, double q) {
            double alpha = Math.sin(angle) / (2 * q);
            this.b0 = b0 / (1 + alpha);
            this.b1 = b1 / (1 + alpha);
            a1 = -2 * Math.cos(angle) / (1 + alpha);
            a2 = (1 - alpha) / (1 + alpha);
        }

        void settleAt(double value) {
            second = (b0 - a2) * value;
            first = (b1 - a1) * value + second;
        }

        double next(double value) {
            double result = b0 * value + first;
            first = b1 * value - a1 * result + second;
            second = b0 * value - a2 * result + FLOOR;
            return result;
        }
    }
}
