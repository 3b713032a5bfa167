package girderwatch.monitor;

import girderwatch.common.Stamp;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Renews the details' forecasts on another thread, within a small share of one core. Only the monitor's thread may call it. */
final class Forecasts {
    private static final Logger LOG = LoggerFactory.getLogger(Forecasts.class);
    private static final double SECONDS_AFTER_CHANGE = 2;
    private static final double SECONDS_WHEN_QUIET = 60;

    /** A rest lasts at least this many times as long as the round before it, up to the longest rest. */
    private static final double REST_RATIO = 40;

    private static final double LONGEST_REST_SECONDS = 3600;

    private final List<Site.Detail> details;
    private final Executor executor;
    private final Clocks clocks;
    private @Nullable CompletableFuture<Round> running;
    private long finishedNanos;
    private double restSeconds;
    private long revision = -1;
    private boolean urgent = true;

    private record Round(List<DetailForecast> forecasts, double seconds) {}

    Forecasts(List<Site.Detail> details, Executor executor, Clocks clocks) {
        this.details = details;
        this.executor = executor;
        this.clocks = clocks;
    }

    /** Takes a finished round and starts one that is due. Says whether there are new forecasts. */
    boolean poll(long presentRevision, Stamp now) {
        if (running != null) {
            return running.isDone() && take(running, now);
        }
        double rested = (clocks.nanos() - finishedNanos) / 1e9;
        double due = Math.max(restSeconds, presentRevision == revision ? SECONDS_WHEN_QUIET : SECONDS_AFTER_CHANGE);
        if (urgent || rested >= due) {
            urgent = false;
            revision = presentRevision;
            running = CompletableFuture.supplyAsync(round(now), executor);
        }
        return false;
    }

    /** Drops the round under way, whose inputs are out of date, and starts another at the next poll. */
    void hurry() {
        running = null;
        urgent = true;
    }

    /** Forecasts from the present state on the calling thread, when there are no samples to keep waiting. */
    void renewNow(Stamp now) {
        urgent = false;
        take(CompletableFuture.supplyAsync(round(now), Runnable::run), now);
    }

    private Supplier<Round> round(Stamp now) {
        List<Supplier<DetailForecast>> jobs = details.stream()
                .map(detail -> detail.tracker().forecastJob(now.time()))
                .toList();
        return () -> {
            long start = clocks.nanos();
            return new Round(jobs.stream().map(Supplier::get).toList(), (clocks.nanos() - start) / 1e9);
        };
    }

    /** A forecast that fails must not stop the counting, from which a later one can be made. */
    private boolean take(CompletableFuture<Round> finished, Stamp now) {
        running = null;
        finishedNanos = clocks.nanos();
        Round round;
        try {
            round = finished.join();
        } catch (CompletionException e) {
            LOG.error("The forecast failed; counting goes on", e.getCause());
            restSeconds = LONGEST_REST_SECONDS;
            return false;
        }
        restSeconds = Math.min(LONGEST_REST_SECONDS, REST_RATIO * round.seconds());
        for (int i = 0; i < details.size(); i++) {
            details.get(i).tracker().apply(round.forecasts().get(i));
            details.get(i).slowAlarms().forecastChanged(now);
        }
        return true;
    }
}
