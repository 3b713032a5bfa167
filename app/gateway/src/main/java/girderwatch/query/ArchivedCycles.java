package girderwatch.query;

import girderwatch.correction.DetailSignal;
import girderwatch.correction.SignalCorrections;
import girderwatch.fatigue.forecast.Histogram;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.rainflow.CycleSink;
import girderwatch.fatigue.rainflow.Rainflow;
import girderwatch.monitor.detail.DetailState;
import girderwatch.monitor.evidence.RecordingLabel;
import girderwatch.monitor.evidence.SignalChunk;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.store.StoreReader;
import girderwatch.store.archive.ArchiveFile;
import girderwatch.store.archive.ArchiveFolder;
import girderwatch.store.history.TrainFigures;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Counts some trains' cycles at a detail again from the archive, each train by itself, with the corrections in force. */
final class ArchivedCycles {
    /** A few seconds of decoding. */
    private static final long MAX_SAMPLES = 30_000_000;

    private final StoreReader store;
    private final DetailSpec spec;
    private final DetailState state;
    private final SignalCorrections corrections;

    ArchivedCycles(StoreReader store, DetailSpec spec, DetailState state) {
        this.store = store;
        this.spec = spec;
        this.state = state;
        corrections = SignalCorrections.ofSums(store.corrections());
    }

    /** Empty unless the archive holds every one of the trains, and they are few enough to count while someone waits. */
    Optional<Spectrum> of(List<TrainFigures.Label> trains) {
        if (spec.derived() || trains.isEmpty()) {
            return Optional.empty();
        }
        String source = trains.get(0).source();
        Map<Long, TrainFigures.Label> missing = trains.stream()
                .collect(Collectors.toMap(TrainFigures.Label::number, train -> train, (first, again) -> first));
        ArchiveFolder archive = store.archive();
        try {
            if (missing.size() < trains.size()
                    || !archive.trainNumbers(source).containsAll(missing.keySet())
                    || samples(trains.get(0)) * trains.size() > MAX_SAMPLES) {
                return Optional.empty();
            }
            Histogram cycles = new Histogram();
            archive.forEachOf(source, Set.copyOf(missing.keySet()), file -> {
                RecordingLabel.Train ended = Objects.requireNonNull(file.label().train());
                TrainFigures.Label train = missing.get(ended.number());
                if (train != null && train.startMillis() == ended.start().toEpochMilli()) {
                    List<ArchiveFile> whole =
                            file.label().span().from() <= ended.opened() ? List.of(file) : recordings(train);
                    if (count(whole, cycles)) {
                        missing.remove(ended.number());
                    }
                }
            });
            return missing.isEmpty() ? Optional.of(cycles.spectrum()) : Optional.empty();
        } catch (UncheckedIOException damaged) {
            return Optional.empty();
        }
    }

    private List<ArchiveFile> recordings(TrainFigures.Label train) {
        return store.passage(train.seq()).map(store.archive()::of).orElse(List.of());
    }

    private long samples(TrainFigures.Label train) {
        return spec.channels().size()
                * recordings(train).stream()
                        .flatMap(file -> file.chunks().stream())
                        .mapToLong(SignalChunk.Place::length)
                        .sum();
    }

    /** Adds one train's cycles, and tells whether its recordings hold the detail. */
    private boolean count(List<ArchiveFile> recordings, CycleSink sink) {
        Rainflow counter = new Rainflow(spec.channelGate(), sink);
        for (ArchiveFile file : recordings) {
            RecordingLabel.DetailAtStart then = file.label().of(spec);
            if (then == null) {
                return false;
            }
            new DetailSignal(
                            file,
                            state.formerGauges().weights(then.weights(), then.day(), spec.stressFactor()),
                            corrections)
                    .playSamples(new DetailSignal.Listener() {
                        @Override
                        public void samples(double[] stress, int from, int to, SignalChunk.Place chunk) {
                            for (int i = from; i < to; i++) {
                                if (!Double.isNaN(stress[i])) {
                                    counter.accept(stress[i]);
                                }
                            }
                        }

                        @Override
                        public void shift(double mpa) {
                            counter.shift(mpa);
                        }
                    });
        }
        counter.residue(sink);
        return !recordings.isEmpty();
    }
}
