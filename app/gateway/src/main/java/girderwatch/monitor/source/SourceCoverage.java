package girderwatch.monitor.source;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.alarm.BuiltInAlarm;
import girderwatch.alarm.Severity;
import girderwatch.common.Stamp;
import girderwatch.monitor.clock.SampleDuration;
import girderwatch.monitor.clock.WallClock;
import girderwatch.monitor.commit.Journal;
import girderwatch.monitor.coverage.LivePaceCheck;
import girderwatch.monitor.spec.GapPolicy;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.monitor.status.PassageTotals;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.monitor.status.SiteStatus.Flow;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import org.jspecify.annotations.Nullable;

/** How well a source has covered the time, and the alarms about it. Only the monitor's thread may call it. */
final class SourceCoverage {
    /** Shorter gaps are summed without a line in the log. */
    private static final double LOGGED_GAP_SECONDS = 60;

    /** The time without an overrun that clears its alarm. */
    private static final double OVERRUN_CLEAR_SECONDS = 60;

    /** A followed folder takes this long to show its faults again after a start, so its alarm is not cleared sooner. */
    private static final double FIRST_LOOK_SECONDS = 10;

    private final SiteSpec.Feed feed;
    private final Journal journal;
    private final WallClock clock;
    private final LivePaceCheck pace;
    private Flow flow = Flow.WAITING;
    private @Nullable String lostBecause;

    /** What the source itself says that it cannot count, and how many samples it had given when it began to say so. */
    private @Nullable String reported;

    private long receivedAtReport;
    private @Nullable String problem;
    private double runningSeconds;
    private double paceSeconds;
    private double quiet;
    private double monitoredCorrection;
    private double missedCorrection;
    private State before = new State(0, 0, 0, 0, 0);
    private long received;
    private long missed;
    private long overruns;
    private long receivedAtOverrun;

    /**
     * What survives a restart.
     *
     * @param quietSeconds a part of the monitored time
     * @param unconfirmedSeconds the part of the missed time that a node's backlog may yet fill
     */
    record State(
            @JsonProperty("monitored_seconds") double monitoredSeconds,
            @JsonProperty("missed_seconds") double missedSeconds,
            @JsonProperty("overruns") long overruns,
            @JsonProperty("quiet_seconds") double quietSeconds,
            @JsonProperty("unconfirmed_seconds") double unconfirmedSeconds) {
        State {
            quietSeconds = Double.isNaN(quietSeconds) ? 0 : quietSeconds;
            unconfirmedSeconds = Double.isNaN(unconfirmedSeconds) ? 0 : unconfirmedSeconds;
        }
    }

    SourceCoverage(SiteSpec.Feed feed, Journal journal, WallClock clock) {
        this.feed = feed;
        this.journal = journal;
        this.clock = clock;
        pace = new LivePaceCheck(feed.rateHz());
    }

    /** Gives whether the source had been silent until now. */
    boolean received(int samples) {
        boolean wasSilent = flow != Flow.RUNNING;
        received += samples;
        flow = Flow.RUNNING;
        lostBecause = null;
        return wasSilent;
    }

    void missed(long intervals) {
        missed += intervals;
    }

    /** So much of the missed time rests on a clock alone; a negative time no longer does. */
    void unconfirmed(double seconds) {
        pace.missedByClock(seconds);
    }

    /** Holds a live source's time against the clock after a block, and gives the missed time that a backlog has filled. */
    double backlogSeconds(boolean numbered) {
        double seconds = elapsedSeconds();
        double backlog = pace.arrived(seconds - paceSeconds, clock.nanos(), numbered);
        paceSeconds = seconds - backlog;
        return backlog;
    }

    /** Missed time is added, or taken back if negative, and so is quiet time. */
    void rebook(double missedSeconds, double quietSeconds) {
        missedCorrection += Math.max(missedSeconds, -state().missedSeconds());
        quiet += quietSeconds;
    }

    /** The samples have measured so much less time than their record shows. */
    void correctMonitored(double seconds) {
        monitoredCorrection += seconds;
    }

    double elapsedSeconds() {
        return before.monitoredSeconds()
                + before.missedSeconds()
                + (received + missed) / feed.rateHz()
                + quiet
                + monitoredCorrection
                + missedCorrection;
    }

