package girderwatch.report;

import girderwatch.monitor.status.DerivedStatus;
import girderwatch.monitor.status.DerivedText;
import girderwatch.report.chart.Axis;
import girderwatch.report.chart.Chart;
import girderwatch.report.page.ReportPage;
import girderwatch.report.page.ReportText;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The places of the details that run along a girder: a chart for each line, and all of their places ranked together. */
final class RivetRanking {
    private record Place(String detail, double atM, double damage, double prior, double maxRange) {}

    private final List<Place> places = new ArrayList<>();
    private final UnitSystem units;

    RivetRanking(List<AssessedDetail> details, UnitSystem units) {
        this.units = units;
        for (AssessedDetail detail : details) {
            DerivedStatus.Along along = detail.status().derived().along();
            for (int i = 0; along != null && i < along.damage().size(); i++) {
                places.add(new Place(
                        detail.spec().id(),
                        along.atM().get(i),
                        along.damage().get(i) + along.priorDamage().get(i),
                        along.priorDamage().get(i),
                        along.maxRangeMpa().get(i)));
            }
        }
        places.sort(Comparator.comparingDouble(Place::damage)
                .thenComparingDouble(Place::maxRange)
                .reversed());
    }

    boolean isEmpty() {
        return places.isEmpty();
    }

    /** The damage along a line, or with no curve its largest range. */
    static Optional<ReportPage.Figure> figure(DerivedStatus derived, UnitSystem units) {
        DerivedStatus.Along along = derived.along();
        Double worst = derived.worstAtM();
        if (along == null || worst == null) {
            return Optional.empty();
        }
        double[] at = along.atM().stream()
                .mapToDouble(metres -> DerivedText.stationValue(metres, units))
                .toArray();
        boolean damage = !along.damage().isEmpty();
        boolean past = derived.tonnage() != null;
        String title = (damage ? "Damage" : "Largest range") + " along the girder";
        String vertical =
                damage ? "Damage" : "Range (" + units.unit(Dimension.STRESS).symbol() + ")";
        double[] values = damage
                ? IntStream.range(0, at.length)
                        .mapToDouble(i -> along.damage().get(i)
                                + (past ? along.priorDamage().get(i) : 0))
                        .toArray()
                : along.maxRangeMpa().stream()
                        .mapToDouble(units.unit(Dimension.STRESS)::fromBase)
                        .toArray();
        Chart chart = new Chart(
                        title,
                        Axis.linear("From the first support (" + DerivedText.stationUnit(units) + ")"),
                        Axis.linear(vertical).including(0))
                .line(vertical, at, values)
                .limitX("Worst", DerivedText.stationValue(worst, units));
        return Optional.of(new ReportPage.Figure(
                title,
                chart,
                "Worked out from each train's load, " + (past ? "with" : "without")
                        + " the damage from before monitoring."));
    }

    void write(ReportPage page) {
        page.aside(
                "Every place of the lines that have no gauge, the most damaged first. The damage is on each line's first"
                        + " curve, and leaves out the estimate for time not monitored.");
        List<List<String>> rows = new ArrayList<>();
        for (Place place : places) {
            rows.add(List.of(
                    String.valueOf(rows.size() + 1),
                    place.detail,
                    DerivedText.station(place.atM, units),
                    ReportText.damage(place.damage),
                    ReportText.damage(place.prior),
                    units.format(place.maxRange, Dimension.STRESS)));
        }
        page.table(rows, "Rank", "Line", "At", "Damage", "Of it, before monitoring", "Largest range");
    }
}
