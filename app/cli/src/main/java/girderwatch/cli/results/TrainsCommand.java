package girderwatch.cli.results;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.DetailOption;
import girderwatch.cli.option.OptionValues;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.PeriodOptions;
import girderwatch.cli.option.TrainOption;
import girderwatch.cli.text.TrainListText;
import girderwatch.common.InputException;
import girderwatch.common.Json;
import girderwatch.common.TimePeriod;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.Waveform;
import girderwatch.query.export.TrainTables;
import girderwatch.query.traffic.CarFollower;
import girderwatch.query.traffic.TrainGroups;
import girderwatch.query.traffic.TrainLookup;
import girderwatch.query.traffic.TrainSums;
import girderwatch.query.traffic.TrainTonnage;
import girderwatch.records.export.DataTable;
import girderwatch.store.StoreReader;
import girderwatch.store.StoreReader.Numbered;
import girderwatch.store.history.RowSelection;
import girderwatch.units.UnitSystem;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "trains",
        description = {
            "List the logged trains, or sum them by day, speed, direction or track.",
            "It reads the store, whether or not the service is running. Days and times are the site's own; JSON and CSV have times in UTC."
        },
        footer = {
            "",
            "Examples:",
            "  girderwatch trains site.yaml --from 2027-03-01 --to 2027-03-31 --csv > march.csv",
            "  girderwatch trains site.yaml --worst 10",
            "  girderwatch trains site.yaml --by day",
            "  girderwatch trains site.yaml --number 75              # that train, with its cars",
            "  girderwatch trains site.yaml --number 75 --car 89     # that car, from lap to lap",
            "  girderwatch trains site.yaml --number 75 --waveform"
        })
final class TrainsCommand implements Runnable {
    /** The most rows that are held in memory. JSON and CSV of a whole log are streamed. */
    private static final int MAX_ROWS = 5000;

    /** What {@code --waveform} holds when it is given no seq. */
    private static final long OF_CHOSEN_TRAIN = Long.MIN_VALUE;

    @Mixin
    private ConfigArgument config;

    @Option(names = "--last", paramLabel = "N", description = "Only the latest N.")
    private @Nullable Integer last;

    @Option(names = "--worst", paramLabel = "N", description = "The N that did the most damage, the worst first.")
    private @Nullable Integer worst;

    @Option(
            names = "--by",
            paramLabel = "GROUP",
            description = "Sum them by day, week, month, speed, direction or track.")
    private TrainGroups.@Nullable By by;

    @Option(names = "--daily", description = "Daily and cumulative tonnage, and the damage per MGT.")
    private boolean daily;

    @Option(
            names = "--car",
            paramLabel = "N",
            description = "Follow this car of the chosen train, or of the latest, from lap to lap.")
    private @Nullable Integer car;

    @Option(
            names = "--waveform",
            arity = "0..1",
            fallbackValue = "" + OF_CHOSEN_TRAIN,
            paramLabel = "SEQ",
            description = "The stress under the train with this seq, or under that of --number, as CSV or JSON.")
    private @Nullable Long waveform;

    @Option(names = "--csv", description = "Print CSV, in SI units unless --units us is given.")
    private boolean csv;

    @Mixin
    private TrainOption train;

    @Mixin
    private PeriodOptions dates;

    @Mixin
    private OutputOptions output;

    record Logged(long seq, @JsonUnwrapped Passage passage) {}

    record Stress(long seq, long number, @JsonUnwrapped Waveform waveform) {}

