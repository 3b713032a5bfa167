package girderwatch.monitor.detail;

import girderwatch.assessment.Finding;
import girderwatch.assessment.FindingCode;
import girderwatch.common.InputException;
import girderwatch.common.Stamp;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.rainflow.Rainflow;
import girderwatch.monitor.commit.HistoryRewrite;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.commit.SpectrumSlice;
import girderwatch.monitor.count.CycleStatistics;
import girderwatch.monitor.count.DetailCounter;
import girderwatch.monitor.count.DetailRevision;
import girderwatch.monitor.count.DetailSpectra;
import girderwatch.monitor.count.FatigueSums;
import girderwatch.monitor.count.FormerGauges;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.count.InspectionHistory.Entry;
import girderwatch.monitor.count.InspectionHistory.Mark;
import girderwatch.monitor.count.MonitoredTime;
import girderwatch.monitor.derived.CriticalPlanes;
import girderwatch.monitor.derived.DerivedStress;
import girderwatch.monitor.derived.PlaceLedger;
import girderwatch.monitor.derived.TrainAtPlaces;
import girderwatch.monitor.evidence.RecordingLabel;
import girderwatch.monitor.forecast.DetailFigures;
import girderwatch.monitor.forecast.DetailForecast;
import girderwatch.monitor.forecast.DetailForecaster;
import girderwatch.monitor.forecast.DetailNotes;
import girderwatch.monitor.forecast.DetailTotals;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.traffic.load.TurningPoints;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One detail's cycles, damage and crack as its samples arrive. One thread at a time may call it. */
public final class DetailTracker {

    /**
     * The cycles of this life in channel stress, with the open ones.
     *
     * @param worst the one load cycle with the greatest 2·S_max − S_min, exactly; empty before the first
     */
    public record Recorded(Spectrum cycles, double monitoredSeconds, Spectrum worst) {}

    /**
     * For this long after a visit is entered, a record that reaches its date is a backlog. Later it is more likely a logger
     * whose clock is behind, and the trains so far came after the visit.
     */
    private static final Duration BACKLOG_WAIT = Duration.ofDays(7);

    /** A stored range may be smaller than the true one by less than this factor. */
    private static final double BINNED = 1.02;

    private final DetailSpec spec;
    private DetailSpectra spectra;
    private MonitoredTime time = new MonitoredTime();
    private InspectionHistory history = InspectionHistory.NONE;
    private FormerGauges formerGauges = FormerGauges.NONE;
    private DetailDefinition definition;
    private DetailCounter count;
    private DerivedStress derived;
    private DetailForecast.Result forecast = DetailForecast.Result.NONE;
    private DetailRevision revision;

    /** Ends the id of its stored spectra. */
    private String storedAs = "";

    private long forecastUntilDay;

    /** While a correction is in force: the detail as it is measured, which goes on counting so that an undo is exact. */
    private @Nullable DetailTracker uncorrected;

    /** While a correction is being worked out: all that has happened since it began, which it has to catch up with. */
    private @Nullable List<Consumer<DetailTracker>> sinceRewriteBegan;

    private long samplesSinceRewriteBegan;

    public DetailTracker(DetailSpec spec) {
        this.spec = spec;
        spectra = new DetailSpectra(spec.forecasting().windowSeconds());
        count = new DetailCounter(spec, newLife(0), spectra);
        derived = newDerived();
        definition = DetailDefinition.of(spec, spec.part(), history);
        revision = new DetailRevision(count, spec.loadRange(spec.part()), 0);
    }

    /** The key of a detail's state among a commit's parts. */
    static String partKey(String id) {
        return "detail/" + id;
    }

    /** The id under which a detail's history is stored: its former one, until the service has carried out a rename. */
    public static String storedId(SavedSite saved, DetailSpec spec) {
        String former = spec.renamedFrom();
        return former == null || saved.keys().contains(partKey(spec.id())) ? spec.id() : former;
    }

    /** Whether the detail has a stored history, under its own id or its former one. */
    public static boolean isStored(SavedSite saved, DetailSpec spec) {
        return saved.keys().contains(partKey(storedId(saved, spec)));
    }

