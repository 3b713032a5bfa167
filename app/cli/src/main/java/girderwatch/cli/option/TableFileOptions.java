package girderwatch.cli.option;

import girderwatch.records.column.ReadOptions;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a table, which settle a file that can be read in two ways. */
public final class TableFileOptions {
    @Option(
            names = "--decimal",
            order = 800,
            paramLabel = "point|comma",
            description = "The decimal mark, where 1,234 could mean either.")
    private ReadOptions.@Nullable Decimal decimal;

    @Option(
            names = "--sheet",
            order = 801,
            paramLabel = "NAME|NUMBER",
            description = "The sheet of a workbook, where several hold numbers.")
    private @Nullable String sheet;

    public ReadOptions options() {
        return options(null, ZoneOffset.UTC);
    }

    ReadOptions options(ReadOptions.@Nullable DateOrder dates, ZoneId zone) {
        return new ReadOptions(decimal, dates, zone, sheet);
    }
}
