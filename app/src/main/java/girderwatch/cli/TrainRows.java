package girderwatch.cli;

import girderwatch.monitor.Passage;
import girderwatch.monitor.Waveform;
import girderwatch.records.CsvWriter;
import girderwatch.traffic.Train;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Passages as rows: of a table for people, or of CSV. */
final class TrainRows {
    private static final Passage.Detail NONE = Passage.Detail.unknown(Figures.NONE);

    private final UnitSystem units;
    private final TextTable table = new TextTable(
            "Seq",
            "Start",
            "Lasted",
            "Way",
            "Speed",
            "Gross weight",
            "Axles",
            "Impact (code)",
            "Worst detail",
            "Range",
            "Damage");
    private final Set<String> notes = new LinkedHashSet<>();
    private int count;

    TrainRows(UnitSystem units) {
        this.units = units;
    }

    void add(long seq, Passage passage) {
        Passage.Detail worst = passage.details().stream()
                .filter(detail -> !Double.isNaN(detail.maxRangeMpa()))
                .max(Comparator.comparingDouble((Passage.Detail detail) -> detail.damage() > 0 ? detail.damage() : 0)
                        .thenComparingDouble(Passage.Detail::maxRangeMpa))
                .orElse(NONE);
        Integer direction = passage.direction();
        Passage.Axles axles = passage.axles();
        table.row(
                String.valueOf(seq),
                Figures.time(passage.start(), passage.clockSet()),
                units.format(Duration.between(passage.start(), passage.end()).toMillis() / 1000.0, Dimension.TIME),
                direction == null ? Figures.NONE : direction > 0 ? "+1" : "-1",
                Figures.quantity(passage.speedKmh() * Train.KMH, Dimension.SPEED, units),
                Figures.quantity(passage.grossTonnes(), Dimension.MASS, units),
                axles == null ? Figures.NONE : String.valueOf(axles.count()),
                factor(passage.impactFactor())
                        + (Double.isNaN(passage.codeImpactFactor())
                                ? ""
                                : " (" + factor(passage.codeImpactFactor()) + ")"),
                worst.id(),
                Figures.quantity(worst.maxRangeMpa(), Dimension.STRESS, units),
                Figures.number(worst.damage()));
        count++;
        if (passage.note() != null) {
            notes.add(passage.note());
        }
    }

    private static String factor(double value) {
        return Double.isNaN(value) ? Figures.NONE : String.format(Locale.ROOT, "%.2f", value);
    }

    @Override
    public String toString() {
        String why = notes.isEmpty() ? "" : "\nWhere a value is missing: " + String.join("; ", notes) + ".\n";
        return count == 0 ? "No trains.\n" : table + why;
    }

    static List<String> csvHeadings(List<String> details) {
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

    static List<@Nullable Object> csv(long seq, Passage passage, List<String> details) {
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
                    .orElse(NONE);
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

    static void write(Waveform waveform, CsvWriter csv) {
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
