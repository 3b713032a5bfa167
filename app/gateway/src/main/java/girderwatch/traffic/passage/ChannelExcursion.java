package girderwatch.traffic.passage;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What one channel has done since a passage opened. Stresses are in MPa, and times are sample indices. */
final class ChannelExcursion {
    int loadedFrames;
    int movingFrames;
    long loadedFrom;
    /** The length of the path that the stress has taken, without its noise. */
    double travel;

    double peak;
    /** The sums of the frames' means and of their magnitudes, about the level. */
    double area;

    double absoluteArea;
    /** Where the stress last stood for long, and the travel up to then. */
    double parkedAt = Double.NaN;

    double parkedTravel;
    /** Whether the channel began from a verified rest and has been sound since. */
    boolean whole;

    record State(
            @JsonProperty("loaded_frames") int loadedFrames,
            @JsonProperty("moving_frames") int movingFrames,
            @JsonProperty("loaded_from") long loadedFrom,
            @JsonProperty("travel") double travel,
            @JsonProperty("peak") double peak,
            @JsonProperty("area") double area,
            @JsonProperty("absolute_area") double absoluteArea,
            @JsonProperty("parked_at") double parkedAt,
            @JsonProperty("parked_travel") double parkedTravel,
            @JsonProperty("whole") boolean whole) {}

    void begin(boolean fromRest) {
        restore(new State(0, 0, 0, 0, 0, 0, 0, Double.NaN, 0, fromRest));
    }

    State state() {
        return new State(
                loadedFrames,
                movingFrames,
                loadedFrom,
                travel,
                peak,
                area,
                absoluteArea,
                parkedAt,
                parkedTravel,
                whole);
    }

    void restore(State state) {
        loadedFrames = state.loadedFrames();
        movingFrames = state.movingFrames();
        loadedFrom = state.loadedFrom();
        travel = state.travel();
        peak = state.peak();
        area = state.area();
        absoluteArea = state.absoluteArea();
        parkedAt = state.parkedAt();
        parkedTravel = state.parkedTravel();
        whole = state.whole();
    }
}
