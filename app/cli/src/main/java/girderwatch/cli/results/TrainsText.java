package girderwatch.cli.results;

import static girderwatch.units.Dimension.FORCE;
import static girderwatch.units.Dimension.MASS;
import static girderwatch.units.Dimension.SPEED;
import static girderwatch.units.Dimension.STRESS;
import static girderwatch.units.UnitSystem.number;

import girderwatch.cli.text.FigureText;
import girderwatch.cli.text.TextTable;
import girderwatch.cli.text.TrainListText;
import girderwatch.common.SiteCalendar;
import girderwatch.monitor.status.Passage;
import girderwatch.query.traffic.CarFollower;
import girderwatch.query.traffic.PeriodComparison;
import girderwatch.query.traffic.TrainGroups;
import girderwatch.query.traffic.TrainMakeup;
import girderwatch.query.traffic.TrainSums;
import girderwatch.query.traffic.TrainTonnage;
import girderwatch.store.StoreReader.Numbered;
import girderwatch.traffic.Train;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sums of trains, and one train's cars, as tables for people. */
record TrainsText(UnitSystem units, SiteCalendar calendar) {
    private static final String TONNAGE_NOTE =
            "\nMGT is a million short tons. Tonnage is that of the trains that were weighed.";

    String tonnage(TrainTonnage tonnage) {
        if (tonnage.days().isEmpty()) {
            return "No trains.";
        }
        Unit mass = units.unit(MASS);
        TextTable byDay = new TextTable(
                "Date",
                "Trains",
                "Weighed",
                "Gross (" + mass + ")",
                "MGT",
                "Cumulative (" + mass + ")",
                "Cumulative MGT");
        for (TrainTonnage.Day day : tonnage.days()) {
            byDay.row(
                    day.date() + (day.clockSet() ? "" : " (clock not set)"),
                    String.valueOf(day.passages()),
                    String.valueOf(day.weighed()),
                    whole(day.grossTonnes()),
                    number(day.mgt()),
                    whole(day.cumulativeTonnes()),
                    number(day.cumulativeMgt()));
        }
        byDay.row(
                "All",
                String.valueOf(tonnage.passages()),
                String.valueOf(tonnage.weighed()),
                whole(tonnage.grossTonnes()),
                number(tonnage.mgt()));
        TextTable byDetail = new TextTable("Detail", "Damage", "Per MGT");
        tonnage.details()
                .forEach(detail -> byDetail.row(detail.id(), number(detail.damage()), number(detail.damagePerMgt())));
        return byDay + "\n" + byDetail + TONNAGE_NOTE + days();
    }

    String groups(TrainGroups.By by, List<TrainGroups.Group> groups) {
        if (groups.isEmpty()) {
            return "No trains.";
        }
        String heading = switch (by) {
            case DAY -> "Day";
            case WEEK -> "Week from";
            case MONTH -> "Month from";
            case SPEED -> "Speed (" + units.unit(SPEED) + ")";
            case DIRECTION -> "Way";
            case TRACK -> "Track";
        };
        TextTable table = new TextTable(
                heading,
                "Trains",
                "Weighed",
                "Gross (" + units.unit(MASS) + ")",
                "MGT",
                "Detail",
                "Damage",
                "Per MGT",
                "Largest range");
        for (TrainGroups.Group group : groups) {
            Object key = group.group();
            String name = key == null
                    ? by == TrainGroups.By.TRACK && groups.size() == 1 ? "all" : "unknown"
                    : key instanceof Integer way ? way(way) : key.toString();
            table.row(
                    name + (by.isTime() && !group.clockSet() ? " (clock not set)" : ""),
                    String.valueOf(group.trains()),
                    String.valueOf(group.weighed()),
                    whole(group.grossTonnes()),
                    number(group.mgt()));
            for (int i = 0; i < group.details().size(); i++) {
                TrainSums.Effect did = group.details().get(i);
                (i == 0 ? table : table.row("", "", "", "", ""))
                        .and(Stream.of(
                                did.id(),
                                FigureText.number(did.damage()),
                                FigureText.number(did.damagePerMgt()),
                                FigureText.quantity(did.maxRangeMpa(), STRESS, units)));
            }
        }
        return table
                + TONNAGE_NOTE
                + (by.isTime()
                        ? days()
                        : by == TrainGroups.By.SPEED
                                ? "\nSpeeds are rounded to the nearest " + TrainGroups.SPEED_STEP + "."
                                : "");
    }

