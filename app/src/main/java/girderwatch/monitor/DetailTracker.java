package girderwatch.monitor;

import girderwatch.common.InputException;
import girderwatch.common.Stamp;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.rainflow.Rainflow;
import girderwatch.monitor.DetailHistory.Entry;
import girderwatch.monitor.DetailHistory.Mark;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One detail's cycles, damage and crack as its samples arrive. Only the monitor's thread may call it. */
public final class DetailTracker {
    private static final String PART = "detail/";
    private static final int CHUNK = 256;

    /** Within a chunk, a crack cannot lose more of its strength than this leaves room for. */
    private static final double NEAR_FAILURE = 0.8;

    /**
     * The sums with the open residue. NaN where the detail has no curve, or no crack.
     *
     * @param damage prior plus measured, on the first curve
     * @param measuredDamage the same without the prior damage, and 0 with no curve
     * @param estimatedDamage for the time not monitored, apart from {@code damage}
     * @param estimatedDepthMm with {@code estimatedLengthMm}, the whole size with the growth in that time
     */
    public record Totals(
            double cycles,
            double damage,
            double measuredDamage,
            double depthMm,
            double lengthMm,
            double estimatedDamage,
            double estimatedDepthMm,
            double estimatedLengthMm) {}

    /**
     * The cycles of this life in channel stress, with the open ones.
     *
     * @param worst the one load cycle with the greatest 2·S_max − S_min, exactly; empty before the first
     */
    public record Recorded(Spectrum cycles, double monitoredSeconds, Spectrum worst) {}

    private final DetailSpec spec;
    private final DetailSpectra spectra;
    private final MonitoredTime time = new MonitoredTime();
    private DetailHistory history = DetailHistory.NONE;
    private DetailDefinition definition;
    private Rainflow rainflow;
    private DetailSums closed;
    private DetailSums open;
    private boolean openIsCurrent;
    private DetailForecast.Result forecast = DetailForecast.Result.NONE;
    private DetailRevision revision;

    public DetailTracker(DetailSpec spec) {
        this.spec = spec;
        spectra = new DetailSpectra(spec.forecasting().windowSeconds());
        rainflow = new Rainflow(spec.channelGate(), this::close);
        closed = new DetailSums(spec, spec.part(), 0);
        open = closed.copy();
        definition = DetailDefinition.of(spec, spec.part(), history);
        revision = new DetailRevision(closed, rainflow, spec.loadRange(spec.part()), 0);
    }

    /** The id under which a detail's history is stored: its former one, until the service has carried out a rename. */
    public static String storedId(Saved saved, DetailSpec spec) {
        String former = spec.renamedFrom();
        return former == null || isStored(saved, spec.id()) ? spec.id() : former;
    }

    /** Whether the detail has a stored history, under its own id or its former one. */
    public static boolean isStored(Saved saved, DetailSpec spec) {
        return isStored(saved, storedId(saved, spec));
    }

    public List<String> restore(Saved saved) {
        return restore(saved, storedId(saved, spec));
    }

    public Recorded recorded(Saved saved) {
        return recorded(saved, storedId(saved, spec));
    }

    public static boolean isStored(Saved saved, String id) {
        return saved.keys().contains(PART + id);
    }

    public DetailSpec spec() {
        return spec;
    }

    /** Takes the weighted sum of the detail's channels, in MPa. NaN is time not monitored. */
    public void accept(double[] channelStress, int from, int to, double secondsPerSample) {
        openIsCurrent = false;
        for (int next = from; next < to; ) {
            long today = Math.max(1, time.samplesUntil(spectra.dayEnds(), secondsPerSample));
            int end = next + (int) Math.min(today, Math.min(CHUNK, to - next));
            acceptChunk(channelStress, next, end, secondsPerSample);
            if (time.samplesUntil(spectra.dayEnds(), secondsPerSample) <= 0) {
                spectra.startDay(time.monitored());
                snapshot(closed, Instant.EPOCH).settle();
            }
            next = end;
        }
    }

    /** Time passed in which nothing was measured. */
    public void notCovered(double seconds) {
        if (seconds > 0 && Double.isFinite(seconds)) {
            time.miss(seconds);
        }
    }

    /** The channel stress has a new zero, and reads this much more at the same load. */
    public void shift(double channelStressDelta) {
        rainflow.shift(channelStressDelta);
        openIsCurrent = false;
    }