    /** What puts a stored day's cycles, given with that day, into the channel stress of the detail's latest gauges. */
    public static BiFunction<Spectrum, Long, Spectrum> toLatestGauges(SavedSite saved, String id) {
        Optional<DetailState> state = saved.part(partKey(id), DetailState.class)
                .filter(found -> !found.formerGauges().equals(FormerGauges.NONE));
        return (cycles, day) -> state.map(found -> found.formerGauges()
                        .converted(cycles, day, found.definition().stressFactor()))
                .orElse(cycles);
    }

    public DetailSpec spec() {
        return spec;
    }

    /** Takes the weighted sum of the detail's channels, in MPa. NaN is time not monitored. */
    public void accept(double[] channelStress, int from, int to, double secondsPerSample) {
        if (uncorrected != null) {
            uncorrected.accept(channelStress, from, to, secondsPerSample);
        }
        if (sinceRewriteBegan != null) {
            double[] copy = Arrays.copyOfRange(channelStress, from, to);
            sinceRewriteBegan.add(other -> other.accept(copy, 0, copy.length, secondsPerSample));
            samplesSinceRewriteBegan += copy.length;
        }
        for (int next = from; next < to; ) {
            long today = Math.max(1, time.samplesUntil(spectra.dayEnds(), secondsPerSample));
            int end = next + (int) Math.min(today, Math.min(DetailCounter.CHUNK, to - next));
            int rejected = count.accept(channelStress, next, end);
            time.count(channelStress, next, end, rejected, secondsPerSample);
            if (time.samplesUntil(spectra.dayEnds(), secondsPerSample) <= 0) {
                spectra.startDay(time.monitored());
                snapshot(count.closed(), Instant.EPOCH).settle();
            }
            next = end;
        }
    }

    /** The places or planes of this life. */
    public DerivedStress derived() {
        return derived;
    }

    /** For a detail without a gauge: counts a train that has left, and gives its stress at the place that is now the worst. */
    public TurningPoints acceptTrain(TrainAtPlaces train) {
        TurningPoints stress = derived.enter(train);
        countPoints(stress.values());
        count.setDerived(derived.figures());
        return stress;
    }

    private void countPoints(double[] points) {
        alsoTo(other -> other.countPoints(points));
        for (int from = 0; from < points.length; from += DetailCounter.CHUNK) {
            count.accept(points, from, Math.min(points.length, from + DetailCounter.CHUNK));
        }
    }

    /** A train has left of which no samples remain. It counts as the average one, by the time that there is for each train. */
    public void acceptUnseenTrain() {
        derived.enterUnseen();
        PlaceLedger.Trains trains = derived.ledger().trains();
        if (!time.coverage().gaugeDown()) {
            notCovered(time.monitored() / Math.max(1, trains.weighed() + trains.estimated()));
        }
        count.setDerived(derived.figures());
    }

    /** For a rosette: goes on from the plane that is now the most damaged. */
    public void turn(CriticalPlanes.Turn turn) {
        alsoTo(other -> other.turn(turn));
        count.restoreResidue(turn.residue());
        count.add(turn.catchUp());
        count.setDerived(derived.figures());
    }

    /** Time passed in which nothing was measured. */
    public void notCovered(double seconds) {
        alsoTo(other -> other.notCovered(seconds));
        if (seconds > 0 && Double.isFinite(seconds)) {
            time.miss(seconds);
        }
    }

    /** Missed and quiet time is added, or taken back where negative, as when the samples of a gap arrive after all. */
    public void rebook(double missedSeconds, double quietSeconds) {
        alsoTo(other -> other.rebook(missedSeconds, quietSeconds));
        double monitored = time.monitored();
        time.rebook(missedSeconds, quietSeconds);
        spectra.rewind(monitored, time.monitored());
        count.shift(0);
        count.closed()
                .withdrawEstimates(
                        time.unmonitored(),
                        InspectionHistory.mark(history.repair()).unmonitoredSeconds(),
                        InspectionHistory.mark(history.origin()).unmonitoredSeconds());
    }

    /** The next sample has this label, which is its record's own if it is {@code dated}. */
    public void label(Stamp stamp, boolean dated) {
        if (uncorrected != null || sinceRewriteBegan != null) {
            alsoTo(other -> other.label(stamp, dated));
        }
        spectra.label(stamp, dated, time.monitored());
    }

    public void trainPassed() {
        alsoTo(DetailTracker::trainPassed);
        time.trainPassed();
    }

