package girderwatch.study.setup;

import girderwatch.common.Json;
import girderwatch.common.Wording;
import girderwatch.records.BraggGrating;
import girderwatch.records.RecordDescription;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.TableHints;
import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import girderwatch.units.Units;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes a commented starting configuration for a record. What the record does not say, such as a unit or a rate, is left
 * as a comment to fill in and never guessed, so that {@code check} asks for it.
 */
public final class StarterConfig {
    private static final Set<Dimension> GAUGES = Set.of(Dimension.STRESS, Dimension.STRAIN, Dimension.BRIDGE_RATIO);
    private static final int MAX_ID_LENGTH = 56;

    private StarterConfig() {}

    /**
     * The configuration's text.
     *
     * @throws IllegalArgumentException if no column can be a gauge
     */
    public static String text(Path path, ReadOptions options, RecordDescription record, @Nullable Double trainsPerDay) {
        String forecast = trainsPerDay == null
                ? "    # forecast: {trains-per-day: 40}   # for a life from a few trains: how many the line has\n"
                : "    forecast: {trains-per-day: "
                        + BigDecimal.valueOf(trainsPerDay).stripTrailingZeros().toPlainString() + "}\n";
        List<RecordDescription.Channel> gauges = record.channels().stream()
                .filter(column -> column.unit() == null
                        || Units.find(column.unit())
                                .filter(unit -> GAUGES.contains(unit.dimension()) || BraggGrating.reads(unit))
                                .isPresent())
                .toList();
        if (gauges.isEmpty()) {
            throw new IllegalArgumentException(
                    "no column is in a unit of strain, stress, mV/V or nm; 'girderwatch info' lists them");
        }
        StringBuilder channels = new StringBuilder();
        StringBuilder details = new StringBuilder();
        Set<String> ids = new HashSet<>();
        boolean alike =
                gauges.stream().map(StarterConfig::conversion).distinct().count() == 1;
        String ofChannels =
                alike && !conversion(gauges.get(0)).isEmpty() ? "  channels:\n" + conversion(gauges.get(0)) : "";
        for (RecordDescription.Channel gauge : gauges) {
            String id = gauge.name().replaceAll("[^\\p{L}\\p{N}]+", "-").replaceAll("^-|-$", "");
            if (id.isEmpty() || id.length() > MAX_ID_LENGTH || !ids.add(id)) {
                id = "column_" + gauge.column();
            }
            channels.append(
                    "  - id: " + id + "\n    input: " + input(gauge, record) + "\n" + (alike ? "" : conversion(gauge)));
            details.append("  - {id: %s, channel: %s}\n".formatted(id, id));
        }
        return """
                # A starting configuration. Check each line marked CHOOSE, then run 'girderwatch analyze' on this file.
                site: my-bridge
                data-dir: state

                sources:
                  - id: logger
                    type: file
                    path: %s
                    pace: max
                %s
                # What holds for every channel and detail, unless it has its own.
                defaults:
                %s  details:
                    sn: {curve: "arema:D"}    # CHOOSE. 'stress-factor', 'dead-load', 'sn.prior-damage' and 'crack' go here too.
                %s
                channels:
                %s
                details:
                %s
                # alarms:
                #   - {id: overload, detail: <id>, watch: stress, above: 120 MPa, severity: critical}
                # mqtt: {url: "tcp://127.0.0.1:1883"}
                # http: {port: 8080}
                """.formatted(
                        Json.write(path.toString()),
                        sourceKeys(options, gauges.get(0)),
                        ofChannels,
                        forecast,
                        channels,
                        details);
    }

    private static String sourceKeys(ReadOptions options, RecordDescription.Channel gauge) {
        TableHints hints = options.hints();
        return (options.decimal() == null ? "" : "    decimal: " + Wording.word(options.decimal()) + "\n")
                + key("sheet", options.sheet())
                + key("header-row", hints.headerRow())
                + key("skip-rows", hints.skipRows() == 0 ? null : hints.skipRows())
                + key("time-column", hints.timeColumn())
                + key("time-unit", hints.timeUnit())
                + key("gauge-column", hints.gaugeColumn())
                + (gauge.rateHz() == null
                        ? "    # rate: 200 Hz            # CHOOSE: the record has no even times\n"
                        : "");
    }

    private static String key(String name, @Nullable Object value) {
        return value == null ? "" : "    " + name + ": " + Json.write(value) + "\n";
    }

    /** A column's name where it has one of its own, since a later file may order its columns otherwise. */
    private static String input(RecordDescription.Channel gauge, RecordDescription record) {
        boolean own = !gauge.name().matches("(column )?\\d+")
                && record.channels().stream()
                                .filter(other -> other.name().equalsIgnoreCase(gauge.name()))
                                .count()
                        == 1;
        return own ? Json.write(gauge.name()) : String.valueOf(gauge.column());
    }

    /** The keys that turn the column into stress. */
    private static String conversion(RecordDescription.Channel gauge) {
        Dimension dimension = dimension(gauge).orElse(null);
        return (dimension == null ? "    # unit: m/m               # CHOOSE: the record names none\n" : "")
                + (dimension == Dimension.BRIDGE_RATIO
                        ? "    # gauge-factor: 2.1       # CHOOSE, with 'bridge' if it is not a quarter bridge\n"
                        : "")
                + (dimension == Dimension.LENGTH ? "    # gauge-factor: 0.78      # CHOOSE: that of the grating\n" : "")
                + (dimension != Dimension.STRESS
                        ? "    modulus: 200 GPa          # CHOOSE: that of the bridge's steel\n"
                        : "");
    }

    private static Optional<Dimension> dimension(RecordDescription.Channel column) {
        return Optional.ofNullable(column.unit()).flatMap(Units::find).map(Unit::dimension);
    }
}
