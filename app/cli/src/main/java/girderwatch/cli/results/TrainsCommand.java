package girderwatch.cli.results;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.DetailOption;
import girderwatch.cli.option.OptionValues;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.PeriodOptions;
import girderwatch.cli.text.TrainListText;
import girderwatch.common.InputException;
import girderwatch.common.Json;
import girderwatch.common.SiteCalendar;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.Waveform;
import girderwatch.query.export.TrainCsv;
import girderwatch.records.export.SafeCsvWriter;
import girderwatch.store.StoreReader;
import girderwatch.store.history.RowSelection;
import girderwatch.units.UnitSystem;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "trains",
        description = {
            "List the logged trains, or their tonnage by day.",
            "It reads the store, whether or not the service is running. Times are in UTC."
        },
        footer = {
            "",
            "Examples:",
            "  girderwatch trains site.yaml --from 2027-03-01 --to 2027-03-31 --csv > march.csv",
            "  girderwatch trains site.yaml --worst 10",
            "  girderwatch trains site.yaml --daily"
        })
final class TrainsCommand implements Runnable {
    /** The most rows that are held in memory. JSON and CSV of a whole log are streamed. */
    private static final int MAX_ROWS = 5000;

    @Mixin
    private ConfigArgument config;

    @Mixin
    private PeriodOptions dates;

    @Option(names = "--last", paramLabel = "N", description = "Only the latest N.")
    private @Nullable Integer last;

    @Option(names = "--worst", paramLabel = "N", description = "The N that did the most damage, the worst first.")
    private @Nullable Integer worst;

    @Option(names = "--daily", description = "Daily and cumulative tonnage, and the damage per MGT.")
    private boolean daily;

    @Option(names = "--waveform", paramLabel = "SEQ", description = "The stress under one train, as CSV or JSON.")
    private @Nullable Long waveform;

    @Option(names = "--csv", description = "Print CSV, in SI units.")
    private boolean csv;

    @Mixin
    private OutputOptions output;

    record Logged(long seq, @JsonUnwrapped Passage passage) {}

    @Override
    public void run() {
        if (csv && output.json()) {
            throw new InputException("give either --csv or --json");
        }
        if (Stream.of(last != null, worst != null, daily, waveform != null)
                        .filter(on -> on)
                        .count()
                > 1) {
            throw new InputException("give only one of --last, --worst, --daily and --waveform");
        }
        RowSelection order = order();
        SiteConfig site = config.load();
        RowSelection selection = dates.of(order, site.calendar());
        List<String> details = DetailOption.ids(site);
        UnitSystem units = output.units(site.units());
        if (!daily && waveform == null && !StoreReader.exists(site.dataDir())) {
            output.warn(site.dataDir() + ": nothing has been stored here yet");
            list(each -> {}, details, units, site.calendar());
            return;
        }
        try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
            if (waveform != null) {
                waveform(store, waveform);
            } else if (daily) {
                tonnage(TrainTonnage.read(store, selection, details), units);
            } else {
                list(each -> passages(store, selection, each), details, units, site.calendar());
            }
        }
    }

    private RowSelection order() {
        return last != null
                ? RowSelection.newest(OptionValues.within("--last", last, 1, MAX_ROWS))
                : worst != null
                        ? RowSelection.worst(OptionValues.within("--worst", worst, 1, MAX_ROWS))
                        : RowSelection.ALL;
    }

    /** In the order of time, except for the worst. Text shows the latest that fit a table. */
    private void passages(StoreReader store, RowSelection selection, Consumer<Logged> action) {
        boolean table = !csv && !output.json();
        if (worst != null || (last == null && !table)) {
            store.passages(selection, each -> action.accept(new Logged(each.seq(), each.value())));
            return;
        }
        List<Logged> latest = new ArrayList<>();
        store.passages(
                RowSelection.newest(Math.min(MAX_ROWS, selection.limit())).between(selection.from(), selection.to()),
                each -> latest.add(new Logged(each.seq(), each.value())));
        if (last == null && latest.size() == MAX_ROWS) {
            output.warn("only the latest " + MAX_ROWS + " trains are shown; --csv and --json give them all");
        }
        Collections.reverse(latest);
        latest.forEach(action);
    }

    private void list(
            Consumer<Consumer<Logged>> passages, List<String> details, UnitSystem units, SiteCalendar calendar) {
        PrintWriter out = output.out();
        if (output.json()) {
            boolean[] first = {true};
            passages.accept(each -> {
                out.print((first[0] ? "[" : ",") + Json.write(each));
                first[0] = false;
            });
            out.println(first[0] ? "[]" : "]");
        } else if (csv) {
            writeCsv(rows -> {
                rows.row(TrainCsv.headings(details));
                passages.accept(each -> rows.row(TrainCsv.cells(each.seq(), each.passage(), details)));
            });
        } else {
            TrainListText rows = new TrainListText(units, calendar);
            passages.accept(each -> rows.add(each.seq(), each.passage()));
            out.print(rows);
        }
    }

    private void tonnage(TrainTonnage tonnage, UnitSystem units) {
        if (csv) {
            writeCsv(tonnage::write);
        } else {
            output.print(tonnage, () -> tonnage.text(units));
        }
    }

    private void waveform(StoreReader store, long seq) {
        if (dates.given()) {
            output.warn("--from and --to have no effect with --waveform");
        }
        Waveform points = store.waveform(seq)
                .orElseThrow(() -> new InputException("--waveform: none is kept for Seq " + seq
                        + "; the store keeps those of the latest and the most damaging trains"));
        if (output.json()) {
            output.print(points, () -> "");
        } else {
            writeCsv(rows -> TrainCsv.write(points, rows));
        }
    }

    private void writeCsv(Consumer<SafeCsvWriter> rows) {
        SafeCsvWriter writer = new SafeCsvWriter(output.out());
        rows.accept(writer);
        try {
            writer.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