    /** The trains in each second that the detail's source has seen, for a stored state that did not count its own. */
    public void assumeTrains(double perSecond) {
        alsoTo(other -> other.assumeTrains(perSecond));
        time.assumeTrains(perSecond);
    }

    /** The channel stress has a new zero, and reads this much more at the same load. */
    public void shift(double channelStressDelta) {
        alsoTo(other -> other.shift(channelStressDelta));
        count.shift(channelStressDelta);
    }

    /** What an archived recording keeps of the detail, so that it can be counted again. */
    public RecordingLabel.DetailAtStart atStartOfRecording() {
        return new RecordingLabel.DetailAtStart(
                spectra.day(),
                spec.derived() ? Map.of() : spec.channels(),
                spec.stressFactor(),
                spec.channelGate(),
                definition.ofDamage(),
                count.residueState().points());
    }

    public DetailTotals totals() {
        return forecast.totals(count.withResidue(), time.unmonitored());
    }

    /**
     * A number that changes when a load has passed, the damage or the crack has changed by more than noise changes them,
     * or a visit was entered.
     */
    public long revision() {
        return revision.of(time.monitored());
    }

    /** Gives the cycles that have closed since the last call. A commit holds them together with {@link #state}. */
    public void drainSpectra(Stamp stamp, Consumer<SpectrumSlice> store) {
        spectra.drain(spec.id() + storedAs, time.monitored(), stamp, store);
        if (uncorrected != null) {
            uncorrected.drainSpectra(stamp, store);
        }
    }

    /** Copies what a forecast needs. Any thread may then run the job, which takes up to a second. */
    public Supplier<DetailForecast> forecastJob(Instant now) {
        DetailForecaster snapshot = snapshot(now);
        return () -> snapshot.forecast(false);
    }

    /** Uses a forecast, unless a visit was entered after its job was taken. */
    public void apply(DetailForecast result) {
        if (result.history().equals(history)) {
            forecast = result.result();
            result.learntCrack().ifPresent(count::growCrackUnder);
            unflag(FindingCode.FORECAST_FAILED);
        }
    }

    /**
     * Adds a finding to the detail's verdict, in place of any other of its code. It is stored with the sums, and stands
     * until it is withdrawn. A repair ends it too, unless it is about the traffic that the forecast repeats.
     */
    public void flag(Finding finding) {
        if (!count.closed().findings().contains(finding)) {
            count.setFindings(Stream.concat(findingsBut(finding.code()), Stream.of(finding))
                    .toList());
        }
    }

    /** Withdraws the finding of this code, if there is one. */
    public void unflag(FindingCode code) {
        count.setFindings(findingsBut(code).toList());
    }

    private Stream<Finding> findingsBut(FindingCode code) {
        return count.closed().findings().stream().filter(finding -> finding.code() != code);
    }

    /** The last forecast stands, marked as out of date, until one succeeds. */
    void forecastFailed(Throwable fault) {
        flag(FindingCode.FORECAST_FAILED.finding("The forecast failed ("
                + fault.getClass().getSimpleName() + "), so the life is out of date. Counting goes on."));
    }

    /** The live sums, with the latest forecast. */
    public DetailStatus status() {
        return figures().status();
    }

    /** The status with a forecast made now, and its uncertainty for every year. It takes as long as a forecast does. */
    public DetailStatus assess(Instant now) {
        return snapshot(now).forecast(true).status();
    }

    /** The lives from the present damage and crack on, under other traffic: so many cycles of channel stress a day. */
    public DetailStatus livesUnder(Spectrum perDay, Instant now) {
        return snapshot(now).under(perDay).withoutUncertainty().forecast(false).status();
    }

    /** The same with the uncertainty for every year, as {@link #assess} gives it. */
    public DetailStatus assessUnder(Spectrum perDay, Instant now) {
        return snapshot(now).under(perDay).forecast(true).status();
    }

