package girderwatch.cli.results;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.DetailOption;
import girderwatch.cli.option.OptionValues;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.PeriodOptions;
import girderwatch.common.InputException;
import girderwatch.common.NameHints;
import girderwatch.common.OutputFile;
import girderwatch.common.Wording;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.query.export.ExportTable;
import girderwatch.query.export.ExportTables;
import girderwatch.store.StoreReader;
import girderwatch.store.history.RowSelection;
import girderwatch.units.Dimension;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = {
            "Write a site's data as CSV or JSON.",
            "Reads the store, whether or not the service is running. Everything is in SI units, with times in UTC.",
            "",
            "  passages   each train, with a row for each detail",
            "  daily      each date's trains and their damage",
            "  history    the totals of damage and crack size over time",
            "  histogram  all cycles by range",
            "  matrix     all cycles by range and mean: the rainflow matrix",
            "  spectrum   cycles per day, for 'life --spectrum'",
            "  alarms     each change of an alarm",
            "  waveforms  the stress under the latest and the worst trains",
            "  log        commands, inspections, gaps and other notes"
        },
        footer = {
            "",
            "Examples:",
            "  girderwatch export site.yaml --out export/",
            "  girderwatch export site.yaml passages --from 2027-03-01 --to 2027-03-31 > march.csv",
            "  girderwatch export site.yaml matrix --detail g1-flange --bin '5 MPa' --json"
        })
final class ExportCommand implements Callable<Integer> {
    private static final double MIN_BIN = 0.1;

    private enum Table {
        PASSAGES(true, ExportTables::passages),
        DAILY(true, ExportTables::daily),
        HISTORY(true, ExportTables::history),
        HISTOGRAM(false, ExportTables::histogram),
        MATRIX(false, ExportTables::matrix),
        SPECTRUM(false, ExportTables::spectrum),
        ALARMS(true, ExportTables::alarms),
        WAVEFORMS(true, ExportTables::waveforms),
        LOG(true, ExportTables::log);

        final boolean dated;

        @SuppressWarnings("ImmutableEnumChecker") // Method references, which hold no state.
        final Function<ExportTables, ExportTable> of;

        Table(boolean dated, Function<ExportTables, ExportTable> of) {
            this.dated = dated;
            this.of = of;
        }

        @Override
        public String toString() {
            return Wording.word(this);
        }
    }

    @Mixin
    private ConfigArgument config;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "TABLE",
            description = "One of the above. Default: all of them.")
    private @Nullable String table;

    @Option(
            names = "--out",
            paramLabel = "PATH",
            description = "The file for one table, or the folder for all. Default: standard output.")
    private @Nullable Path out;

    @Option(names = "--detail", paramLabel = "ID", description = "Only this detail.")
    private @Nullable String detail;

    @Option(names = "--bin", paramLabel = "STRESS", description = "The width of bins. Default: 2 MPa.")
    private String bin = "2 MPa";

    @Mixin
    private PeriodOptions dates;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        SiteConfig site = config.load();
        List<Table> tables = tables();
        double width = OptionValues.positive("--bin", bin, Dimension.STRESS);
        if (width < MIN_BIN) {
            throw new InputException("--bin: must be at least " + MIN_BIN + " MPa");
        }
        try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
            ExportTables data = new ExportTables(
                    store, details(site, tables), detail != null, dates.of(RowSelection.ALL, site.calendar()), width);
            if (out == null) {
                write(tables.get(0).of.apply(data), output.out(), output.json());
            } else {
                List<String> files = writeFiles(out, tables, data);
                output.print(Map.of("files", files), () -> "Wrote " + String.join(", ", files));
            }
        }
        return 0;
    }

    private List<Table> tables() {
        List<Table> all = List.of(Table.values());
        List<String> names = all.stream().map(Table::toString).toList();
        if (table == null) {
            if (out == null) {
                throw new InputException(
                        "name a table (" + String.join(", ", names) + "), or a folder for them all with --out");
            }
            return all.stream().filter(each -> each.dated || !dates.given()).toList();
        }
        int index = names.indexOf(table.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new InputException(NameHints.noSuch("table", table, names));
        } else if (dates.given() && !all.get(index).dated) {
            throw new InputException(
                    "--from and --to do not apply to the " + table + ", which holds all cycles so far");
        }
        return List.of(all.get(index));
    }

    private List<DetailSpec> details(SiteConfig site, List<Table> tables) {
        List<DetailSpec> details = DetailOption.chosen(site, detail);
        if (details.size() > 1 && tables.equals(List.of(Table.SPECTRUM))) {
            throw new InputException("a spectrum is of one detail; choose it with --detail: "
                    + String.join(", ", DetailOption.ids(site)));
        }
        return details;
    }

    private List<String> writeFiles(Path target, List<Table> tables, ExportTables data) {
        boolean folder = table == null || Files.isDirectory(target);
        boolean json = output.json()
                || (!folder && target.toString().toLowerCase(Locale.ROOT).endsWith(".json"));
        makeFolder(folder ? target : target.toAbsolutePath().resolveSibling(""));
        List<String> written = new ArrayList<>();
        for (Table each : tables) {
            // A spectrum of several details would be read back as that of one.
            if (each != Table.SPECTRUM || data.details().size() == 1) {
                Path file = folder ? target.resolve(each + (json ? ".json" : ".csv")) : target;
                OutputFile.write(file, writer -> write(each.of.apply(data), writer, json));
                written.add(file.toString());
            }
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

    private static void write(ExportTable rows, Writer writer, boolean json) throws IOException {
        if (json) {
            rows.writeJson(writer);
        } else {
            rows.writeCsv(writer);
        }
    }
}
