package girderwatch.query.export;

import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.Waveform;
import girderwatch.records.export.SafeCsvWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Passages, and the stress under one, as CSV in SI units. */
public final class TrainCsv {
    private TrainCsv() {}

    public static List<String> headings(List<String> details) {
        List<String> headings = new ArrayList<>(List.of(
                "seq",
                "source",
                "start",
                "end",
                "clock set",
                "direction",
                "speed (km/h)",
                "gross (t)",
                "axles",
                "cars",
                "impact factor",
                "code impact factor",
                "note"));
        for (String id : details) {
            List.of("damage", "range (MPa)", "peak (MPa)", "cycles", "depth growth (mm)", "length growth (mm)")
                    .forEach(column -> headings.add(id + " " + column));
        }
        return headings;
    }

    public static List<@Nullable Object> cells(long seq, Passage passage, List<String> details) {
        Passage.Axles axles = passage.axles();
        Passage.Cars cars = passage.cars();
        List<@Nullable Object> cells = new ArrayList<>(Arrays.<@Nullable Object>asList(
                seq,
                passage.source(),
                passage.start(),
                passage.end(),
                passage.clockSet(),
                passage.direction(),
                passage.speedKmh(),
                passage.grossTonnes(),
                axles == null ? null : axles.count(),
                cars == null ? null : cars.count(),
                passage.impactFactor(),
                passage.codeImpactFactor(),
                passage.note()));
        for (String id : details) {
            Passage.Detail did = passage.details().stream()
                    .filter(detail -> detail.id().equals(id))
                    .findFirst()
                    .orElse(Passage.Detail.unknown(id));
            cells.addAll(List.of(
                    did.damage(),
                    did.maxRangeMpa(),
                    did.peakMpa(),
                    did.cycles(),
                    did.depthGrowthMm(),
                    did.lengthGrowthMm()));
        }
        return cells;
    }

    public static void write(Waveform waveform, SafeCsvWriter csv) {
        List<Object> cells = new ArrayList<>(List.of("time (s)"));
        waveform.channels().keySet().forEach(channel -> cells.add(channel + " (MPa)"));
        csv.row(cells);
        int points = waveform.channels().values().stream()
                .mapToInt(each -> each.length)
                .min()
                .orElse(0);
        for (int point = 0; point < points; point++) {
            cells.clear();
            cells.add(Math.rint(point * waveform.secondsPerPoint() * 1e9) / 1e9);
            for (float[] channel : waveform.channels().values()) {
                cells.add(channel[point]);
            }
            csv.row(cells);
        }
    }
}
