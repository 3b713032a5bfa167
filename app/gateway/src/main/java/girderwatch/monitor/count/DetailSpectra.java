package girderwatch.monitor.count;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.common.Stamp;
import girderwatch.fatigue.forecast.Histogram;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.rainflow.CycleSink;
import girderwatch.monitor.commit.SpectrumSlice;
import girderwatch.units.Units;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A detail's closed cycles on their way to the store, day by day, and those of the last two windows for the forecast. Days
 * and windows are of monitored time, which every method is given in seconds. The days of a record
 * with dates are its own dates in UTC.
 */
public final class DetailSpectra implements CycleSink {
    private static final int RECENT_CELLS = 2048;

    /** The start of a day. */
    public record Since(
            @JsonProperty("day") long day,
            @JsonProperty("seconds") double seconds) {}

    public record State(
            @JsonProperty("today") Since today,
            @JsonProperty("current_window") Since currentWindow,
            @JsonProperty("previous_window") Since previousWindow,
            @JsonProperty("date") @Nullable Long date) {}

    private record Slice(long day, @Nullable Stamp start, double seconds, Spectrum cycles) {}

    private final double windowSeconds;
    private final Histogram pending = new Histogram();
    private final Histogram current = new Histogram(RECENT_CELLS);
    private final List<Slice> undrained = new ArrayList<>();
    private Spectrum previous = Spectrum.EMPTY;
    private Since today = new Since(0, 0);
    private Since currentWindow = today;
    private Since previousWindow = today;
    private double slicedTo;

    /** The label of a recent sample, with the monitored time at it, and the label at which the next slice starts. */
    private @Nullable Stamp anchor;

    private double anchorSeconds;
    private @Nullable Stamp sliceStart;

    /** For a record with dates: today's, in days since 1970, and the monitored time at which it ends. */
    private @Nullable Long date;

    private double dateEnds = Double.NaN;

    public DetailSpectra(double windowSeconds) {
        this.windowSeconds = windowSeconds;
    }

    @Override
    public void accept(double min, double max, double count) {
        pending.accept(min, max, count);
    }

    public long day() {
        return today.day;
    }

    public double dayEnds() {
        return Double.isNaN(dateEnds) ? today.seconds + Units.DAY : dateEnds;
    }

    /** The next sample has this label, which is its record's own if it is {@code dated}. */
    public void label(Stamp stamp, boolean dated, double monitored) {
        anchor = stamp;
        anchorSeconds = monitored;
        sliceStart = sliceStart == null || monitored == slicedTo ? stamp : sliceStart;
        if (!dated) {
            date = null;
            dateEnds = Double.NaN;
        } else if (date == null || date == dateOf(stamp)) {
            enterDate(stamp, monitored);
        } else {
            dateEnds = monitored;
        }
    }

    /** Monitored time was taken back, which must leave no day or window starting after the present. */
    public void rewind(double before, double monitored) {
        if (today.seconds > monitored) {
            double scale = monitored / before;
            today = new Since(today.day, scale * today.seconds);
            currentWindow = new Since(currentWindow.day, scale * currentWindow.seconds);
            previousWindow = new Since(previousWindow.day, scale * previousWindow.seconds);
        }
        slicedTo = Math.min(slicedTo, monitored);
    }

    private void enterDate(Stamp stamp, double monitored) {
        long entered = dateOf(stamp);
        date = entered;
        dateEnds = monitored + (entered + 1) * Units.DAY - stamp.time().toEpochMilli() / 1e3;
    }

    /** Labels are rounded, so one within a tenth of a second before midnight has the next date. */
    private static long dateOf(Stamp stamp) {
        return Math.floorDiv(
                stamp.time().toEpochMilli() + 100, Duration.ofDays(1).toMillis());
    }

    /** Ends the day, when it is full, or early so that the cycles before and after an inspection stay apart. */
    public void startDay(double monitored) {
        slice(monitored);
        today = new Since(today.day + 1, monitored);
        if (date != null && sliceStart != null) {
            enterDate(sliceStart, monitored);
        }
        if (monitored - currentWindow.seconds >= windowSeconds - 1) {
            previous = current.spectrum();
            current.clear();
            previousWindow = currentWindow;
            currentWindow = today;
        }
    }

    /** Keeps the store from merging this day with the one before, by leaving that a second short of a full day. */
    public void keepApart(long day) {
        if (day > 0) {
            undrained.add(new Slice(day - 1, null, -1, Spectrum.EMPTY));
        }
    }

    /** Has cycles added to a day in the store, and to nothing here. */
    public void store(long day, Spectrum cycles) {
        undrained.add(new Slice(day, null, 0, cycles));
    }

    public void drain(String detail, double monitored, Stamp stamp, Consumer<SpectrumSlice> store) {
        slice(monitored);
        for (Slice slice : undrained) {
            store.accept(new SpectrumSlice(
                    detail, slice.day, Objects.requireNonNullElse(slice.start, stamp), slice.seconds, slice.cycles));
        }
        undrained.clear();
    }

    /**
     * The recent cycles, in parts that are cheap to take. The open ones belong to them only while the windows reach back
     * to the start: later they may be years old.
     */
    public List<Spectrum> recent(Consumer<CycleSink> residue) {
        Spectrum open = previousWindow.day == 0 ? Spectrum.of(residue) : Spectrum.EMPTY;
        return List.of(previous, current.spectrum(), pending.spectrum(), open);
    }

    public double recentSeconds(double monitored) {
        return monitored - previousWindow.seconds;
    }

    public static Spectrum merged(List<Spectrum> parts) {
        Histogram all = new Histogram(RECENT_CELLS);
        parts.forEach(all::add);
        return all.spectrum();
    }

    public State state() {
        return new State(today, currentWindow, previousWindow, date);
    }

    /** {@code stored} gives the cycles from one day up to another. */
    public void restore(State state, double monitored, BiFunction<Long, Long, Spectrum> stored) {
        today = state.today;
        date = state.date;
        currentWindow = state.currentWindow;
        previousWindow = state.previousWindow;
        slicedTo = monitored;
        previous = merged(List.of(stored.apply(previousWindow.day, currentWindow.day)));
        current.clear();
        current.add(stored.apply(currentWindow.day, Long.MAX_VALUE));
    }

    private void slice(double monitored) {
        Spectrum cycles = pending.spectrum();
        if (monitored > slicedTo || cycles.cycles() > 0) {
            undrained.add(new Slice(today.day, sliceStart, monitored - slicedTo, cycles));
            current.add(cycles);
            pending.clear();
            slicedTo = monitored;
        }
        sliceStart = anchor == null ? null : anchor.plusSeconds(monitored - anchorSeconds);
    }
}
