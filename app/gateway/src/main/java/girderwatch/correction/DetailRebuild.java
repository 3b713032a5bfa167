package girderwatch.correction;

import girderwatch.correction.StoredPeriod.TrainTime;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.rainflow.CycleSink;
import girderwatch.monitor.count.FatigueSums;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.evidence.Recording;
import girderwatch.monitor.evidence.RecordingLabel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.Correction;
import girderwatch.monitor.status.Passage;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Builds one detail's corrected history from its measured one, stored period by stored period.
 *
 * <p>Recordings are counted twice: as they were measured, and as they should have been. The first count's cycles are taken
 * out of the period's stored ones. What is left had no samples in the archive, and is scaled as a whole. A third count
 * makes the spectra for the forecast, if a period is left out of that alone.
 */
final class DetailRebuild {
    /** Up to so many periods, each stored cell is spread over its width. With more, their averages scatter by themselves. */
    private static final int MAX_SPREAD_PERIODS = 30;

    private final DetailSpec spec;
    private final MeasuredDetail measured;
    private final Set<Integer> withdrawn;
    private final InspectionHistory history;
    private final SignalCorrections ofSums;
    private final SignalCorrections ofForecast;
    private final Predicate<TrainTime> isReplayed;
    private final boolean playsAll;
    private final double loadRange;
    private final Recount plain;
    private final Recount corrected;
    private final @Nullable Recount forecast;
    private final Deque<StoredPeriod> periods;
    private final LateCycles lateCycles = new LateCycles();
    private final RebuiltDetail.Builder result = new RebuiltDetail.Builder();

    /** Load cycles that were counted again but not found in their period, since they closed in a later one. */
    private Spectrum unmatched = Spectrum.EMPTY;

    /** The end of the last recording that was played, by source and sample. */
    private String source = "";

    private long played = -1;
    private Map<String, Double> weights = Map.of();

    /** Without {@code playsAll}, recordings that no correction touches are left to their stored cycles. */
    DetailRebuild(
            MeasuredDetail measured, List<Correction> corrections, Predicate<TrainTime> isArchived, boolean playsAll) {
        this.measured = measured;
        this.playsAll = playsAll;
        isReplayed = isArchived.and(train -> !measured.spec().derived() && isPlayed(train.start(), train.end()));
        spec = measured.spec();
        withdrawn = withdrawn(corrections, spec.id());
        history = measured.state().history().without(withdrawn);
        ofSums = SignalCorrections.ofSums(corrections);
        ofForecast = SignalCorrections.ofForecast(corrections);
        loadRange = spec.loadRange(spec.part());
        plain = new Recount(spec, measured.state().history(), false);
        corrected = new Recount(spec, history, true);
        forecast = ofForecast.equals(ofSums) ? null : new Recount(spec, history, false);
        periods = new ArrayDeque<>(measured.periods());
        recounts()
                .forEach(recount -> recount.beginDay(
                        periods.isEmpty() ? Long.MAX_VALUE : periods.getFirst().day()));
    }

    private static Set<Integer> withdrawn(List<Correction> corrections, String detail) {
        return corrections.stream()
                .filter(each -> !each.undone() && detail.equals(each.scope().detail()))
                .map(each -> Objects.requireNonNull(each.scope().entry()))
                .collect(Collectors.toSet());
    }

    private boolean isPlayed(Instant start, Instant end) {
        return playsAll || !withdrawn.isEmpty() || ofForecast.touch(measured.channels(), start, end);
    }

    /** Takes the next recording, in the order in which they were made. */
    void play(Recording recording) {
        RecordingLabel label = recording.label();
        RecordingLabel.DetailAtStart atStart = label.of(spec);
        if (atStart == null
                || !isPlayed(label.span().start(), label.span().end())
                || periods.isEmpty()
                || atStart.day() < periods.getFirst().day()
                || atStart.day() >= measured.untilDay()) {
            return;
        }
        Map<String, Double> recorded = measured.weights(atStart);
        if (label.span().from() != played || !label.source().equals(source) || !recorded.equals(weights)) {
            recounts().forEach(Recount::interrupt);
        }
        source = label.source();
        weights = recorded;
        // If the file turns out to be damaged, the next one does not continue it.
        played = -1;
        if (plain.visitBefore(atStart.day())) {
            finishPeriodsBefore(atStart.day());
        }
        // A cycle that closes in the quiet may be of either day, and one that is missed is looked for in later days
        // only.
        forEachCount(recording, DetailSignal::playQuiet);
        finishPeriodsBefore(atStart.day());
        forEachCount(recording, DetailSignal::playSamples);
        played = label.span().to();
        RecordingLabel.Train train = label.train();
        Optional<Passage.Detail> figures = corrected.takePassage();
        if (train != null
                && ofSums.touch(weights.keySet(), train.start(), label.span().end())) {
            figures.ifPresent(exact -> result.recounted(source, train.number(), exact));
        }
    }