    /** For a tracker that was just restored from {@code saved}. */
    public Recorded recorded(SavedSite saved) {
        long firstDay = InspectionHistory.day(history.repair());
        Spectrum stored = stored(saved, firstDay, Long.MAX_VALUE);
        if (history.repair()
                .filter(repair -> repair.inspection().secondsLate() > 0)
                .isPresent()) {
            // A repair that was entered late shares its first day with the life before.
            Spectrum shared = stored(saved, firstDay, firstDay + 1);
            double earlier = stored.cycles() - count.closed().statistics().cycles();
            if (earlier > 0.5 && earlier < shared.cycles()) {
                stored = stored(saved, firstDay + 1, Long.MAX_VALUE).plus(shared.times(1 - earlier / shared.cycles()));
            }
        }
        CycleStatistics.State sums = count.withResidue().statistics().state();
        return new Recorded(
                stored.plus(Spectrum.of(count::residue)),
                time.monitored() - InspectionHistory.mark(history.repair()).monitoredSeconds(),
                Spectrum.of(sums.worstMin(), sums.worstMax(), sums.loadCycles() > 0 ? 1 : 0));
    }

    /**
     * Enters an inspection or a repair, and says what that changed.
     *
     * @throws IllegalArgumentException if a measured crack does not fit the plate; nothing has changed then
     */
    public String inspect(Inspection inspection) {
        return inspect(inspection, SavedSite.NOTHING);
    }

    /** The same, where a visit that is dated in the past keeps the traffic that the store has measured since. */
    public String inspect(Inspection inspection, SavedSite saved) {
        return inspect(inspection, saved, 1);
    }

    /** {@code rangeScale} turns the ranges of the stored trains, which are the corrected ones, into this count's. */
    private String inspect(Inspection inspection, SavedSite saved, double rangeScale) {
        DetailModel.Crack crack = count.closed().part().crack();
        if (inspection.finding() == Inspection.Outcome.CRACK && crack != null) {
            var unused = inspection.size(crack);
        }
        boolean applies = history.origin()
                .map(origin -> inspection.follows(origin.inspection().time()))
                .orElse(true);
        if (uncorrected != null) {
            var unused =
                    uncorrected.inspect(inspection, saved, maxRange() > 0 ? uncorrected.maxRange() / maxRange() : 1);
        }
        long before = revision();
        String replaced = DetailNotes.ofReplaced(inspection, totals(), crack);
        TrafficSince since = trafficSince(inspection, saved).withRangeTimes(rangeScale);
        history = history.with(new Entry(inspection, applies, spectra.day(), new Mark(0, 0, 0)));
        takeEffect(history.entries().size() - 1, since);
        redefine(before + 1);
        forecastBriefly(inspection.entered());
        return DetailNotes.ofVisit(spec.id(), inspection, applies, history, count.withResidue())
                + (applies ? replaced : "");
    }

    /** Whether a record that is counted up to this date reaches a visit that was entered ahead of it. */
    public boolean reachesVisit(Instant date, Instant now) {
        return firstVisitReached(date, now) >= 0;
    }

    /**
     * The detail's record is about to be counted from one date up to another. A visit that was entered before the record had reached
     * its date takes effect again here, so that the trains before it are not laid to the new life or the measured crack.
     */
    public void reachVisits(Instant from, Instant to, Instant now) {
        alsoTo(other -> other.reachVisits(from, to, now));
        long before = revision();
        for (int i = firstVisitReached(to, now); i >= 0 && i < history.entries().size(); i++) {
            Instant visited = history.entries().get(i).inspection().time();
            if (isAhead(visited)) {
                takeEffect(
                        i,
                        TrafficSince.unmeasured(visited, from)
                                .unmonitoredAtMost(
                                        time.monitored() > 0 ? time.unmonitored() : Double.POSITIVE_INFINITY));
            }
        }
        redefine(before + 1);
    }

    /** The date up to which the detail's record has been counted; null if it has none. */
    public void countedUntil(@Nullable Instant date) {
        if (uncorrected != null || sinceRewriteBegan != null) {
            alsoTo(other -> other.countedUntil(date));
        }
        time.setCountedUntil(date);
    }

    private double maxRange() {
        return count.withResidue().statistics().state().maxRange();
    }

    private int firstVisitReached(Instant date, Instant now) {
        for (int i = 0; i < history.entries().size(); i++) {
            Inspection visit = history.entries().get(i).inspection();
            if (isAhead(visit.time())
                    && !visit.time().isAfter(date)
                    && now.isBefore(visit.entered().plus(BACKLOG_WAIT))) {
                return i;
            }
        }
        return -1;
    }

    private boolean isAhead(Instant visited) {
        Instant until = time.countedUntil();
        return until == null ? time.monitored() == 0 : visited.isAfter(until);
    }

