package girderwatch.monitor.source;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.alarm.BuiltInAlarm;
import girderwatch.alarm.Severity;
import girderwatch.common.Stamp;
import girderwatch.monitor.clock.WallClock;
import girderwatch.monitor.commit.Journal;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.monitor.status.PassageTotals;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.monitor.status.SiteStatus.Flow;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;

/** How well a source has covered the time, and the alarms about it. Only the monitor's thread may call it. */
final class SourceCoverage {
    /** Shorter gaps are summed without a line in the log. */
    private static final double LOGGED_GAP_SECONDS = 60;

    /** The time without an overrun that clears its alarm. */
    private static final double OVERRUN_CLEAR_SECONDS = 60;

    private final SiteSpec.Feed feed;
    private final Journal journal;
    private final WallClock clock;
    private Flow flow = Flow.WAITING;
    private State before = new State(0, 0, 0);
    private long received;
    private long missed;
    private long overruns;
    private long receivedAtOverrun;

    /** What survives a restart. */
    record State(
            @JsonProperty("monitored_seconds") double monitoredSeconds,
            @JsonProperty("missed_seconds") double missedSeconds,
            @JsonProperty("overruns") long overruns) {}

    SourceCoverage(SiteSpec.Feed feed, Journal journal, WallClock clock) {
        this.feed = feed;
        this.journal = journal;
        this.clock = clock;
    }

    void received(int samples) {
        received += samples;
        if (flow != Flow.RUNNING) {
            flow = Flow.RUNNING;
            alarm(BuiltInAlarm.SOURCE, false, Severity.CRITICAL, Double.NaN, "gives samples again.");
        }
    }

    void missed(long intervals) {
        missed += intervals;
    }

    void gapEnded(long intervals, boolean overrun, Stamp stamp) {
        double seconds = intervals / feed.rateHz();
        if (overrun) {
            overruns++;
            receivedAtOverrun = received;
            alarm(
                    BuiltInAlarm.OVERRUN,
                    true,
                    Severity.WARNING,
                    seconds,
                    "lost " + time(seconds)
                            + " of samples, because the gateway could not keep up. Lower the rate, or the gateway's other load.");
        }
        if (seconds >= LOGGED_GAP_SECONDS) {
            journal.log(
                    stamp, "gap", feed.id(), "Not monitored for " + time(seconds) + ": the source gave no samples.");
        }
    }

    void stopped(double seconds) {
        journal.log(
                clock.now(), "gap", feed.id(), "Not monitored for " + time(seconds) + ": the service was not running.");
    }

    void lost(String cause) {
        flow = Flow.LOST;
        alarm(
                BuiltInAlarm.SOURCE,
                true,
                Severity.CRITICAL,
                Double.NaN,
                "is lost, so its gauges are not being counted: " + cause);
    }

    boolean isLost() {
        return flow == Flow.LOST;
    }

    void ended() {
        flow = Flow.ENDED;
        alarm(BuiltInAlarm.SOURCE, false, Severity.CRITICAL, Double.NaN, "has been read to its end.");
    }

    void judge(double secondsWithoutTrain, double mostSeconds) {
        if ((received - receivedAtOverrun) / feed.rateHz() >= OVERRUN_CLEAR_SECONDS) {
            alarm(BuiltInAlarm.OVERRUN, false, Severity.WARNING, 0, "is being read in full again.");
        }
        if (secondsWithoutTrain > mostSeconds) {
            alarm(
                    BuiltInAlarm.NO_TRAFFIC,
                    true,
                    Severity.WARNING,
                    secondsWithoutTrain,
                    "has seen no train for over " + time(mostSeconds)
                            + ". If the line is open, check that its gauges are still bonded.");
        } else {
            alarm(BuiltInAlarm.NO_TRAFFIC, false, Severity.WARNING, secondsWithoutTrain, "sees trains again.");
        }
    }

    SiteStatus.Feed status(PassageTotals traffic) {
        State now = state();
        double coverage = now.monitoredSeconds() / (now.monitoredSeconds() + now.missedSeconds());
        return new SiteStatus.Feed(
                feed.id(),
                flow,
                feed.rateHz(),
                now.monitoredSeconds(),
                now.missedSeconds(),
                coverage,
                now.overruns(),
                traffic);
    }

    State state() {
        return new State(
                before.monitoredSeconds() + received / feed.rateHz(),
                before.missedSeconds() + missed / feed.rateHz(),
                before.overruns() + overruns);
    }

    void restore(State state) {
        before = state;
    }

    private void alarm(BuiltInAlarm kind, boolean holds, Severity severity, double value, String what) {
        journal.condition(kind.id(feed.id()), holds, severity, value, "Source " + feed.id() + " " + what, clock.now());
    }

    private static String time(double seconds) {
        return UnitSystem.SI.format(seconds, Dimension.TIME);
    }
}
