package girderwatch.cli.results;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.DetailOption;
import girderwatch.cli.option.OptionValues;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.PeriodOptions;
import girderwatch.cli.option.TrainOption;
import girderwatch.common.InputException;
import girderwatch.common.NameHints;
import girderwatch.common.OutputFile;
import girderwatch.common.TimePeriod;
import girderwatch.common.Wording;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.Passage;
import girderwatch.query.evidence.TrainSignal;
import girderwatch.query.export.ExportTables;
import girderwatch.query.export.ExportTables.Kind;
import girderwatch.query.export.TrainChoice;
import girderwatch.records.export.DataTable;
import girderwatch.records.export.TableFormat;
import girderwatch.store.StoreReader;
import girderwatch.store.history.RowSelection;
import girderwatch.units.Dimension;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = {
            "Write a site's data as CSV, JSON, Excel or MATLAB files.",
            "Reads the store, whether or not the service is running. Values are in SI units unless --units us is given, and JSON always is. Times are in UTC, and days are the site's own.",
            "",
            "  passages   each train, with a row for each detail",
            "  cars       each locomotive and car of each train",
            "  axles      each axle: its static load, its peak and their ratio",
            "  daily      each day's trains and their damage",
            "  history    the totals of damage and crack size over time",
            "  histogram  all cycles by range",
            "  matrix     all cycles by range and mean: the rainflow matrix",
            "  spectrum   cycles per day, for 'life --spectrum'",
            "  alarms     each change of an alarm",
            "  waveforms  the stress under the latest and the worst trains",
            "  log        commands, inspections, gaps and other notes",
            "  raw        one train's live stress at the full rate, as a record that 'count' reads",
            "  readings   the same samples as they came from the source"
        },
        footer = {
            "",
            "Examples:",
            "  girderwatch export site.yaml --out export/",
            "  girderwatch export site.yaml raw --seq 112 --out train.csv",
            "  girderwatch export site.yaml passages --from 2027-03-01 --to 2027-03-31 > march.csv",
            "  girderwatch export site.yaml axles --number 75 --out axles.xlsx --units us",
            "  girderwatch export site.yaml matrix --detail g1-flange --bin '5 MPa' --json"
        })
final class ExportCommand implements Callable<Integer> {
    private static final double MIN_BIN = 0.1;
    private static final List<String> SAMPLE_TABLES = List.of("raw", "readings");

    @Mixin
    private ConfigArgument config;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "TABLE",
            description = "One of the above. Default: all but cars, axles, raw and readings.")
    private @Nullable String table;

    @Option(
            names = "--out",
            paramLabel = "PATH",
            description =
                    "A .csv or .json file for one table; a .xlsx or .mat file, or a folder, for any. Default: standard output.")
    private @Nullable Path out;

    @Option(names = "--detail", paramLabel = "ID", description = "Only this detail.")
    private @Nullable String detail;

    @Option(names = "--bin", paramLabel = "STRESS", description = "The width of bins. Default: 2 MPa.")
    private String bin = "2 MPa";

    @Mixin
    private TrainOption train;

    @Mixin
    private PeriodOptions dates;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        SiteConfig site = config.load();
        if (table != null && SAMPLE_TABLES.contains(table.toLowerCase(Locale.ROOT))) {
            writeSamples(site, table.equalsIgnoreCase("readings"));
            return 0;
        }
        List<DetailSpec> details = DetailOption.chosen(site, detail);
        List<Kind> kinds = kinds(details);
        double width = OptionValues.positive("--bin", bin, Dimension.STRESS);
        if (width < MIN_BIN) {
            throw new InputException("--bin: must be at least " + MIN_BIN + " MPa");
        }
        TimePeriod period = dates.in(site.calendar());
        try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
            TrainChoice trains = new TrainChoice(store, RowSelection.ALL.within(period), train.in(store, period));
            ExportTables data = new ExportTables(trains, site.calendar(), details, detail != null, width, output::warn);
            write(kinds.stream().map(data::table).toList());
        }
        return 0;
    }

    private void writeSamples(SiteConfig site, boolean asRead) throws IOException {
        try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
            StoreReader.Numbered<Passage> passage = train.in(store, dates.in(site.calendar()));
            if (passage == null) {
                throw new InputException(
                        "samples are exported for one train; choose it with --seq or --number, as 'trains' lists them");
            }
            write(List.of(TrainSignal.of(store, passage).table(asRead)));
        }
    }

    private List<Kind> kinds(List<DetailSpec> details) {
        if (table == null) {
            if (out == null) {
                throw new InputException("name a table (" + String.join(", ", Kind.names())
                        + "), or a folder or workbook for them all with --out");
            }
            // All trains' axles are many millions of rows. A spectrum of several details would be read back as that of
            // one.
            return Stream.of(Kind.values())
                    .filter(kind -> train.given()
                            ? kind.isByTrain()
                            : kind != Kind.CARS && kind != Kind.AXLES && (kind != Kind.SPECTRUM || details.size() == 1))
                    .toList();
        }
        String name = table;
        Kind kind = Kind.named(name)
                .orElseThrow(() -> new InputException(NameHints.noSuch(
                        "table",
                        name,
                        Stream.concat(Kind.names().stream(), SAMPLE_TABLES.stream())
                                .toList())));
        if (kind == Kind.SPECTRUM && details.size() != 1) {
            throw new InputException("a spectrum is of one detail; choose it with --detail: "
                    + details.stream().map(DetailSpec::id).collect(Collectors.joining(", ")));
        }
        if (train.given() && !kind.isByTrain()) {
            throw new InputException(
                    "--number and --seq do not apply to the " + table + ", whose rows are not of single trains");
        }
        return List.of(kind);
    }

    private void write(List<DataTable> tables) throws IOException {
        if (out != null) {
            List<String> files = writeFiles(out, tables);
            output.print(Map.of("files", files), () -> "Wrote " + String.join(", ", files));
        } else if (output.json()) {
            tables.get(0).writeJson(output.out());
        } else {
            output.printCsv(tables.get(0));
        }
    }

    private List<String> writeFiles(Path target, List<DataTable> tables) {
        Optional<TableFormat> named = Files.isDirectory(target) ? Optional.empty() : TableFormat.ofName(target);
        TableFormat format = named.filter(each -> each != TableFormat.CSV && (table != null || each.holdsMany()))
                .orElse(output.json() ? TableFormat.JSON : TableFormat.CSV);
        boolean folder = !format.holdsMany() && (table == null || Files.isDirectory(target));
        makeFolder(folder ? target : target.toAbsolutePath().resolveSibling(""));
        List<String> written = new ArrayList<>();
        for (List<DataTable> some : folder ? tables.stream().map(List::of).toList() : List.of(tables)) {
            Path file = folder ? target.resolve(some.get(0).name() + "." + Wording.word(format)) : target;
            OutputFile.writeBytes(file, stream -> format.write(some, output.units(), stream));
            written.add(file.toString());
        }
        return written;
    }

    private static void makeFolder(Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (FileAlreadyExistsException e) {
            throw new InputException("--out: " + e.getFile() + " is a file, where a folder is needed", e);
        } catch (IOException e) {
            throw OutputFile.failure(folder, e);
        }
    }
}