    /** After the last recording. */
    RebuiltDetail finish() {
        boolean reachesNow = played == measured.countedBy(source);
        if (!reachesNow || forecast != null) {
            recounts().forEach(Recount::interrupt);
        }
        finishPeriodsBefore(Long.MAX_VALUE);
        while (!periods.isEmpty()) {
            finishPeriod();
        }
        double[] open = measured.state().residue().points();
        if ((!reachesNow || forecast != null) && open.length > 0) {
            // The count goes on from where the signal now stands.
            double factor =
                    ofSums.factor(spec.channels().keySet(), measured.reached().minusMillis(1));
            corrected.samples(new double[] {open[open.length - 1] * factor}, 0, 1, null);
        }
        FatigueSums.State sums = new CorrectedSums(measured.sumsWithResidue(), plain, corrected)
                .closed(measured.state().history(), result.moved(history));
        return result.build(measured, history, sums, corrected.counter().residueState(), forecast != null);
    }

    private void forEachCount(Recording recording, BiConsumer<DetailSignal, Recount> play) {
        play.accept(new DetailSignal(recording, weights, SignalCorrections.NONE), plain);
        play.accept(new DetailSignal(recording, weights, ofSums), corrected);
        if (forecast != null) {
            play.accept(new DetailSignal(recording, weights, ofForecast), forecast);
        }
    }

    private List<Recount> recounts() {
        return forecast == null ? List.of(plain, corrected) : List.of(plain, corrected, forecast);
    }

    private void finishPeriodsBefore(long day) {
        while (periods.size() > 1 && periods.getFirst().nextDay() <= day) {
            finishPeriod();
        }
    }

    private void finishPeriod() {
        StoredPeriod period = periods.removeFirst();
        long nextDay = periods.isEmpty() ? Long.MAX_VALUE : periods.getFirst().day();
        recounts().forEach(recount -> recount.endDayBefore(nextDay));
        Spectrum stored = measured.cycles(period);

        List<TrainTime> missing =
                period.trains().stream().filter(isReplayed.negate()).toList();
        Set<String> channels = measured.channels(period.day());
        PeriodFactors factors = PeriodFactors.of(period, missing, channels, ofSums);
        PeriodFactors leftOut = PeriodFactors.of(period, missing, channels, ofForecast);
        Spectrum rest =
                lateCycles.sortOut(notRecounted(stored), missing, factors.factor(), leftOut.factor(), this::addLate);
        Consumer<CycleSink> cells =
                measured.periods().size() <= MAX_SPREAD_PERIODS ? rest::forEachSpread : rest::forEachByMean;
        plain.addStored(cells, false);
        Spectrum cycles = add(corrected, factors, rest, cells);
        result.add(
                period,
                missing,
                factors,
                cycles,
                ofSums,
                channels,
                CorrectedSums.ratio(corrected.lastStoredDamage(), plain.lastStoredDamage()));
        if (forecast != null) {
            result.addToForecast(period, leftOut, add(forecast, leftOut, rest, cells), ofForecast, channels);
        }
        result.exposure(
                period.day(),
                CorrectedSums.ratio(exposure(corrected), exposure(plain)),
                forecast != null && exposure(forecast) != exposure(corrected));
        recounts().forEach(recount -> recount.beginDay(nextDay));
    }

    private void addLate(LateCycles.Cycle cycle) {
        plain.addStored(cycle.times(1), false);
        corrected.addStored(cycle.times(cycle.factor()), true);
        if (forecast != null) {
            forecast.addStored(cycle.times(cycle.forecastFactor()), true);
        }
    }

    /** The period's stored cycles without those that have been counted again. The last period has the open ones too. */
    private Spectrum notRecounted(Spectrum stored) {
        boolean last = periods.isEmpty();
        List<Spectrum> recounted =
                List.of(unmatched, plain.takeCycles(), last ? Spectrum.of(plain.counter()::residue) : Spectrum.EMPTY);
        if (!last && recounted.stream().allMatch(cycles -> cycles.cycles() == 0)) {
            return stored;
        }
        Spectrum open = last ? measured.openCycles() : Spectrum.EMPTY;
        if (recounted.stream().allMatch(cycles -> cycles.cycles() == 0)) {
            return stored.plus(open);
        }
        CyclePool pool = new CyclePool(List.of(stored, open));
        unmatched = Spectrum.of(missed -> recounted.forEach(cycles ->
                        cycles.forEach((min, max, count) -> missed.accept(min, max, pool.take(min, max, count)))))
                .atLeast(loadRange);
        return pool.rest();
    }

    /** Adds the rest of a period to a count, and gives all of that count's cycles in the period. */
    private Spectrum add(Recount recount, PeriodFactors factors, Spectrum rest, Consumer<CycleSink> cells) {
        if (factors.changesNothing()) {
            recount.addStored(cells, false);
            Spectrum recounted = recount.takeCycles();
            return recounted.cycles() == 0 ? rest : recounted.plus(rest);
        }
        recount.addStored(sink -> cells.accept(factors.applyTo(sink, loadRange, spec.channelGate())), true);
        return recount.takeCycles();
    }

    private static double exposure(Recount recount) {
        return recount.counter().withResidue().statistics().state().exposure();
    }
}
