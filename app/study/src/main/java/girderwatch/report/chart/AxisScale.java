package girderwatch.report.chart;

import girderwatch.report.page.ReportText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** An axis fitted to its data: the two ends, and ticks at round values. */
record AxisScale(boolean logarithmic, double low, double high, List<Tick> ticks) {
    /** A grid line. A minor one has an empty label. */
    record Tick(double value, String label) {}

    private static final double SLACK = 1e-9;
    private static final long DAY = Duration.ofDays(1).toSeconds();
    private static final long[] CLOCK_STEPS = {
        1, 2, 5, 15, 30, 60, 120, 300, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, DAY, 2 * DAY, 7 * DAY, 14 * DAY
    };

    /** How far along the axis a value lies: 0 at the low end, 1 at the high one. */
    double share(double value) {
        return logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    }

    static AxisScale linear(double low, double high, boolean lowFixed, boolean highFixed, int most) {
        BigDecimal step = roundStep((high - low) / most);
        double size = step.doubleValue();
        long first = (long) (lowFixed ? Math.ceil(low / size - SLACK) : Math.floor(low / size + SLACK));
        long last = (long) (highFixed ? Math.floor(high / size + SLACK) : Math.ceil(high / size - SLACK));
        double largest = Math.max(Math.abs(low), Math.abs(high));
        List<Tick> ticks = new ArrayList<>();
        for (long i = first; i <= last; i++) {
            BigDecimal value = step.multiply(BigDecimal.valueOf(i));
            ticks.add(new Tick(value.doubleValue(), label(value, largest >= 1e6 || largest < 1e-3)));
        }
        return new AxisScale(false, lowFixed ? low : first * size, highFixed ? high : last * size, ticks);
    }

    static AxisScale log(double low, double high, boolean lowFixed, boolean highFixed, int most) {
        double decades = Math.log10(high / low);
        if (decades < 0.5) {
            AxisScale even = linear(low, high, lowFixed, highFixed, most);
            return new AxisScale(true, even.low > 0 ? even.low : low, even.high, even.ticks);
        }
        boolean fine = decades * 3 <= most;
        int every = (int) Math.ceil(decades / (most + 2));
        List<Tick> all = new ArrayList<>();
        for (int power = (int) Math.floor(Math.log10(low)) - every; power <= Math.log10(high) + every + 1; power++) {
            for (int digit = 1; digit <= (decades <= 8 ? 9 : 1); digit++) {
                BigDecimal value = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
                boolean named = digit == 1 ? power % every == 0 : fine && (digit == 2 || digit == 5);
                all.add(new Tick(value.doubleValue(), named ? label(value, high > 1e4 || low < 1e-3) : ""));
            }
        }
        double[] named = all.stream()
                .filter(tick -> !tick.label.isEmpty())
                .mapToDouble(Tick::value)
                .toArray();
        double from = low;
        double to = high;
        for (int i = 0; i < named.length; i++) {
            from = !lowFixed && named[i] <= low * (1 + SLACK) ? named[i] : from;
            to = !highFixed && named[named.length - 1 - i] >= high * (1 - SLACK) ? named[named.length - 1 - i] : to;
        }
        AxisScale scale = new AxisScale(true, from, to, List.of());
        all.removeIf(tick -> Math.abs(scale.share(tick.value) - 0.5) > 0.5 + SLACK);
        return new AxisScale(true, from, to, all);
    }

    static AxisScale time(double low, double high, int most) {
        if (Math.max(Math.abs(low), Math.abs(high)) > 1e15) {
            return linear(low, high, true, true, most);
        }
        double least = (high - low) / most;
        List<Tick> ticks = new ArrayList<>();
        for (long step : CLOCK_STEPS) {
            if (step >= least) {
                for (long at = (long) Math.ceil(low / step) * step; at <= high; at += step) {
                    String day = ticks.isEmpty() ? "d MMM uuuu" : "d MMM";
                    String clock = (ticks.isEmpty() ? "d MMM " : "") + (step < 60 ? "HH:mm:ss" : "HH:mm");
                    ticks.add(date(at, at % DAY == 0 ? day : clock));
                }
                return new AxisScale(false, low, high, ticks);
            }
        }
        double wanted = least / (30.44 * (double) DAY);
        long months = wanted <= 3 ? (long) Math.ceil(wanted) : wanted <= 6 ? 6 : 12;
        months *= wanted > 12 ? roundStep(wanted / 12).longValue() : 1;
        long year = Instant.ofEpochSecond((long) low).atOffset(ZoneOffset.UTC).getYear();
        for (long month = Math.floorDiv(year * 12, months) * months; ; month += months) {
            long at = LocalDate.of(0, 1, 1).plusMonths(month).toEpochDay() * DAY;
            if (at > high) {
                return new AxisScale(false, low, high, ticks);
            } else if (at >= low) {
                ticks.add(date(at, months < 12 ? "MMM uuuu" : "uuuu"));
            }
        }
    }

    private static Tick date(long second, String pattern) {
        var time = Instant.ofEpochSecond(second).atOffset(ZoneOffset.UTC);
        return new Tick(
                (double) second,
                DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(time));
    }

    /** The least of 1, 2 or 5 times a power of ten that is not below this. */
    private static BigDecimal roundStep(double least) {
        int power = (int) Math.floor(Math.log10(least));
        double digits = least / Math.pow(10, power) - SLACK;
        return BigDecimal.valueOf(digits <= 1 ? 1 : digits <= 2 ? 2 : digits <= 5 ? 5 : 10)
                .scaleByPowerOfTen(power);
    }

    private static String label(BigDecimal exact, boolean powers) {
        BigDecimal value = exact.round(MathContext.DECIMAL64).stripTrailingZeros();
        int power = value.precision() - value.scale() - 1;
        if (!powers || value.signum() == 0 || power == 0 || power == 1) {
            return value.toPlainString().replace('-', '−');
        }
        String digits = value.scaleByPowerOfTen(-power).toPlainString().replace('-', '−');
        return (digits.equals("1") ? "" : digits + "×") + ReportText.powerOfTen(power);
    }
}
