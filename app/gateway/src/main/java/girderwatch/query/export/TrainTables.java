package girderwatch.query.export;

import girderwatch.common.SiteCalendar;
import girderwatch.common.Wording;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.Waveform;
import girderwatch.query.traffic.CarFollower;
import girderwatch.query.traffic.TrainGroups;
import girderwatch.query.traffic.TrainMakeup;
import girderwatch.query.traffic.TrainSums;
import girderwatch.query.traffic.TrainTonnage;
import girderwatch.records.export.DataTable;
import girderwatch.store.StoreReader.Numbered;
import girderwatch.units.UnitSystem;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Trains, their cars and axles, and their sums, as flat tables in SI units. */
public final class TrainTables {
    private static final List<String> OF_EACH_DETAIL =
            List.of("damage", "range (MPa)", "peak (MPa)", "cycles", "depth growth (mm)", "length growth (mm)");

    private TrainTables() {}

    /** One row for each train, with columns for each detail. */
    public static DataTable list(
            Consumer<Consumer<Numbered<Passage>>> trains, List<String> details, SiteCalendar calendar) {
        List<String> columns = new ArrayList<>(List.of(
                "seq,source,start,end,clock set,direction,speed (km/h),gross (t),axles,cars,impact factor,code impact factor,note"
                        .split(",", -1)));
        details.forEach(id -> OF_EACH_DETAIL.forEach(column -> columns.add(id + " " + column)));
        columns.addAll(List.of("number", "day", "track"));
        return new DataTable(
                "trains",
                columns,
                rows -> trains.accept(each -> {
                    Passage train = each.value();
                    Passage.Axles axles = train.axles();
                    Passage.Cars cars = train.cars();
                    List<@Nullable Object> cells = new ArrayList<>(Arrays.<@Nullable Object>asList(
                            each.seq(),
                            train.source(),
                            train.start(),
                            train.end(),
                            train.clockSet(),
                            train.direction(),
                            train.speedKmh(),
                            train.grossTonnes(),
                            axles == null ? null : axles.count(),
                            cars == null ? null : cars.count(),
                            train.impactFactor(),
                            train.codeImpactFactor(),
                            train.note()));
                    for (String id : details) {
                        Passage.Detail did = train.details().stream()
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
                    cells.addAll(List.of(train.number(), calendar.dayOf(train.start())));
                    cells.add(train.track());
                    rows.add(cells.toArray());
                }));
    }

    public static DataTable cars(TrainChoice trains, SiteCalendar calendar) {
        return DataTable.of(
                "cars",
                "seq number car gross_tonnes weight_kn class axles from_front peak_kn impact_ratio start day direction speed_kmh",
                rows -> trains.each(each -> {
                    Passage train = each.value();
                    LocalDate day = calendar.dayOf(train.start());
                    for (TrainMakeup.Car car : TrainMakeup.of(train).cars()) {
                        rows.add(
                                each.seq(),
                                train.number(),
                                car.car(),
                                car.grossTonnes(),
                                car.weightKn(),
                                car.weightClass(),
                                car.axles(),
                                car.fromFront(),
                                car.peakKn(),
                                car.impactRatio(),
                                train.start(),
                                day,
                                train.direction(),
                                train.speedKmh());
                    }
                }));
    }

    public static DataTable axles(TrainChoice trains, SiteCalendar calendar) {
        return DataTable.of(
                "axles",
                "seq number car axle load_kn peak_kn impact_ratio position_mm start day direction speed_kmh",
                rows -> trains.each(each -> {
                    Passage train = each.value();
                    LocalDate day = calendar.dayOf(train.start());
                    for (TrainMakeup.Axle axle : TrainMakeup.of(train).axles()) {
                        rows.add(
                                each.seq(),
                                train.number(),
                                axle.car(),
                                axle.axle(),
                                axle.loadKn(),
                                axle.peakKn(),
                                axle.impactRatio(),
                                axle.positionMm(),
                                train.start(),
                                day,
                                train.direction(),
                                train.speedKmh());
                    }
                }));
    }

    /** One car on each lap. */
    public static DataTable laps(List<CarFollower.Lap> laps) {
        return DataTable.of(
                "laps",
                "seq number start direction speed_kmh car from_front gross_tonnes peak_kn impact_ratio",
                rows -> laps.forEach(lap -> rows.add(
                        lap.seq(),
                        lap.number(),
                        lap.start(),
                        lap.direction(),
                        lap.speedKmh(),
                        lap.car().car(),
                        lap.car().fromFront(),
                        lap.car().grossTonnes(),
                        lap.car().peakKn(),
                        lap.car().impactRatio())));
    }

    /** One row for each group and detail. Groups of speed are in the unit of the system that they were made in. */
    public static DataTable groups(TrainGroups.By by, UnitSystem units, List<TrainGroups.Group> groups) {
        String groupName =
                by != TrainGroups.By.SPEED ? Wording.word(by) : units == UnitSystem.SI ? "speed_kmh" : "speed_mph";
        return DataTable.of(
                "groups",
                groupName
                        + " trains weighed gross_tonnes mgt detail damage max_range_mpa mean_range_mpa damage_per_mgt",
                rows -> {
                    for (TrainGroups.Group group : groups) {
                        if (group.details().isEmpty()) {
                            rows.add(
                                    group.group(),
                                    group.trains(),
                                    group.weighed(),
                                    group.grossTonnes(),
                                    group.mgt(),
                                    null,
                                    null,
                                    null,
                                    null,
                                    null);
                        }
                        for (TrainSums.Effect did : group.details()) {
                            rows.add(
                                    group.group(),
                                    group.trains(),
                                    group.weighed(),
                                    group.grossTonnes(),
                                    group.mgt(),
                                    did.id(),
                                    did.damage(),
                                    did.maxRangeMpa(),
                                    did.meanRangeMpa(),
                                    did.damagePerMgt());
                        }
                    }
                });
    }

    public static DataTable tonnage(TrainTonnage tonnage) {
        List<String> columns = new ArrayList<>(List.of(
                "date,clock set,trains,weighed,gross (t),gross (MGT),cumulative (t),cumulative (MGT)".split(",", -1)));
        tonnage.details().forEach(detail -> columns.add(detail.id() + " damage"));
        return new DataTable("tonnage", columns, rows -> {
            for (TrainTonnage.Day day : tonnage.days()) {
                List<Object> cells = new ArrayList<>(List.of(
                        day.date(),
                        day.clockSet(),
                        day.passages(),
                        day.weighed(),
                        day.grossTonnes(),
                        day.mgt(),
                        day.cumulativeTonnes(),
                        day.cumulativeMgt()));
                cells.addAll(day.damage().values());
                rows.add(cells.toArray());
            }
        });
    }

    /** The stress under one train, as a record that {@code count} reads. */
    public static DataTable waveform(Waveform waveform) {
        List<String> columns = new ArrayList<>(List.of("time (s)"));
        waveform.channels().keySet().forEach(channel -> columns.add(channel + " (MPa)"));
        int points = waveform.channels().values().stream()
                .mapToInt(each -> each.length)
                .min()
                .orElse(0);
        return new DataTable("waveform", columns, rows -> {
            for (int point = 0; point < points; point++) {
                List<Object> cells =
                        new ArrayList<>(List.of(Math.rint(point * waveform.secondsPerPoint() * 1e9) / 1e9));
                for (float[] channel : waveform.channels().values()) {
                    cells.add(channel[point]);
                }
                rows.add(cells.toArray());
            }
        });
    }
}