    /** One train in full. */
    String train(Numbered<Passage> train) {
        TrainListText summary = new TrainListText(units, calendar);
        summary.add(train.seq(), train.value());
        TextTable details = new TextTable("Detail", "Damage", "Largest range", "Peak stress", "Cycles");
        for (Passage.Detail did : train.value().details()) {
            details.row(
                    did.id(),
                    FigureText.number(did.damage()),
                    FigureText.quantity(did.maxRangeMpa(), STRESS, units),
                    FigureText.quantity(did.peakMpa(), STRESS, units),
                    FigureText.number(did.cycles()));
        }
        TrainMakeup makeup = TrainMakeup.of(train.value());
        TextTable cars = new TextTable(
                "Car",
                "Class",
                "Gross weight",
                "Static axle loads (" + units.unit(FORCE) + ")",
                "Peak",
                "Peak / static");
        int first = 0;
        for (TrainMakeup.Car car : makeup.cars()) {
            String loads = makeup.axles().subList(first, first + car.axles()).stream()
                    .map(axle -> number(units.unit(FORCE).fromBase(1000 * axle.loadKn())))
                    .collect(Collectors.joining(" "));
            cars.row(String.valueOf(car.car()), car.weightClass(), units.format(car.grossTonnes(), MASS), loads)
                    .and(peak(car));
            first += car.axles();
        }
        return summary + "\n" + details + (makeup.cars().isEmpty() ? "" : "\n" + cars);
    }

    String laps(List<CarFollower.Lap> laps) {
        TextTable table = new TextTable(
                "Train",
                "Seq",
                "Start",
                "Way",
                "Speed",
                "Car",
                "From the front",
                "Gross weight",
                "Peak",
                "Peak / static");
        for (CarFollower.Lap lap : laps) {
            table.row(
                            String.valueOf(lap.number()),
                            String.valueOf(lap.seq()),
                            FigureText.time(lap.start(), lap.clockSet(), calendar),
                            way(lap.direction()),
                            FigureText.quantity(lap.speedKmh() * Train.KMH, SPEED, units),
                            String.valueOf(lap.car().car()),
                            String.valueOf(lap.car().fromFront()),
                            units.format(lap.car().grossTonnes(), MASS))
                    .and(peak(lap.car()));
        }
        return laps.isEmpty() ? "No train of this period has the same cars." : table.toString();
    }

    String comparison(PeriodComparison compared) {
        TextTable periods = new TextTable("", "Period", "Trains", "Weighed", "MGT");
        period(periods, "Before", compared.before());
        period(periods, "After", compared.after());
        TextTable details = new TextTable("Detail", "", "Before", "After", "After / before");
        for (PeriodComparison.Detail detail : compared.details()) {
            TrainSums.Effect before = detail.before();
            TrainSums.Effect after = detail.after();
            String interval = Double.isFinite(detail.ratioHigh())
                    ? " (" + number(detail.ratioLow()) + " to " + number(detail.ratioHigh()) + ")"
                    : "";
            details.row(
                            detail.id(),
                            "Damage per MGT",
                            number(before.damagePerMgt()),
                            number(after.damagePerMgt()),
                            ratio(detail.damagePerMgtRatio()) + interval)
                    .row(
                            "",
                            "Damage per train",
                            number(before.damage() / before.trains()),
                            number(after.damage() / after.trains()),
                            ratio(detail.damagePerTrainRatio()))
                    .row(
                            "",
                            "A train's mean range",
                            units.format(before.meanRangeMpa(), STRESS),
                            units.format(after.meanRangeMpa(), STRESS),
                            ratio(detail.meanRangeRatio()))
                    .row(
                            "",
                            "Largest range",
                            units.format(before.maxRangeMpa(), STRESS),
                            units.format(after.maxRangeMpa(), STRESS),
                            ratio(after.maxRangeMpa() / before.maxRangeMpa()));
        }
        return periods + "\n" + details + "\nIn brackets is the " + number(100 * compared.confidence())
                + "% confidence interval, from the scatter between trains. MGT is a million short tons."
                + (compared.before().weighed() > 0 && compared.after().weighed() > 0
                        ? ""
                        : "\nDamage per MGT needs weighed trains in both periods; see 'traffic' in the configuration.")
                + days();
    }

    private void period(TextTable table, String name, PeriodComparison.Traffic traffic) {
        table.row(
                name,
                calendar.describe(traffic.period()),
                String.valueOf(traffic.trains()),
                String.valueOf(traffic.weighed()),
                number(traffic.mgt()));
    }

    private Stream<String> peak(TrainMakeup.Car car) {
        return Stream.of(FigureText.quantity(1000 * car.peakKn(), FORCE, units), FigureText.number(car.impactRatio()));
    }

    private String days() {
        return "\nA day starts at " + calendar.dayStarts() + " " + calendar.zoneName() + ".";
    }

    private String whole(double tonnes) {
        return Double.isNaN(tonnes)
                ? "unknown"
                : String.valueOf(Math.round(units.unit(MASS).fromBase(tonnes)));
    }

    private static String ratio(double value) {
        return Double.isInfinite(value) ? "none before" : number(value);
    }

    private static String way(@Nullable Integer direction) {
        return direction == null ? FigureText.NONE : direction > 0 ? "+1" : "-1";
    }
}
