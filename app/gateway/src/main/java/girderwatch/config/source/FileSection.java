package girderwatch.config.source;

import girderwatch.common.InputException;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.monitor.spec.GapPolicy;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.TableHints;
import girderwatch.records.history.FileSourcePlan;
import girderwatch.records.history.RecordSelection;
import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** A source of {@code type: file}: a record, a folder or a glob. */
public final class FileSection {
    private static final double RATE_TOLERANCE = 0.02;
    private static final int NOTES_REMEMBERED = 1000;

    private FileSection() {}

    /**
     * Reads the section, and the head of its first record.
     *
     * @param forService false to read once what is there now, whatever {@code follow} says, and keep no position
     */
    public static SourcePlan parse(ConfigNode source, List<ConfigNode> channels, boolean forService) {
        source.allow(SourcePlan.keys(
                "path",
                "rate",
                "follow",
                "gaps",
                "decimal",
                "dates",
                "time-zone",
                "sheet",
                "header-row",
                "skip-rows",
                "time-column",
                "time-unit",
                "gauge-column"));
        Path path = source.get("path").path();
        if (channels.isEmpty()) {
            throw source.error("no channel reads this source");
        }
        List<Optional<String>> inputs = channels.stream()
                .map(channel -> Optional.ofNullable(channel.get("input").optional(ConfigNode::text)))
                .toList();
        RecordSelection selection =
                new RecordSelection(List.of(path), inputs, "the channel's 'input'", options(source));
        boolean follows = source.get("follow").flag(false);
        FileSourcePlan plan = survey(source, channels, selection, follows && forService);
        double rate = rate(source.get("rate"), plan);
        List<Optional<Unit>> named = new ArrayList<>();
        List<Optional<Unit>> wanted = new ArrayList<>();
        for (int i = 0; i < channels.size(); i++) {
            ConfigNode key = channels.get(i).get("unit");
            String spelling = plan.units().get(i);
            Optional<Unit> unit = Units.find(spelling);
            if (unit.isEmpty() && !spelling.isEmpty() && !key.present()) {
                throw key.error("is required: the record's '" + spelling + "' is not a known unit");
            }
            named.add(unit);
            wanted.add(unit.or(() -> Units.find(key.text(""))));
        }
        String description = (plan.follow() ? "following " : "")
                + path
                + (plan.format().isEmpty() ? ", which holds no record yet" : " (" + plan.format() + ")");
        Consumer<String> notes = onceEach();
        return new SourcePlan(
                description,
                rate,
                named,
                new SourcePlan.Replay(follows, false, selection.many(), gaps(source.get("gaps"))),
                position -> forService ? plan.open(rate, wanted, position, notes) : plan.openOnce(rate, wanted, notes));
    }

    private static GapPolicy gaps(ConfigNode key) {
        if (!key.present()) {
            return GapPolicy.FROM_RECORD;
        }
        return key.oneOf(List.of("quiet", "unmonitored")).equals("quiet") ? GapPolicy.QUIET : GapPolicy.UNMONITORED;
    }

    /** Logs a note once, although the service opens a source twice: first to find its zeros. */
    private static Consumer<String> onceEach() {
        Set<String> said = ConcurrentHashMap.newKeySet();
        return note -> {
            if (said.size() > NOTES_REMEMBERED) {
                said.clear();
            }
            if (said.add(note)) {
                LoggerFactory.getLogger(FileSection.class).warn("{}", note);
            }
        };
    }

    /** A fault of the record is reported at the key that led to it: the first input that fails by itself, or the path. */
    private static FileSourcePlan survey(
            ConfigNode source, List<ConfigNode> channels, RecordSelection selection, boolean follow) {
        try {
            return FileSourcePlan.survey(selection, follow);
        } catch (InputException e) {
            String message = String.valueOf(e.getMessage());
            for (int i = 0; i < channels.size() && message.contains("column"); i++) {
                try {
                    FileSourcePlan.survey(selection.only(i), follow);
                } catch (InputException own) {
                    throw channels.get(i).get("input").error(String.valueOf(own.getMessage()));
                }
            }
            throw source.get("path").error(message);
        }
    }

    private static ReadOptions options(ConfigNode source) {
        ConfigNode zone = source.get("time-zone");
        try {
            return new ReadOptions(
                    source.get("decimal").optional(node -> node.choice(ReadOptions.Decimal.class)),
                    source.get("dates").optional(node -> node.choice(ReadOptions.DateOrder.class)),
                    zone.present() ? ZoneId.of(zone.text()) : ZoneOffset.UTC,
                    source.get("sheet").optional(ConfigNode::text),
                    hints(source),
                    true);
        } catch (DateTimeException e) {
            throw zone.error("'" + zone.text() + "' is not a time zone, such as Europe/Oslo or +01:00");
        }
    }

    private static TableHints hints(ConfigNode source) {
        return new TableHints(
                source.get("header-row").optional(node -> node.integer(0, TableHints.MAX_LINE)),
                source.get("skip-rows").integer(0, TableHints.MAX_LINE, 0),
                source.get("time-column").optional(ConfigNode::text),
                source.get("time-unit").optional(node -> node.build(() -> TableHints.checkedTimeUnit(node.text()))),
                source.get("gauge-column").optional(ConfigNode::text));
    }

    private static double rate(ConfigNode key, FileSourcePlan plan) {
        if (!key.present()) {
            if (Double.isNaN(plan.rateHz())) {
                throw key.error("is required, such as '200 Hz': "
                        + (plan.format().isEmpty() ? "there is no record yet" : "the record has no times")
                        + " to give it");
            }
            return plan.rateHz();
        }
        double rate = key.positive(Dimension.FREQUENCY);
        if (plan.evenRate() && Math.abs(plan.rateHz() / rate - 1) > RATE_TOLERANCE) {
            throw key.error("the record's own times give " + UnitSystem.number(plan.rateHz()) + " Hz, not " + key.text()
                    + "; leave this key out");
        }
        return rate;
    }
}
