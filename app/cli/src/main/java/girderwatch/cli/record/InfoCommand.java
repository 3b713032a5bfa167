package girderwatch.cli.record;

import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.RecordFileOptions;
import girderwatch.cli.text.TextTable;
import girderwatch.records.RecordDescription;
import girderwatch.units.UnitSystem;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "info",
        description = {
            "Say what a record holds.",
            "Reads the whole record, and lists each column of data with its unit, rows, rate and extremes, in the"
                    + " file's own unit. Missing values, gaps and faulty times are reported as warnings.",
            "",
            "Formats are recognised by content: text and CSV, name:value lines, InfluxDB's exports, xlsx and xls, NumPy,"
                    + " MATLAB 5 and 7.3, HDF5, Campbell TOA5 and TOB1 to TOB3, NI TDMS and LVM, HBM catman, UFF 58 and RPC III, each also inside gzip or zip."
        },
        footer = {"", "Example:", "  girderwatch info CR1000_Strain.dat"})
final class InfoCommand implements Runnable {
    @Mixin
    private RecordFileOptions files;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        RecordDescription description = RecordFileOptions.withProgress(
                output.err(), progress -> RecordDescription.of(files.paths(), files.options(), progress));
        description.warnings().forEach(output::warn);
        output.print(description, () -> text(description));
    }

    private static String text(RecordDescription description) {
        TextTable table = new TextTable("Column", "Name", "Unit", "Rows", "Rate", "Min", "Max", "Missing");
        for (RecordDescription.Channel channel : description.channels()) {
            table.row(
                    String.valueOf(channel.column()),
                    channel.name(),
                    Objects.requireNonNullElse(channel.unit(), "-"),
                    String.valueOf(channel.rows()),
                    rate(channel.rateHz()),
                    channel.min() == null ? "-" : UnitSystem.number(channel.min()),
                    channel.max() == null ? "-" : UnitSystem.number(channel.max()),
                    String.valueOf(channel.missing()));
        }
        return "Format: " + description.format()
                + (description.files() > 1 ? ", " + description.files() + " files" : "")
                + (description.start() == null ? "" : ", from " + description.start())
                + "\n\n" + table;
    }

    private static String rate(@Nullable Double hertz) {
        if (hertz == null) {
            return "-";
        }
        return (hertz >= 1000 ? String.valueOf(Math.round(hertz)) : UnitSystem.number(hertz)) + " Hz";
    }
}
