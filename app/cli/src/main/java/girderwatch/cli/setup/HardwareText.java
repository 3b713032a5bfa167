package girderwatch.cli.setup;

import girderwatch.cli.text.TextTable;
import girderwatch.common.Wording;
import girderwatch.service.hardware.HardwareReport;
import girderwatch.service.hardware.HardwareReport.ChannelFigures;
import girderwatch.service.hardware.HardwareReport.SourceFigures;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;

/** What {@code check --hardware} prints for a person. */
final class HardwareText {
    private HardwareText() {}

    static String of(HardwareReport report, Path file, UnitSystem units) {
        HardwareReport.Machine machine = report.machine();
        TextTable table = new TextTable();
        table.row(
                "Machine",
                machine.model() + "; " + machine.architecture() + ", Linux " + machine.kernel() + ", Java "
                        + machine.java());
        report.sources().forEach(source -> addRows(table, source, units));
        HardwareReport.Commits commits = report.commits();
        if (commits != null) {
            table.row("Commit time", millis(commits.medianS()) + ", at most " + millis(commits.maxS()));
        }
        StringBuilder text = new StringBuilder(table + "\nVerdict: " + Wording.word(report.verdict()) + "\n");
        report.findings()
                .forEach(finding -> text.append("  - ")
                        .append(Wording.word(finding.grade()))
                        .append(": ")
                        .append(Wording.printable(finding.message()))
                        .append('\n'));
        return text + "\nPlease send " + file + " to the maintainers, whatever the verdict. It holds these figures"
                + " and no secrets.";
    }

    private static void addRows(TextTable table, SourceFigures source, UnitSystem units) {
        table.row("Source " + source.id(), Objects.requireNonNullElse(source.identity(), "no answer"));
        if (source.rateHz() == null) {
            return;
        }
        table.row(
                "  Rate",
                String.format(
                        Locale.ROOT,
                        "%.2f Hz, stated as %s; %d samples read, %d missed",
                        source.rateHz(),
                        units.format(source.statedRateHz(), Dimension.FREQUENCY),
                        source.samples(),
                        source.missed()));
        table.row(
                "  Jitter",
                source.jitterS() == null || source.maxLateS() == null
                        ? "not the gateway's: the device times its own samples"
                        : millis(source.jitterS()) + ", at most " + millis(source.maxLateS()) + " late");
        table.row("  Checksum errors", Objects.toString(source.checksumErrors(), "not known for this device"));
        table.row("  Processor", String.format(Locale.ROOT, "%.1f%% of a core", 100 * source.processorLoad()));
        for (ChannelFigures channel : source.channels()) {
            String noise = channel.noiseMpa() == null
                    ? ""
                    : "noise " + units.format(channel.noiseMpa(), Dimension.STRESS) + "; ";
            table.row("  Channel " + channel.id(), noise + channel.rejected() + " out of range");
        }
    }

    private static String millis(double seconds) {
        return UnitSystem.number(1000 * seconds) + " ms";
    }
}
