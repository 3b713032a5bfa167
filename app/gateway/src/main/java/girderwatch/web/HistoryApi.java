package girderwatch.web;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.Waveform;
import girderwatch.query.AlarmHistory;
import girderwatch.store.StoreReader;
import girderwatch.store.history.HistoryPoint;
import girderwatch.store.history.RowSelection;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The answers that come from the store, which is opened when first asked for. Any thread may call it. */
final class HistoryApi implements AutoCloseable {
    private static final int HISTORY_POINTS = 600;

    private final Path dataDir;
    private @Nullable StoreReader reader;
    private boolean closed;

    /** A line of the train log. {@code worst} is the detail that the train hurt most. */
    record TrainRow(
            long seq,
            String source,
            long number,
            Instant start,
            Instant end,
            boolean clockSet,
            double speedKmh,
            @Nullable Integer direction,
            double grossTonnes,
            Passage.@Nullable Detail worst,
            boolean hasWaveform) {}

    record Train(
            long seq,
            @JsonUnwrapped Passage passage,
            @Nullable Waveform waveform) {}

    /** The cycles since the latest repair, the open ones too, in the detail's total stress. */
    record Cycles(double monitoredS, List<Cell> cells) {}

    record Cell(float rangeMpa, float meanMpa, double cycles) {}

    HistoryApi(Path dataDir) {
        this.dataDir = dataDir;
    }

    List<TrainRow> trains(RowSelection selection) {
        Set<Long> kept = Set.copyOf(reader().waveforms());
        List<TrainRow> rows = new ArrayList<>();
        reader().passages(selection, train -> rows.add(row(train.seq(), train.value(), kept.contains(train.seq()))));
        return rows;
    }

    Train train(String number) {
        long seq = number.matches("\\d{1,18}") ? Long.parseLong(number) : 0;
        Passage passage =
                reader().passage(seq).orElseThrow(() -> new HttpRefusal(404, "the store holds no such train"));
        return new Train(seq, passage, reader().waveform(seq).orElse(null));
    }

    List<AlarmHistory.Entry> alarms(RowSelection selection) {
        return AlarmHistory.read(reader(), selection);
    }

    List<HistoryPoint> history(DetailSpec spec) {
        return thin(reader().history(spec.id()));
    }

    Cycles cycles(DetailSpec spec) {
        SavedSite saved = reader().saved();
        DetailTracker tracker = new DetailTracker(spec);
        tracker.restore(saved);
        DetailTracker.Recorded recorded = tracker.recorded(saved);
        List<Cell> cells = new ArrayList<>();
        recorded.cycles()
                .forEach((min, max, count) -> cells.add(new Cell(
                        (float) Math.abs(spec.stress(max) - spec.stress(min)),
                        (float) spec.stress((min + max) / 2),
                        count)));
        return new Cycles(recorded.monitoredSeconds(), cells);
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (reader != null) {
            reader.close();
        }
    }

    /** Totals only rise, so even steps keep their shape. Both sides of a fall, as at a repair, are kept too. */
    static List<HistoryPoint> thin(List<HistoryPoint> all) {
        int step = all.size() / HISTORY_POINTS + 1;
        return IntStream.range(0, all.size())
                .filter(i -> i % step == 0
                        || i == all.size() - 1
                        || falls(all.get(i - 1), all.get(i))
                        || falls(all.get(i), all.get(i + 1)))
                .mapToObj(all::get)
                .toList();
    }

    private static boolean falls(HistoryPoint from, HistoryPoint to) {
        return to.damage() < from.damage() || to.depthMm() < from.depthMm() || to.lengthMm() < from.lengthMm();
    }

    private static TrainRow row(long seq, Passage train, boolean hasWaveform) {

        return new TrainRow(
                seq,
                train.source(),
                train.number(),
                train.start(),
                train.end(),
                train.clockSet(),
                train.speedKmh(),
                train.direction(),
                train.grossTonnes(),
                train.hurtMost().orElse(null),
                hasWaveform);
    }

    private synchronized StoreReader reader() {
        if (closed) {
            throw HttpRefusal.temporary(503, "the service is stopping");
        }
        if (reader == null) {
            reader = StoreReader.open(dataDir);
        }
        return reader;
    }
}