    @Override
    public void run() {
        checkOptions();
        RowSelection order = last != null
                ? RowSelection.newest(OptionValues.within("--last", last, 1, MAX_ROWS))
                : worst != null
                        ? RowSelection.worst(OptionValues.within("--worst", worst, 1, MAX_ROWS))
                        : RowSelection.ALL;
        SiteConfig site = config.load();
        TimePeriod period = dates.in(site.calendar());
        TrainsText text = new TrainsText(output.units(site.units()), site.calendar());
        if (!daily && waveform == null && car == null && !train.given() && !StoreReader.exists(site.dataDir())) {
            output.warn(site.dataDir() + ": nothing has been stored here yet");
            list(each -> {}, site);
            return;
        }
        try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
            TrainGroups groups = new TrainGroups(store, site.calendar(), DetailOption.ids(site));
            Numbered<Passage> chosen = train.in(store, car == null ? period : TimePeriod.ALL);
            if (waveform != null) {
                waveform(store, chosen != null ? chosen : TrainLookup.bySeq(store, waveform));
            } else if (car != null) {
                follow(
                        store,
                        new CarFollower(chosen != null ? chosen : latest(store, period), car),
                        order.within(period),
                        text);
            } else if (by != null) {
                group(groups, by, period, text);
            } else if (daily) {
                TrainTonnage tonnage = TrainTonnage.of(groups, period);
                print(tonnage, TrainTables.tonnage(tonnage), () -> text.tonnage(tonnage));
            } else if (chosen != null) {
                print(
                        List.of(new Logged(chosen.seq(), chosen.value())),
                        TrainTables.list(each -> each.accept(chosen), groups.detailIds(), site.calendar()),
                        () -> text.train(chosen));
            } else {
                list(each -> passages(store, order.within(period), each), site);
            }
        }
    }

    private void checkOptions() {
        if (csv && output.json()) {
            throw new InputException("give either --csv or --json");
        }
        if (Stream.of(car != null || last != null, worst != null, by != null, daily, waveform != null)
                        .filter(on -> on)
                        .count()
                > 1) {
            throw new InputException("give only one of --last, --worst, --by, --daily, --car and --waveform");
        }
        if (waveform != null && train.given() != (waveform == OF_CHOSEN_TRAIN)) {
            throw new InputException("give either --waveform SEQ, or --waveform with --number N");
        }
        if (train.given() && car == null && (last != null || worst != null || by != null || daily)) {
            throw new InputException(
                    "--number and --seq choose one train, so they do not go with --last, --worst, --by or --daily");
        }
    }

    /** In the order of time, except for the worst. Text shows the latest that fit a table. */
    private void passages(StoreReader store, RowSelection selection, Consumer<Numbered<Passage>> action) {
        if (worst != null || (last == null && (csv || output.json()))) {
            store.passages(selection, action);
            return;
        }
        List<Numbered<Passage>> latest = new ArrayList<>(store.passages(newest(selection)));
        if (last == null && latest.size() == MAX_ROWS) {
            output.warn("only the latest " + MAX_ROWS + " trains are shown; --csv and --json give them all");
        }
        Collections.reverse(latest);
        latest.forEach(action);
    }

    private static RowSelection newest(RowSelection selection) {
        return RowSelection.newest(Math.min(MAX_ROWS, selection.limit())).between(selection.from(), selection.to());
    }

    private void list(Consumer<Consumer<Numbered<Passage>>> passages, SiteConfig site) {
        PrintWriter out = output.out();
        if (output.json()) {
            boolean[] first = {true};
            passages.accept(each -> {
                out.print((first[0] ? "[" : ",") + Json.write(new Logged(each.seq(), each.value())));
                first[0] = false;
            });
            out.println(first[0] ? "[]" : "]");
        } else if (csv) {
            output.printCsv(TrainTables.list(passages, DetailOption.ids(site), site.calendar()));
        } else {
            TrainListText rows = new TrainListText(output.units(site.units()), site.calendar());
            passages.accept(each -> rows.add(each.seq(), each.value()));
            out.print(rows);
        }
    }

    private void group(TrainGroups trains, TrainGroups.By key, TimePeriod period, TrainsText text) {
        UnitSystem units = output.json() ? UnitSystem.SI : csv ? output.units() : text.units();
        List<TrainGroups.Group> groups = trains.by(key, period, units);
        print(groups, TrainTables.groups(key, units, groups), () -> text.groups(key, groups));
    }

    private void follow(StoreReader store, CarFollower follower, RowSelection trains, TrainsText text) {
        List<CarFollower.Lap> laps = new ArrayList<>();
        follower.laps(store, newest(trains), laps::add);
        if (last == null
                && TrainSums.of(store, new TimePeriod(trains.from(), trains.to()), List.of())
                                .trains()
                        > MAX_ROWS) {
            output.warn("only the latest " + MAX_ROWS + " trains were searched; choose others with --from and --to");
        }
        Collections.reverse(laps);
        print(laps, TrainTables.laps(laps), () -> text.laps(laps));
    }

    private static Numbered<Passage> latest(StoreReader store, TimePeriod period) {
        return store.passages(RowSelection.newest(100).within(period)).stream()
                .filter(each -> each.value().cars() != null)
                .findFirst()
                .orElseThrow(
                        () -> new InputException(
                                "--car: none of the latest trains has cars; those need an 'axle-detector' under 'traffic.gauges'"));
    }

    private void waveform(StoreReader store, Numbered<Passage> chosen) {
        Waveform points = TrainLookup.waveform(store, chosen.seq(), TrainLookup.thermometers(store))
                .orElseThrow(() -> new InputException("--waveform: none is kept for " + TrainLookup.name(chosen)
                        + "; the store keeps those of the latest and the most damaging trains"));
        if (output.json()) {
            output.print(new Stress(chosen.seq(), chosen.value().number(), points), () -> "");
        } else {
            output.err().println("This is " + TrainLookup.name(chosen) + ".");
            output.printCsv(TrainTables.waveform(points));
        }
    }

    private void print(Object value, DataTable table, Supplier<String> text) {
        if (csv) {
            output.printCsv(table);
        } else {
            output.print(value, text);
        }
    }
}
