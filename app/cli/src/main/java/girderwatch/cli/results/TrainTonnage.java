package girderwatch.cli.results;

import girderwatch.cli.text.TextTable;
import girderwatch.records.export.SafeCsvWriter;
import girderwatch.store.StoreReader;
import girderwatch.store.history.DetailDay;
import girderwatch.store.history.RowSelection;
import girderwatch.store.history.TrafficDay;
import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/**
 * The tonnage of a period by UTC date, and what it did to each detail. Every source sees the same trains, so they are
 * counted at one: that which weighs them, or else that which saw the most.
 *
 * @param grossTonnes of the trains that were weighed; NaN if none was
 */
record TrainTonnage(long passages, long weighed, double grossTonnes, double mgt, List<Detail> details, List<Day> days) {
    private static final double TONNES_PER_MGT =
            Units.unit("MGT", Dimension.MASS).factor();

    /** The cumulative figures run from the first train in the store, whatever the period. */
    record Day(
            LocalDate date,
            boolean clockSet,
            long passages,
            long weighed,
            double grossTonnes,
            double mgt,
            double cumulativeTonnes,
            double cumulativeMgt,
            Map<String, Double> damage) {}

    /** The damage per MGT takes each train that was not weighed at the mean weight of the others. */
    record Detail(String id, double damage, double damagePerMgt) {}

    static TrainTonnage read(StoreReader store, RowSelection period, List<String> detailIds) {
        Map<String, Map<LocalDate, Double>> damage = new LinkedHashMap<>();
        detailIds.forEach(id -> damage.put(
                id,
                store.detailDays(id, period).stream()
                        .collect(Collectors.toMap(DetailDay::date, DetailDay::damage, Double::sum))));
        Set<LocalDate> chosen =
                store.trafficDays(period).stream().map(TrafficDay::date).collect(Collectors.toSet());
        List<Day> days = new ArrayList<>();
        double cumulative = Double.NaN;
        for (TrafficDay day : ofOneSource(store.trafficDays(RowSelection.ALL))) {
            double tonnes = day.weighed() > 0 ? day.grossTonnes() : Double.NaN;
            cumulative = sum(cumulative, tonnes);
            if (chosen.contains(day.date())) {
                Map<String, Double> done = new LinkedHashMap<>();
                damage.forEach((id, byDate) -> done.put(id, byDate.getOrDefault(day.date(), 0.0)));
                days.add(new Day(
                        day.date(),
                        day.clockSet(),
                        day.passages(),
                        day.weighed(),
                        tonnes,
                        tonnes / TONNES_PER_MGT,
                        cumulative,
                        cumulative / TONNES_PER_MGT,
                        done));
            }
        }
        long passages = days.stream().mapToLong(Day::passages).sum();
        long weighed = days.stream().mapToLong(Day::weighed).sum();
        double tonnes = days.stream().mapToDouble(Day::grossTonnes).reduce(Double.NaN, TrainTonnage::sum);
        double mgt = tonnes / TONNES_PER_MGT;
        List<Detail> details = new ArrayList<>();
        damage.forEach((id, byDate) -> {
            double all =
                    byDate.values().stream().mapToDouble(Double::doubleValue).sum();
            details.add(new Detail(id, all, all / mgt * weighed / passages));
        });
        return new TrainTonnage(passages, weighed, tonnes, mgt, details, days);
    }

    private static double sum(double one, double other) {
        return Double.isNaN(one) ? other : Double.isNaN(other) ? one : one + other;
    }

    private static List<TrafficDay> ofOneSource(List<TrafficDay> days) {
        Map<LocalDate, TrafficDay> byDate = new TreeMap<>();
        Comparator<TrafficDay> better =
                Comparator.comparingLong(TrafficDay::weighed).thenComparingLong(TrafficDay::passages);
        days.forEach(day -> byDate.merge(day.date(), day, BinaryOperator.maxBy(better)));
        return List.copyOf(byDate.values());
    }

    void write(SafeCsvWriter csv) {
        List<Object> cells = new ArrayList<>(List.of(
                "date",
                "clock set",
                "trains",
                "weighed",
                "gross (t)",
                "gross (MGT)",
                "cumulative (t)",
                "cumulative (MGT)"));
        details.forEach(detail -> cells.add(detail.id() + " damage"));
        csv.row(cells);
        for (Day day : days) {
            cells.clear();
            cells.addAll(List.of(
                    day.date(),
                    day.clockSet(),
                    day.passages(),
                    day.weighed(),
                    day.grossTonnes(),
                    day.mgt(),
                    day.cumulativeTonnes(),
                    day.cumulativeMgt()));
            cells.addAll(day.damage().values());
            csv.row(cells);
        }
    }

    String text(UnitSystem units) {
        if (days.isEmpty()) {
            return "No trains.";
        }
        Unit mass = units.unit(Dimension.MASS);
        TextTable byDay = new TextTable(
                "Date",
                "Trains",
                "Weighed",
                "Gross (" + mass + ")",
                "MGT",
                "Cumulative (" + mass + ")",
                "Cumulative MGT");
        for (Day day : days) {
            byDay.row(
                    day.date() + (day.clockSet() ? "" : " (clock not set)"),
                    String.valueOf(day.passages()),
                    String.valueOf(day.weighed()),
                    whole(day.grossTonnes(), mass),
                    UnitSystem.number(day.mgt()),
                    whole(day.cumulativeTonnes(), mass),
                    UnitSystem.number(day.cumulativeMgt()));
        }
        byDay.row(
                "All",
                String.valueOf(passages),
                String.valueOf(weighed),
                whole(grossTonnes, mass),
                UnitSystem.number(mgt));
        TextTable byDetail = new TextTable("Detail", "Damage", "Per MGT");
        details.forEach(detail -> byDetail.row(
                detail.id(), UnitSystem.number(detail.damage()), UnitSystem.number(detail.damagePerMgt())));
        return byDay + "\n" + byDetail
                + "\nMGT is a million short tons. Tonnage is that of the trains that were weighed.";
    }

    private static String whole(double tonnes, Unit mass) {
        return Double.isNaN(tonnes) ? "unknown" : String.valueOf(Math.round(mass.fromBase(tonnes)));
    }
}