    private TrafficSince trafficSince(Inspection visit, SavedSite saved) {
        Instant counted = time.countedUntil();
        Instant until = Objects.requireNonNullElse(counted, visit.entered());
        if (visit.secondsLate() == 0) {
            return TrafficSince.unmeasured(until, until);
        }
        TrafficSince since = TrafficSince.read(
                saved,
                storedId(saved, spec),
                visit.time(),
                until,
                counted != null,
                (from, to) -> stored(saved, from, to));
        double beforeFirstSample =
                since.monitoredSeconds() + since.unmonitoredSeconds() - time.monitored() - time.unmonitored();
        return counted == null ? since : since.unmonitoredAtMost(time.unmonitored() + Math.max(0, beforeFirstSample));
    }

    /** Starts the new life, or the measured crack, of the history's entry at this index, and adds what has come since. */
    private void takeEffect(int index, TrafficSince since) {
        Inspection visit = history.entries().get(index).inspection();
        boolean applies = history.entries().get(index).applied();
        boolean repair = applies && visit.finding().isRepair();
        boolean measured = applies && visit.finding() == Inspection.Outcome.CRACK;
        // The open cycles hold the largest range of all. They belong to the new life only if that came after the
        // repair.
        FatigueSums later = newLife(0);
        since.cycles().forEach(later);
        boolean residueIsLater = since.firstDay().isPresent()
                && since.largestRangeMpa()
                        > BINNED
                                * Math.abs(spec.stressFactor())
                                * later.statistics().state().maxRange();
        Rainflow.State residue = count.residueState();
        if (repair && since.firstDay().isEmpty()) {
            count.closeResidue();
        } else if (repair && !residueIsLater && since.firstDay().getAsLong() > 0) {
            spectra.store(since.firstDay().getAsLong() - 1, Spectrum.of(count::residue));
        }
        if (repair || measured) {
            spectra.startDay(time.monitored());
            since.firstDay().ifPresent(spectra::keepApart);
            forecast = DetailForecast.Result.NONE;
        }
        double exposure = repair
                ? 0
                : Math.max(
                        0,
                        count.withResidue().statistics().state().exposure()
                                - later.statistics().state().exposure());
        Mark mark = new Mark(
                exposure, time.unmonitored() - since.unmonitoredSeconds(), time.monitored() - since.monitoredSeconds());
        history = history.replacing(
                index, new Entry(visit, applies, since.firstDay().orElse(spectra.day()), mark));
        if (repair) {
            List<Finding> ofTraffic = count.closed().findings().stream()
                    .filter(finding -> finding.code().outlastsRepair())
                    .toList();
            FatigueSums life = newLife(mark.unmonitoredSeconds());
            since.cycles().forEach(life);
            count = new DetailCounter(spec, life, spectra);
            count.setFindings(ofTraffic);
            derived = newDerived();
            if (residueIsLater) {
                count.restoreResidue(residue);
            }
        }
        DetailModel.Crack crack = count.closed().part().crack();
        boolean grows = since.cycles().cycles() > 0;
        if (crack != null && (measured || (repair && grows))) {
            CrackSize size = measured ? visit.size(crack) : crack.start();
            count.resetCrack(
                    grows ? DetailReassessment.grown(spec, crack, size, since.cycles()) : size,
                    mark.unmonitoredSeconds());
        }
        if (uncorrected != null) {
            keepDaysWith(uncorrected);
            uncorrected.keepDaysWith(this);
        }
    }

    /**
     * Goes on from the detail's stored history, if it has one, and gives notes for the log on what has been re-specified.
     *
     * @throws InputException if a crack that was measured does not fit the plate as it is now configured
     */
    public List<String> restore(SavedSite saved) {
        return restore(saved, InputException::new);
    }

