package girderwatch.monitor.detail;

import girderwatch.common.Stamp;
import girderwatch.monitor.clock.Clocks;
import girderwatch.monitor.forecast.DetailForecast;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Renews the details' forecasts on another thread, within a fiftieth of one core. Only the monitor's thread may call it.
 *
 * <p>A round that has taken a second ends early, and the next goes on with the following detail, so a large site's
 * work is spread evenly. At a start and after an inspection, all details are forecast at once, and the rest that follows is no
 * longer than after an ordinary round.
 */
public final class ForecastScheduler {
    private static final Logger LOG = LoggerFactory.getLogger(ForecastScheduler.class);
    private static final double SECONDS_AFTER_CHANGE = 2;
    private static final double SECONDS_WHEN_QUIET = 60;

    private static final double ROUND_SECONDS = 1;

    /** A rest lasts this many times as long as the round before it, unless a detail would then wait for over an hour. */
    private static final double REST_RATIO = 50;

    private static final double MAX_WAIT_SECONDS = 3600;

    private final List<SiteDetails.MonitoredDetail> details;
    private final Executor executor;
    private final Clocks clocks;

    private @Nullable CompletableFuture<Round> running;
    private long finishedNanos;
    private double restSeconds;
    private long revision = -1;
    private boolean urgent = true;

    /** The detail with which the next round begins. */
    private int next;

    /** How many details the next round copies. Copies that it would not reach would only fill the heap. */
    private int batchSize;

    /** How many details have had no forecast since the latest change. */
    private int outdated;

    /** What each detail's job has for its tracker, from {@link #next} on: a forecast, or word that it failed. */
    private record Round(List<Runnable> forecasts, double seconds, boolean urgent) {}

    public ForecastScheduler(List<SiteDetails.MonitoredDetail> details, Executor executor, Clocks clocks) {
        this.details = details;
        this.executor = executor;
        this.clocks = clocks;
    }

    /** Takes a finished round and starts one that is due. Says whether there are new forecasts. */
    public boolean poll(long presentRevision, Stamp now) {
        if (running != null) {
            return running.isDone() && take(running, now);
        }
        double rested = (clocks.nanos() - finishedNanos) / 1e9;
        outdated = urgent || presentRevision != revision ? details.size() : outdated;
        if (urgent || rested >= Math.max(restSeconds, outdated > 0 ? SECONDS_AFTER_CHANGE : SECONDS_WHEN_QUIET)) {
            List<Supplier<Runnable>> jobs = jobs(urgent ? details.size() : batchSize, now);
            boolean all = urgent;
            urgent = false;
            revision = presentRevision;
            running = CompletableFuture.supplyAsync(() -> inTurn(jobs, all), executor);
        }
        return false;
    }

    /** Drops the round under way, whose inputs are out of date, and starts another at the next poll. */
    public void hurry() {
        running = null;
        urgent = true;
    }

    /** Forecasts from the present state with all cores, and waits, when there are no samples to keep waiting. */
    public void renewNow(Stamp now) {
        urgent = false;
        List<Supplier<Runnable>> jobs = jobs(details.size(), now);
        take(CompletableFuture.supplyAsync(() -> sideBySide(jobs), Runnable::run), now);
    }

    private List<Supplier<Runnable>> jobs(int count, Stamp now) {
        return IntStream.range(0, count).mapToObj(i -> job(afterNext(i), now)).toList();
    }

    /** A forecast that fails must stop neither the counting, from which a later one can be made, nor the other details'. */
    private static Supplier<Runnable> job(SiteDetails.MonitoredDetail detail, Stamp now) {
        Supplier<DetailForecast> job = detail.tracker().forecastJob(now.time());
        return () -> {
            try {
                DetailForecast forecast = job.get();
                return () -> detail.tracker().apply(forecast);
            } catch (RuntimeException e) {
                LOG.error(
                        "The forecast of {} failed; counting goes on",
                        detail.spec().id(),
                        e);
                return () -> detail.tracker().forecastFailed(e);
            }
        };
    }

    private SiteDetails.MonitoredDetail afterNext(int steps) {
        return details.get((next + steps) % details.size());
    }

    private Round inTurn(List<Supplier<Runnable>> jobs, boolean all) {
        long start = clocks.nanos();
        List<Runnable> forecasts = new ArrayList<>();
        double seconds = 0;
        for (int i = 0; i < jobs.size() && (all || seconds < ROUND_SECONDS); i++) {
            forecasts.add(jobs.get(i).get());
            seconds = (clocks.nanos() - start) / 1e9;
        }
        return new Round(forecasts, seconds, all);
    }

    private Round sideBySide(List<Supplier<Runnable>> jobs) {
        long start = clocks.nanos();
        return new Round(jobs.parallelStream().map(Supplier::get).toList(), (clocks.nanos() - start) / 1e9, true);
    }

    private boolean take(CompletableFuture<Round> finished, Stamp now) {
        running = null;
        finishedNanos = clocks.nanos();
        Round round;
        try {
            round = finished.join();
        } catch (CompletionException e) {
            // Such as running out of memory, which another try would soon repeat.
            LOG.error("The forecasts failed; counting goes on", e.getCause());
            restSeconds = MAX_WAIT_SECONDS;
            batchSize = details.size();
            details.forEach(detail -> detail.tracker().forecastFailed(Objects.requireNonNullElse(e.getCause(), e)));
            return true;
        }
        int done = round.forecasts().size();
        for (int i = 0; i < done; i++) {
            round.forecasts().get(i).run();
            afterNext(i).fatigueAlarms().forecastChanged(now);
        }
        int all = Math.max(1, details.size());
        next = (next + done) % all;
        outdated -= done;
        batchSize = (int) Math.min(details.size(), Math.ceil(2 * ROUND_SECONDS * done / round.seconds()));
        double charged = round.urgent() ? Math.min(ROUND_SECONDS, round.seconds()) : round.seconds();
        restSeconds = Math.min(MAX_WAIT_SECONDS * done / all, REST_RATIO * charged);
        return true;
    }
}
