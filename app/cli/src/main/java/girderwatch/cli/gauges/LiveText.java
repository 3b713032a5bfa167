package girderwatch.cli.gauges;

import girderwatch.cli.text.FigureText;
import girderwatch.cli.text.TextTable;
import girderwatch.common.SiteCalendar;
import girderwatch.common.Wording;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.signal.gauge.ShuntCalibration;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The channels of a site as a table. Numbers keep their decimals, so that the columns hold still between redraws. */
final class LiveText {

    private final Unit stress;
    private final SiteCalendar calendar;

    LiveText(UnitSystem units, SiteCalendar calendar) {
        this.calendar = calendar;
        stress = units.unit(Dimension.STRESS);
    }

    String of(SiteStatus status) {
        TextTable table = new TextTable(
                "Channel",
                "Health",
                right("Raw", 11),
                "",
                right("µε", 8),
                right(stress.symbol(), 8),
                right("Noise", 6),
                "Zero",
                "Shunt");
        StringBuilder notes = new StringBuilder();
        for (ChannelStatus channel : status.channels()) {
            ChannelStatus.Reading reading = channel.reading();
            boolean ratio = reading.unit().equals("V/V");
            boolean strain = reading.unit().equals("m/m");
            table.row(
                    channel.id(),
                    channel.healthy()
                            ? (reading.quiet() ? "ok, quiet" : "ok       ")
                            : channel.health().toUpperCase(Locale.ROOT),
                    fixed(reading.raw() * (ratio ? 1e3 : strain ? 1e6 : 1), 11, strain ? 2 : 5),
                    ratio ? "mV/V" : strain ? "µε" : reading.unit(),
                    fixed(reading.microstrain(), 8, 1),
                    fixed(stress.fromBase(reading.stressMpa()), 8, 2),
                    fixed(stress.fromBase(reading.noiseMpa()), 6, 3),
                    zero(channel.zero()),
                    shunt(channel.calibration()));
            channel.warnings().forEach(warning -> notes.append("warning: " + warning + "\n"));
        }
        for (SiteStatus.Feed source : status.sources()) {
            if (source.state() != SiteStatus.Flow.RUNNING) {
                notes.append("warning: source " + source.id() + " is not delivering (" + Wording.word(source.state())
                        + "); its channels show their last values\n");
            }
        }
        return status.site() + ", " + calendar.format(status.time()) + "\n\n" + table
                + (notes.isEmpty() ? "" : "\n" + notes);
    }

    private static String zero(ChannelStatus.Zero zero) {
        if (zero.mode().equals("none")) {
            return zero.restsFarFromZero() ? "none, far off" : "none";
        }
        return zero.verified() ? zero.mode() : "waiting for rest";
    }

    private String shunt(@Nullable ShuntCalibration calibration) {
        if (calibration == null) {
            return FigureText.NONE;
        }
        String date =
                calibration.clockSet() ? calendar.dateOf(calibration.time()).toString() : "clock not set";
        return String.format(Locale.ROOT, "×%.4f, %s", calibration.correction(), date);
    }

    private static String fixed(double value, int width, int decimals) {
        return right(
                Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : FigureText.NONE,
                width);
    }

    private static String right(String text, int width) {
        return " ".repeat(Math.max(0, width - text.length())) + text;
    }
}
