package girderwatch.monitor.detail;

import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.commit.SavedSite.Day;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BiFunction;

/**
 * What a detail has met since the date of a visit that is entered late: the cycles that were measured, and the time that
 * was not. The cycles are those of the stored days. Of the day that holds the date, they are taken in the share of its
 * trains' damage that came after it.
 *
 * @param firstDay the first stored day with some of these cycles, if there is one
 * @param largestRangeMpa that of any train since
 */
record TrafficSince(
        OptionalLong firstDay,
        Spectrum cycles,
        double monitoredSeconds,
        double unmonitoredSeconds,
        double largestRangeMpa) {
    /** A time in which nothing was measured. */
    static TrafficSince unmeasured(Instant from, Instant to) {
        return new TrafficSince(OptionalLong.empty(), Spectrum.EMPTY, 0, Math.max(0, seconds(from, to)), 0);
    }

    /**
     * Reads it from the store.
     *
     * @param until the end of what has been counted
     * @param dated whether the stored days are a record's own dates
     * @param stored the cycles from one day up to another
     */
    static TrafficSince read(
            SavedSite saved,
            String detail,
            Instant date,
            Instant until,
            boolean dated,
            BiFunction<Long, Long, Spectrum> stored) {
        List<Day> days = saved.days(detail);
        if (!date.isBefore(until) || days.isEmpty()) {
            return unmeasured(date, until);
        }
        Instant from = days.stream()
                .map(Day::start)
                .filter(date::isAfter)
                .max(Instant::compareTo)
                .orElse(date);
        Instant to = days.stream()
                .map(Day::start)
                .filter(start -> !start.isBefore(date))
                .min(Instant::compareTo)
                .orElse(until);
        if (dated) {
            // Late files give a date several days, and each may reach past the visit.
            from = min(from, date.truncatedTo(ChronoUnit.DAYS));
        }
        double timeShare = from.isBefore(date) ? seconds(date, to) / seconds(from, to) : 0;
        double cycleShare = from.isBefore(date) ? damageShare(saved, detail, from, date, to, timeShare) : 0;

        List<Spectrum> parts = new ArrayList<>();
        OptionalLong firstDay = OptionalLong.empty();
        double monitored = 0;
        for (Day day : days) {
            boolean after = !day.start().isBefore(date);
            if (after || !day.start().isBefore(from)) {
                monitored += day.monitoredSeconds() * (after ? 1 : timeShare);
                if (after || cycleShare > 0) {
                    parts.add(stored.apply(day.number(), day.number() + 1).times(after ? 1 : cycleShare));
                    firstDay = firstDay.isPresent() ? firstDay : OptionalLong.of(day.number());
                }
            }
        }
        double span = seconds(date, until);
        monitored = Math.min(monitored, span);
        return new TrafficSince(
                firstDay,
                parts.stream().reduce(Spectrum.EMPTY, Spectrum::plus),
                monitored,
                span - monitored,
                saved.largestRange(detail, date));
    }

    /** With no more time unmonitored than this. Days hold their time only roughly, and the detail's own total is exact. */
    TrafficSince unmonitoredAtMost(double seconds) {
        double most = Math.min(unmonitoredSeconds, seconds);
        return new TrafficSince(firstDay, cycles, monitoredSeconds + unmonitoredSeconds - most, most, largestRangeMpa);
    }

    TrafficSince withRangeTimes(double scale) {
        return new TrafficSince(firstDay, cycles, monitoredSeconds, unmonitoredSeconds, scale * largestRangeMpa);
    }

    /** By the trains' damage, or their number where they did none, or else by the time. */
    private static double damageShare(
            SavedSite saved, String detail, Instant from, Instant date, Instant to, double otherwise) {
        double[] before = saved.trainDamages(detail, from, date);
        double[] after = saved.trainDamages(detail, date, to);
        double later = Arrays.stream(after).sum();
        double all = later + Arrays.stream(before).sum();
        int trains = before.length + after.length;
        return all > 0 ? later / all : trains > 0 ? (double) after.length / trains : otherwise;
    }

    private static Instant min(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }

    private static double seconds(Instant from, Instant to) {
        return Duration.between(from, to).toMillis() / 1e3;
    }
}
