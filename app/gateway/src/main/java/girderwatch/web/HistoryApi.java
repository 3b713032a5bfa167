package girderwatch.web;

import girderwatch.common.TimePeriod;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.query.AlarmHistory;
import girderwatch.query.PeriodSpectrum;
import girderwatch.store.StoreReader;
import girderwatch.store.history.HistoryPoint;
import girderwatch.store.history.RowSelection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The answers that come from the store, which is opened when first asked for. Any thread may call it. */
final class HistoryApi implements AutoCloseable {
    private static final int HISTORY_POINTS = 600;

    private final Path dataDir;
    private @Nullable StoreReader reader;
    private boolean closed;

    /** The cycles of a period, or else those since the latest repair, in the detail's total stress. */
    record Cycles(double monitoredS, List<Cell> cells, boolean apportioned) {}

    record Cell(float rangeMpa, float meanMpa, double cycles) {}

    HistoryApi(Path dataDir) {
        this.dataDir = dataDir;
    }

    List<AlarmHistory.Entry> alarms(RowSelection selection) {
        return AlarmHistory.read(reader(), selection);
    }

    List<HistoryPoint> history(DetailSpec spec) {
        return thin(reader().history(spec.id()));
    }

    Cycles cycles(DetailSpec spec, TimePeriod period) {
        PeriodSpectrum counted = PeriodSpectrum.of(reader(), spec, period);
        List<Cell> cells = new ArrayList<>();
        counted.cycles()
                .forEach((min, max, count) -> cells.add(new Cell(
                        (float) Math.abs(spec.stress(max) - spec.stress(min)),
                        (float) spec.stress((min + max) / 2),
                        count)));
        return new Cycles(counted.monitoredSeconds(), cells, counted.apportioned());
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

    synchronized StoreReader reader() {
        if (closed) {
            throw HttpRefusal.temporary(503, "the service is stopping");
        }
        if (reader == null) {
            reader = StoreReader.open(dataDir);
        }
        return reader;
    }
}