    public Totals totals() {
        return forecast.totals(withResidue(), time.unmonitored());
    }

    /** A number that changes when a load has passed, the damage or the crack has changed by more than noise
     * changes them, or a visit was entered. */
    public long revision() {
        return revision.of(closed, rainflow, time.monitored());
    }

    /** Gives the cycles that have closed since the last call. A commit holds them together with {@link #state}. */
    public void drainSpectra(Stamp stamp, Consumer<SpectrumSlice> store) {
        spectra.drain(spec.id(), time.monitored(), stamp, store);
    }

    /** Copies what a forecast needs. Any thread may then run the job, which takes up to a second. */
    public Supplier<DetailForecast> forecastJob(Instant now) {
        DetailSnapshot snapshot = snapshot(withResidue().copy(), now);
        return () -> snapshot.forecast(false);
    }

    /** Uses a forecast, unless a visit was entered after its job was taken. */
    public void apply(DetailForecast result) {
        if (result.history().equals(history)) {
            forecast = result.result();
        }
    }

    /** The live sums, with the latest forecast. */
    public DetailStatus status() {
        return report().status();
    }

    /** The status with a forecast made now, and its uncertainty for every year. It takes as long as a forecast does. */
    public DetailStatus assess(Instant now) {
        return snapshot(withResidue().copy(), now).forecast(true).status();
    }

    /** The lives from the present damage and crack on, under other traffic: so many cycles of channel stress a day. */
    public DetailStatus livesUnder(Spectrum perDay, Instant now) {
        return snapshot(withResidue().copy(), now).under(perDay).forecast(false).status();
    }

    /** For a tracker that was just restored from {@code saved}, under the same id. */
    public Recorded recorded(Saved saved, String storedId) {
        Spectrum stored = saved.spectrum(storedId, DetailHistory.day(history.repair()), Long.MAX_VALUE);
        CycleStatistics.State sums = withResidue().statistics().state();
        return new Recorded(
                stored.plus(Spectrum.of(rainflow::residue)),
                time.monitored() - DetailHistory.mark(history.repair()).monitoredSeconds(),
                Spectrum.of(sums.worstMin(), sums.worstMax(), sums.loadCycles() > 0 ? 1 : 0));
    }

    /**
     * Enters an inspection or a repair, and says what that changed.
     *
     * @throws IllegalArgumentException if a measured crack does not fit the plate; nothing has changed then
     */
    public String inspect(Inspection inspection) {
        DetailPart.Crack crack = closed.part().crack();
        boolean found = inspection.finding() == Inspection.Finding.CRACK;
        CrackSize size = found && crack != null ? inspection.size(crack) : null;
        boolean applies = history.origin()
                .map(origin -> inspection.follows(origin.inspection().time()))
                .orElse(true);
        long before = revision();
        String replaced = DetailNotes.ofReplaced(inspection, totals());
        boolean repair = applies && inspection.finding().isRepair();
        if (repair) {
            closeResidue();
        }
        if (repair || (applies && found)) {
            spectra.startDay(time.monitored());
            forecast = DetailForecast.Result.NONE;
        }
        double exposure = repair ? 0 : withResidue().statistics().state().exposure();
        Mark mark = new Mark(exposure, time.unmonitored() - inspection.secondsLate(), time.monitored());
        history = history.with(new Entry(inspection, applies, spectra.day(), mark));
        if (repair) {
            startLife(mark.unmonitoredSeconds());
        } else if (applies && size != null) {
            resetCrack(size, mark.unmonitoredSeconds());
        }
        redefine(before + 1);
        forecastBriefly(inspection.entered());
        return DetailNotes.ofVisit(spec.id(), inspection, applies, withResidue()) + (applies ? replaced : "");
    }

    /**
     * Goes on from what was stored under an id, if anything was, and gives notes for the log on what has been re-specified.
     *
     * @throws InputException if a crack that was measured does not fit the plate as it is now configured
     */
    public List<String> restore(Saved saved, String storedId) {
        List<String> notes = new ArrayList<>();
        saved.part(PART + storedId, DetailState.class).ifPresent(state -> {
            try {
                restore(state, saved, storedId, notes);
            } catch (IllegalArgumentException e) {
                throw new InputException(
                        "detail " + spec.id() + ": the crack that an inspector measured does not fit the 'crack'"
                                + " section as it is now (" + e.getMessage() + "). Put that section back, enter the"
                                + " new size or the repair with 'inspect', and then change it",
                        e);
            }
        });
        return notes;
    }