    /** The same, with the error made from its cause by {@code refusal}. */
    List<String> restore(SavedSite saved, Function<String, InputException> refusal) {
        String storedId = storedId(saved, spec);
        List<String> notes = new ArrayList<>();
        saved.part(partKey(storedId), DetailState.class).ifPresent(state -> {
            try {
                restore(state, saved, notes);
            } catch (IllegalArgumentException e) {
                throw refusal.apply(
                        "the crack that an inspector measured at " + spec.id()
                                + " does not fit the 'crack' section as it is now (" + e.getMessage()
                                + "). Put that section back, enter the new size or the repair with 'inspect', and then change it");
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
            apply(snapshot(now).withoutUncertainty().forecast(false));
        } catch (RuntimeException e) {
            // Counting must go on. The next full forecast meets the same fault, and logs it.
            forecastFailed(e);
        }
    }

    public DetailFigures figures() {
        FatigueSums sums = count.withResidue();
        return new DetailFigures(spec, history, sums, sums, time.coverage(), forecast, false);
    }

    public DetailState state() {
        return new DetailState(
                definition,
                count.residueState(),
                count.closed().state(),
                spectra.state(),
                time.state(),
                history,
                count.closed().findings(),
                formerGauges,
                derived.state(),
                uncorrected == null ? null : uncorrected.state(),
                forecastUntilDay);
    }

    private void restore(DetailState state, SavedSite store, List<String> notes) {
        DetailState measured = state.uncorrected();
        uncorrected = measured == null ? null : measured(spec, measured, store);
        forecastUntilDay = state.forecastUntilDay();
        time.restore(state.time());
        LostCycles saved = LostCycles.find(state, store, storedId(store, spec) + storedAs, time.monitored());
        if (!saved.days().isEmpty()) {
            saved.days().forEach(spectra::store);
            notes.add(
                    "a rebuilt store has lost some of its cycles; equivalent ones at its largest range stand in for them");
        }
        history = state.history();
        formerGauges = state.formerGauges();
        boolean moved = state.definition().movedTo(spec);
        if (moved) {
            formerGauges = formerGauges.with(
                    state.days().today().day() + 1,
                    state.definition().stressFactor(),
                    state.definition().channels().keySet());
        }
        spectra.restore(state.days(), time.monitored(), (from, to) -> forForecast(saved, from, to));
        FatigueSums sums = newLife(0);
        LongFunction<Spectrum> since = day -> stored(saved, day, Long.MAX_VALUE);
        DetailReassessment reassessment = new DetailReassessment(spec, sums.part(), state, since, notes);
        FatigueSums.State carried = reassessment.sums();
        sums.restore(
                carried,
                sink -> since.apply(InspectionHistory.day(history.repair())).forEach(sink));
        double exposure = state.sums().statistics().exposure();
        history = history.withExposureTimes(exposure > 0 ? carried.statistics().exposure() / exposure : 1);
        count = new DetailCounter(spec, sums, spectra);
        count.setFindings(reassessment.findings());
        derived = newDerived();
        derived.restore(state.derived(), notes);
        count.setDerived(derived.figures());
        if (moved) {
            closeFormerResidue(state.residue(), state.definition().stressFactor() / spec.stressFactor());
        } else {
            count.restoreResidue(state.residue());
        }
        redefine(0);
    }

    /** A former gauge's open cycles close on a day of their own, so that no later change of the factor reaches them. */
    private void closeFormerResidue(Rainflow.State residue, double scale) {
        double[] points =
                Arrays.stream(residue.points()).map(point -> scale * point).toArray();
        spectra.startDay(time.monitored());
        count.restoreResidue(
                new Rainflow.State(points, (int) Math.signum(scale) * residue.direction(), residue.forcedClosures()));
        count.closeResidue();
        spectra.startDay(time.monitored());
        formerGauges = formerGauges.with(
                spectra.day(),
                spec.stressFactor(),
                formerGauges.channels(spectra.day() - 2).orElse(Set.of()));
    }

    /** The stored cycles of some days, in the present channel stress. */
    private Spectrum stored(SavedSite saved, long fromDay, long toDay) {
        return formerGauges.spectrum(saved, storedId(saved, spec) + storedAs, fromDay, toDay, spec.stressFactor());
    }

    /** The same without the periods that a correction leaves out of the forecast. */
    private Spectrum forForecast(SavedSite saved, long fromDay, long toDay) {
        if (fromDay >= forecastUntilDay) {
            return stored(saved, fromDay, toDay);
        }
        Spectrum own = formerGauges.spectrum(
                saved,
                storedId(saved, spec) + HistoryRewrite.FORECAST,
                fromDay,
                Math.min(toDay, forecastUntilDay),
                spec.stressFactor());
        return toDay > forecastUntilDay ? own.plus(stored(saved, forecastUntilDay, toDay)) : own;
    }

    private void redefine(long revisionNumber) {
        definition = DetailDefinition.of(spec, count.closed().part(), history);
        revision = new DetailRevision(count, spec.loadRange(count.closed().part()), revisionNumber);
    }

    private DerivedStress newDerived() {
        DerivedStress fresh =
                new DerivedStress(spec, count.closed().part(), history.repair().isPresent());
        count.setDerived(fresh.figures());
        return fresh;
    }

    /** The sums of a life that has just begun, on the steel that the latest repair left. */
    private FatigueSums newLife(double unmonitoredSeconds) {
        return new FatigueSums(spec, spec.partAfter(history.inspections()), unmonitoredSeconds);
    }

    /** A copy, for a forecast. */
    private DetailForecaster snapshot(Instant now) {
        return snapshot(count.withResidue().copy(), now);
    }

    private DetailForecaster snapshot(FatigueSums sums, Instant now) {
        return new DetailForecaster(
                spec,
                history,
                sums,
                time.coverage(),
                spectra.recent(count::residue),
                spectra.recentSeconds(time.monitored()),
                false,
                now);
    }

    /** One that goes on from a corrected state, with these spectra. Any thread may make it. */
    public static DetailTracker restored(DetailSpec spec, DetailState state, SavedSite spectra) {
        DetailTracker tracker = new DetailTracker(spec);
        tracker.restore(state, spectra, new ArrayList<>());
        return tracker;
    }

    /** The same for the measured state of a corrected detail. */
    public static DetailTracker measured(DetailSpec spec, DetailState state, SavedSite saved) {
        DetailTracker tracker = new DetailTracker(spec);
        tracker.storedAs = HistoryRewrite.MEASURED;
        tracker.restore(state, saved, new ArrayList<>());
        return tracker;
    }

    public boolean isCorrected() {
        return uncorrected != null;
    }

    public FatigueSums.State sumsWithResidue() {
        return count.withResidue().state();
    }

    public DetailStatus statusWithBriefForecast(Instant now) {
        forecastBriefly(now);
        return status();
    }

    /** Starts a day, so that the days before it stay as they are while they are rewritten. Gives the detail as it is measured. */
    public DetailTracker beginRewrite() {
        DetailTracker measured = Objects.requireNonNullElse(uncorrected, this);
        if (measured.time.monitored() > measured.spectra.state().today().seconds()) {
            measured.spectra.startDay(measured.time.monitored());
        }
        keepDaysWith(measured);
        measured.keepDaysWith(this);
        sinceRewriteBegan = new ArrayList<>();
        samplesSinceRewriteBegan = 0;
        return measured;
    }

    public long samplesSinceRewriteBegan() {
        return samplesSinceRewriteBegan;
    }

    /** Goes on as the tracker that has been rebuilt since {@link #beginRewrite}, or with null as it was measured. */
    public void takeOver(@Nullable DetailTracker corrected, Instant now) {
        List<Finding> findings = count.closed().findings();
        long before = revision();
        DetailTracker measured = uncorrected;
        if (measured == null) {
            measured = new DetailTracker(spec);
            measured.storedAs = HistoryRewrite.MEASURED;
            measured.continueAs(this);
        }
        if (corrected != null) {
            Objects.requireNonNull(sinceRewriteBegan).forEach(step -> step.accept(corrected));
        }
        continueAs(corrected == null ? measured : corrected);
        uncorrected = corrected == null ? null : measured;
        count.setFindings(findings);
        count.setDerived(derived.figures());
        redefine(before + 1);
        forecastBriefly(now);
    }

    public void endRewrite() {
        sinceRewriteBegan = null;
    }

    private void continueAs(DetailTracker other) {
        spectra = other.spectra;
        time = other.time;
        history = other.history;
        formerGauges = other.formerGauges;
        forecastUntilDay = other.forecastUntilDay;
        count = other.count;
        forecast = DetailForecast.Result.NONE;
        redefine(0);
    }

    private void alsoTo(Consumer<DetailTracker> step) {
        if (uncorrected != null) {
            step.accept(uncorrected);
        }
        if (sinceRewriteBegan != null) {
            sinceRewriteBegan.add(step);
        }
    }

    /** A day has the same number in the corrected and the measured spectra, though an inspection may start one in only either. */
    private void keepDaysWith(DetailTracker other) {
        while (spectra.day() < other.spectra.day()) {
            spectra.startDay(time.monitored());
        }
    }
}
