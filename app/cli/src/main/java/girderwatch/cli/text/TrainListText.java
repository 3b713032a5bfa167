package girderwatch.cli.text;

import girderwatch.common.SiteCalendar;
import girderwatch.monitor.status.Passage;
import girderwatch.traffic.Train;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Passages as a table for people, each with the detail that it damaged most. */
public final class TrainListText {
    private static final Passage.Detail NONE = Passage.Detail.unknown(FigureText.NONE);

    private final UnitSystem units;
    private final SiteCalendar calendar;
    private final TextTable table = new TextTable(
            "Train",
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

    public TrainListText(UnitSystem units, SiteCalendar calendar) {
        this.calendar = calendar;
        this.units = units;
    }

    public void add(@Nullable Long seq, Passage passage) {
        Passage.Detail worst = passage.hurtMost().orElse(NONE);
        Integer direction = passage.direction();
        String way = direction == null ? FigureText.NONE : direction > 0 ? "+1" : "-1";
        Passage.Axles axles = passage.axles();
        table.row(
                String.valueOf(passage.number()),
                seq == null ? FigureText.NONE : String.valueOf(seq),
                FigureText.time(passage.start(), passage.clockSet(), calendar),
                units.format(Duration.between(passage.start(), passage.end()).toMillis() / 1000.0, Dimension.TIME),
                passage.track() == null ? way : way + " " + passage.track(),
                FigureText.quantity(passage.speedKmh() * Train.KMH, Dimension.SPEED, units),
                FigureText.quantity(passage.grossTonnes(), Dimension.MASS, units),
                axles == null ? FigureText.NONE : String.valueOf(axles.count()),
                factor(passage.impactFactor())
                        + (Double.isNaN(passage.codeImpactFactor())
                                ? ""
                                : " (" + factor(passage.codeImpactFactor()) + ")"),
                worst.id(),
                FigureText.quantity(worst.maxRangeMpa(), Dimension.STRESS, units),
                FigureText.number(worst.damage()));
        count++;
        if (passage.note() != null) {
            notes.add(passage.note());
        }
    }

    private static String factor(double value) {
        return Double.isNaN(value) ? FigureText.NONE : String.format(Locale.ROOT, "%.2f", value);
    }

    @Override
    public String toString() {
        String why = notes.isEmpty() ? "" : "\nWhere a value is missing: " + String.join("; ", notes) + ".\n";
        return count == 0 ? "No trains.\n" : table + why;
    }
}
