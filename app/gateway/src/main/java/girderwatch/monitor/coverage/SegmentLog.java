package girderwatch.monitor.coverage;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells from a record's segments, the runs of readings between its breaks, whether trains trigger the logger. Taking
 * dropouts for quiet would lengthen a life, so nearly every segment must look the part: it opens at rest, its train comes
 * soon, and it ends at rest.
 */
public final class SegmentLog {
    /** A shorter gap is a dropout within a segment. */
    public static final long BREAK_NANOS = Duration.ofSeconds(5).toNanos();

    /** The judgement rests on so many of the latest segments, and holds for the gaps among them. */
    private static final int WINDOW = 50;

    private static final int MIN_SEGMENTS = 2;

    /** The share of segments that must look triggered, and the share below which that ends. A few triggers are false. */
    private static final double NEARLY_ALL = 0.9;

    private static final double NO_LONGER = 0.85;

    /** A logger that runs all the time has more trains in a segment, and waits longer for the first. */
    private static final double MAX_MEAN_TRAINS = 1.5;

    private static final double MAX_LEAD_IN_SECONDS = 120;

    /** Shorter runs are the slow readings that some loggers take between triggers. */
    private static final double MIN_SEGMENT_SECONDS = 1;

    /**
     * What survives a restart.
     *
     * @param trains of each of the latest segments; 0 for one that does not look triggered
     */
    record State(
            @JsonProperty("ended") long ended,
            @JsonProperty("trains") List<Integer> trains,
            @JsonProperty("triggered") boolean triggered,
            @JsonProperty("open") Open open) {}

    /** The segment under way: where it began in the source's time, whether as a trigger would, and its trains so far. */
    record Open(
            @JsonProperty("start_seconds") double startSeconds,
            @JsonProperty("promising") boolean promising,
            @JsonProperty("trains") int trains) {}

    private final List<Integer> trains = new ArrayList<>();
    private long ended;
    private boolean triggered;
    private Open open = new Open(0, false, 0);

    public boolean triggered() {
        return triggered;
    }

    /** Whether the segment under way has looked triggered so far. */
    public boolean promising() {
        return open.promising;
    }

    /** Whether the latest segment to have ended looked triggered. */
    public boolean lastLookedTriggered() {
        return !trains.isEmpty() && trains.get(trains.size() - 1) > 0;
    }

    /** A segment begins at this time of the source, in seconds. */
    public void begin(double seconds, boolean atRest) {
        open = new Open(seconds, atRest, 0);
    }

    /** A train that came at this time has passed. */
    public void passage(double startSeconds) {
        boolean soon = open.trains > 0 || startSeconds - open.startSeconds <= MAX_LEAD_IN_SECONDS;
        open = new Open(open.startSeconds, open.promising && soon, open.trains + 1);
    }

    public void end(double seconds, boolean atRest) {
        if (open.trains == 0 && seconds - open.startSeconds < MIN_SEGMENT_SECONDS) {
            return;
        }
        ended++;
        trains.add(open.promising && atRest ? open.trains : 0);
        if (trains.size() > WINDOW) {
            trains.remove(0);
        }
        long fitting = trains.stream().filter(count -> count > 0).count();
        triggered = trains.size() >= MIN_SEGMENTS
                && fitting >= (triggered ? NO_LONGER : NEARLY_ALL) * trains.size()
                && trains.stream().mapToInt(count -> count).sum() <= MAX_MEAN_TRAINS * fitting;
    }

    long ended() {
        return ended;
    }

    /** Whether a gap that was found after so many segments is among those that the judgement rests on. */
    boolean isRecent(long segment) {
        return ended - segment < WINDOW;
    }

    State state() {
        return new State(ended, List.copyOf(trains), triggered, open);
    }

    void restore(State state) {
        ended = state.ended;
        trains.addAll(state.trains);
        triggered = state.triggered;
        open = state.open;
    }
}
