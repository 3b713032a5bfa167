package girderwatch.query.evidence;

import girderwatch.common.InputException;
import girderwatch.correction.SignalCorrections;
import girderwatch.monitor.evidence.RecordingLabel;
import girderwatch.monitor.evidence.SignalChunk;
import girderwatch.monitor.status.Correction;
import girderwatch.monitor.status.Passage;
import girderwatch.records.export.DataTable;
import girderwatch.store.StoreReader;
import girderwatch.store.StoreReader.Numbered;
import girderwatch.store.archive.ArchiveFile;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A passage's archived samples at the full rate, with the quiet on each side and with the corrections in force. An excluded
 * period is shown as it was measured, since it is the evidence for excluding it.
 */
public record TrainSignal(List<ArchiveFile> recordings, SignalCorrections corrections) {
    /** Takes consecutive samples of every channel, the first so many seconds after the signal's first. */
    public interface ChunkVisitor {
        void accept(double seconds, double[][] values);
    }

    /** Empty if the archive does not hold the whole passage. */
    public static Optional<TrainSignal> find(StoreReader store, Passage passage) {
        List<ArchiveFile> recordings = store.archive().of(passage).stream()
                .filter(file -> !file.chunks().isEmpty())
                .toList();
        List<Correction> factors = store.corrections().stream()
                .filter(each -> each.kind() == Correction.Kind.CORRECT)
                .toList();
        boolean alike = recordings.stream()
                        .map(file ->
                                List.of(file.label().channels(), file.label().rateHz()))
                        .distinct()
                        .count()
                == 1;
        return alike ? Optional.of(new TrainSignal(recordings, SignalCorrections.ofSums(factors))) : Optional.empty();
    }

    /** Throws an {@link InputException} that says why, if the archive does not hold the whole passage. */
    public static TrainSignal of(StoreReader store, Numbered<Passage> train) {
        return find(store, train.value())
                .orElseThrow(
                        () -> InputException.in(
                                store.archive().path(),
                                "the samples of train " + train.value().number() + " (seq " + train.seq()
                                        + ") are not in the archive. They were dropped for room, or it"
                                        + " passed while the archive was off or the service was killed; 'export waveforms' may still have its outline"));
    }

    public List<String> channels() {
        return label().channels();
    }

    public double rateHz() {
        return label().rateHz();
    }

    /** The time of the first sample. */
    public Instant start() {
        return recordings.get(0).chunks().get(0).time();
    }

    /** The seconds from the first sample to the end of the last. */
    public double seconds() {
        List<SignalChunk.Place> chunks = recordings.get(recordings.size() - 1).chunks();
        SignalChunk.Place last = chunks.get(chunks.size() - 1);
        return seconds(last) + last.length() / rateHz();
    }

    /** Gives the live stress in MPa, NaN where it was rejected, of the chunks that reach into a span of seconds. */
    public void stress(double from, double to, ChunkVisitor visitor) {
        visit(
                from,
                to,
                visitor,
                (file, chunk, channel) -> corrections.applyTo(
                        file.stress(chunk, channel),
                        channels().get(channel),
                        file.chunks().get(chunk),
                        rateHz()));
    }

    /** A record that {@code count} reads: the live stress, or else the readings as they came from the source. */
    public DataTable table(boolean asRead) {
        List<String> columns = new ArrayList<>(List.of("time (s)"));
        for (int channel = 0; channel < channels().size(); channel++) {
            columns.add(
                    channels().get(channel) + " (" + (asRead ? label().units().get(channel) : "MPa") + ")");
        }
        return new DataTable(asRead ? "readings" : "raw", columns, rows -> {
            ChunkVisitor write = (seconds, values) -> {
                for (int i = 0; i < values[0].length; i++) {
                    Object[] cells = new Object[values.length + 1];
                    cells[0] = nanos(seconds + i / rateHz());
                    for (int channel = 0; channel < values.length; channel++) {
                        cells[channel + 1] = asRead ? values[channel][i] : nanos(values[channel][i]);
                    }
                    rows.add(cells);
                }
            };
            if (asRead) {
                visit(0, Double.POSITIVE_INFINITY, write, ArchiveFile::readings);
            } else {
                stress(0, Double.POSITIVE_INFINITY, write);
            }
        });
    }

    private interface Values {
        double[] of(ArchiveFile file, int chunk, int channel);
    }

    private void visit(double from, double to, ChunkVisitor visitor, Values values) {
        for (ArchiveFile file : recordings) {
            for (int chunk = 0; chunk < file.chunks().size(); chunk++) {
                SignalChunk.Place place = file.chunks().get(chunk);
                if (seconds(place) <= to && seconds(place) + place.length() / rateHz() >= from) {
                    double[][] all = new double[channels().size()][];
                    for (int channel = 0; channel < all.length; channel++) {
                        all[channel] = values.of(file, chunk, channel);
                    }
                    visitor.accept(seconds(place), all);
                }
            }
        }
    }

    private double seconds(SignalChunk.Place place) {
        return (double) (place.index() - recordings.get(0).chunks().get(0).index()) / rateHz();
    }

    private RecordingLabel label() {
        return recordings.get(0).label();
    }

    /** To nine decimals, which drops the last digits that arithmetic leaves. */
    private static double nanos(double value) {
        return Math.rint(value * 1e9) / 1e9 + 0.0;
    }
}