    void triggerChanged(boolean triggered, Stamp stamp) {
        journal.log(
                stamp,
                "gap",
                feed.id(),
                triggered
                        ? "The logger records only while a train passes, so the gaps between its trains are "
                                + (feed.gaps() == GapPolicy.UNMONITORED
                                        ? "probably quiet; 'gaps' says otherwise."
                                        : "taken as quiet.")
                        : "The logger no longer seems to be triggered by trains.");
    }

    void gapEnded(double seconds, boolean overrun, Stamp stamp) {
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
        paceSeconds += seconds;
        journal.log(
                clock.now(), "gap", feed.id(), "Not monitored for " + time(seconds) + ": the service was not running.");
    }

    void lost(String cause) {
        flow = Flow.LOST;
        lostBecause = cause;
    }

    /** What the source says that it cannot count, or null. */
    void report(@Nullable String cause) {
        receivedAtReport = reported == null ? received : receivedAtReport;
        reported = cause;
    }

    boolean isLost() {
        return flow == Flow.LOST;
    }

    void ended() {
        flow = Flow.ENDED;
        lostBecause = null;
    }

    /** Raises the source's one alarm for the worst that is wrong with it, or clears it. */
    void judgeSource(double ranSeconds, RecordTimekeeper record) {
        runningSeconds += ranSeconds;

        String rate = feed.live() ? pace.problem() : record.rateProblem();
        if (lostBecause != null) {
            problem = "is lost, so its gauges are not being counted: " + lostBecause;
        } else if (reported != null) {
            problem = "is not being counted in full: " + reported + ".";
        } else if (record.unusualSilence()) {
            problem = "has had no new rows for unusually long. ";
        } else {
            problem = rate == null ? null : "is not at its rate: " + rate + ".";
        }
        if (problem != null) {
            alarm(
                    BuiltInAlarm.SOURCE,
                    true,
                    lostBecause != null || reported != null ? Severity.CRITICAL : Severity.WARNING,
                    Double.NaN,
                    problem);
        } else if (feed.follows() ? runningSeconds > FIRST_LOOK_SECONDS : flow != Flow.WAITING) {
            alarm(
                    BuiltInAlarm.SOURCE,
                    false,
                    Severity.CRITICAL,
                    Double.NaN,
                    flow == Flow.ENDED ? "has been read to its end." : "gives samples again.");
        }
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

    SiteStatus.Feed status(PassageTotals traffic, RecordTimekeeper record) {
        boolean stopped = (reported != null && received == receivedAtReport) || record.unusualSilence();
        State now = state();
        double coverage = now.monitoredSeconds() / (now.monitoredSeconds() + now.missedSeconds());
        return new SiteStatus.Feed(
                feed.id(),
                stopped ? Flow.LOST : flow,
                feed.rateHz(),
                now.monitoredSeconds(),
                now.missedSeconds(),
                coverage,
                now.overruns(),
                traffic,
                now.quietSeconds(),
                record.triggered(),
                record.countedUntil().orElse(null),
                problem == null ? null : "It " + problem);
    }

    State state() {
        return new State(
                before.monitoredSeconds() + received / feed.rateHz() + quiet + monitoredCorrection,
                settled(before.missedSeconds() + missed / feed.rateHz() + missedCorrection),
                before.overruns() + overruns,
                settled(before.quietSeconds() + quiet),
                pace.unconfirmed());
    }

    /** Time that was booked and taken back leaves a rounding error, which is no time. */
    private static double settled(double seconds) {
        return seconds < SampleDuration.NEGLIGIBLE_SECONDS ? 0 : seconds;
    }

    void restore(State state) {
        before = state;
        pace.missedByClock(state.unconfirmedSeconds());
    }

    private void alarm(BuiltInAlarm kind, boolean holds, Severity severity, double value, String what) {
        journal.condition(kind.id(feed.id()), holds, severity, value, "Source " + feed.id() + " " + what, clock.now());
    }

    private static String time(double seconds) {
        return UnitSystem.SI.format(seconds, Dimension.TIME);
    }
}
