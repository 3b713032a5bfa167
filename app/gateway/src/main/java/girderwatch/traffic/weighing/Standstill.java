package girderwatch.traffic.weighing;

import java.util.List;

/** Tells whether a train stood on the span, which would add to ∫ stress dt and not to its weight. */
final class Standstill {
    private static final double MIN_SECONDS = 1;
    private static final int PARTS = 8;
    private static final double LOADED_SHARE = 0.05;
    private static final double STEADY_SHARE = 0.005;
    /** A moving uniform load is steady too, but loads every gauge in proportion to its line's area. */
    private static final double UNIFORM_WITHIN = 0.015;

    private Standstill() {}

    /** Looks for a time, at least half of that in which an axle crosses, when every gauge was steady under load. */
    static boolean found(List<GaugeResponse> responses, double crossingSeconds) {
        if (responses.isEmpty()) {
            return false;
        }
        GaugeResponse first = responses.get(0);
        double part = Math.max(1, Math.max(MIN_SECONDS, crossingSeconds / 2) / first.secondsPerPoint() / PARTS);
        for (double from = 0; from + PARTS * part <= first.length(); from += part) {
            if (steady(responses, from, part) && loadedUnevenly(responses, from, from + PARTS * part)) {
                return true;
            }
        }
        return false;
    }

    private static boolean steady(List<GaugeResponse> responses, double from, double part) {
        for (GaugeResponse response : responses) {
            double mean = response.mean(from, from + PARTS * part);
            double tolerance = STEADY_SHARE * Math.abs(mean) + 2.5 * response.noise() / Math.sqrt(part);
            for (int i = 0; i < PARTS; i++) {
                if (Math.abs(response.mean(from + i * part, from + (i + 1) * part) - mean) > tolerance) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean loadedUnevenly(List<GaugeResponse> responses, double from, double to) {
        if (responses.stream().noneMatch(r -> Math.abs(r.mean(from, to)) > LOADED_SHARE * r.peak())) {
            return false;
        }
        var perLength = responses.stream()
                .filter(GaugeResponse::hasArea)
                .mapToDouble(r -> Math.abs(r.mean(from, to) / r.line().area()))
                .summaryStatistics();
        double noise = responses.stream()
                .filter(GaugeResponse::hasArea)
                .mapToDouble(r ->
                        r.noise() / Math.sqrt(to - from) / Math.abs(r.line().area()))
                .max()
                .orElse(0);
        return perLength.getCount() < 2
                || perLength.getMax() - perLength.getMin() > 2 * UNIFORM_WITHIN * perLength.getMax() + 5 * noise;
    }
}