    /**
     * Forecasts at once, without the uncertainty, which takes milliseconds. The estimates for time not monitored come with
     * a forecast, so without one they would drop, and clear the alarms that rest on them.
     */
    void forecastBriefly(Instant now) {
        try {
            apply(snapshot(withResidue().copy(), now).withoutUncertainty().forecast(false));
        } catch (RuntimeException e) {
            // Counting must go on. The next full forecast meets the same fault, and logs it.
            forecast = DetailForecast.Result.NONE;
        }
    }

    DetailReport report() {
        DetailSums sums = withResidue();
        return new DetailReport(spec, history, sums, sums, time.coverage(), forecast, false);
    }

    DetailState state() {
        return new DetailState(definition, rainflow.state(), closed.state(), spectra.state(), time.state(), history);
    }

    private void restore(DetailState state, Saved saved, String storedId, List<String> notes) {
        history = state.history();
        time.restore(state.time());
        spectra.restore(state.days(), time.monitored(), saved, storedId);
        startLife(0);
        DetailSums.State sums = new DetailReassessment(
                        spec, closed.part(), state, day -> saved.spectrum(storedId, day, Long.MAX_VALUE), notes)
                .sums();
        long firstDay = DetailHistory.day(history.repair());
        closed.restore(
                sums, sink -> saved.spectrum(storedId, firstDay, Long.MAX_VALUE).forEach(sink));
        rainflow.restore(state.residue());
        if (!spec.channels().equals(state.definition().channels())) {
            closeResidue();
        }
        redefine(0);
    }

    private void redefine(long revisionNumber) {
        definition = DetailDefinition.of(spec, closed.part(), history);
        revision = new DetailRevision(closed, rainflow, spec.loadRange(closed.part()), revisionNumber);
    }

    private void acceptChunk(double[] values, int from, int to, double secondsPerSample) {
        double sign = Math.signum(spec.stressFactor());
        double highest = Double.NEGATIVE_INFINITY;
        int rejected = 0;
        for (int i = from; i < to; i++) {
            double value = sign * values[i];
            if (!Double.isFinite(value)) {
                rejected++;
            } else if (value > highest) {
                highest = value;
            }
        }
        if (spec.stress(sign * highest) < NEAR_FAILURE * closed.criticalStress()) {
            rainflow.accept(values, from, to);
        } else {
            for (int i = from; i < to; i++) {
                rainflow.accept(values, i, i + 1);
                if (Double.isFinite(values[i])) {
                    closed.peak(spec.stress(values[i]));
                }
            }
        }
        time.count(values, from, to, rejected, secondsPerSample);
    }

    private void close(double min, double max, double count) {
        closed.accept(min, max, count);
        spectra.accept(min, max, count);
    }

    /** Ends the history, for what follows is not its continuation. */
    private void closeResidue() {
        rainflow.residue(this::close);
        rainflow = new Rainflow(spec.channelGate(), this::close);
        openIsCurrent = false;
    }

    private void startLife(double unmonitoredSeconds) {
        closed = new DetailSums(spec, spec.partAfter(history.inspections()), unmonitoredSeconds);
        open = closed.copy();
        openIsCurrent = false;
    }

    /** The measured crack has already felt the open cycles, so their growth is taken off before it is added again. */
    private void resetCrack(CrackSize size, double unmonitoredSeconds) {
        closed.resetCrack(size, unmonitoredSeconds);
        openIsCurrent = false;
        double depth = withResidue().crack().depth();
        double length = withResidue().crack().length();
        closed.resetCrack(
                new CrackSize(size.depth() * (size.depth() / depth), size.length() * (size.length() / length)),
                unmonitoredSeconds);
        openIsCurrent = false;
    }

    private DetailSums withResidue() {
        if (!openIsCurrent) {
            open.copy(closed);
            rainflow.residue(open);
            openIsCurrent = true;
        }
        return open;
    }

    private DetailSnapshot snapshot(DetailSums sums, Instant now) {
        return new DetailSnapshot(
                spec,
                history,
                sums,
                time.coverage(),
                spectra.recent(rainflow::residue),
                spectra.recentSeconds(time.monitored()),
                false,
                now);
    }
}
