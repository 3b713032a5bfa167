package girderwatch.records.format.tdms;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.RecordColumn;
import girderwatch.records.column.RecordColumn.Role;
import girderwatch.records.column.RowChunk;
import girderwatch.records.format.binary.BinaryChannelReader;
import girderwatch.records.format.binary.BinaryChannelReader.Extent;
import girderwatch.records.format.binary.BinaryChannelReader.Extents;
import girderwatch.records.format.binary.BinaryType;
import girderwatch.records.format.binary.ChannelReader;
import girderwatch.records.format.binary.ChannelRowReader;
import girderwatch.records.format.binary.ChannelRowReader.Channel;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import girderwatch.records.input.TextDecoding;
import girderwatch.units.Unit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * NI's TDMS, versions 1 and 2. A channel goes by its own name, or as {@code group/name}. Its time is its group's channel
 * of time where there is one, and otherwise comes from its waveform properties.
 */
public final class TdmsFormat {
    private static final String SIGNATURE = "TDSm";

    private static final int MAX_PROPERTIES = 100_000;
    private static final int MAX_VALUE_LENGTH = 64;
    private static final Pattern PATH = Pattern.compile("(/'((?:[^']++|'')*+)')/'((?:[^']++|'')*+)'");

    private final RecordInput input;
    private final long size;
    private final Map<String, Map<String, Object>> objects = new LinkedHashMap<>();
    private Map<String, TdmsIndex> indexes = Map.of();
    private int kept;

    private record Named(
            String path,
            String groupPath,
            ColumnHeading heading,
            @Nullable BinaryType type) {
        boolean isTime() {
            return type == BinaryType.LABVIEW_TIME || (type != null && heading.isTime() && !heading.mayBeTemperature());
        }
    }

    private TdmsFormat(RecordInput input) throws IOException {
        this.input = input;
        this.size = input.size();
    }

    public static boolean recognises(String start) {
        return start.startsWith(SIGNATURE);
    }

    public static OpenedRecord open(RecordInput input, ReadOptions options) throws IOException {
        TdmsFormat file = new TdmsFormat(input);
        try (TdmsSegments segments = new TdmsSegments(input, file.size, file::keep)) {
            while (segments.next()) {
                file.indexes = segments.indexes();
            }
        }
        return file.toRecord();
    }

    private void keep(String path, String name, Object value) {
        Map<String, Object> properties = objects.computeIfAbsent(path, any -> new HashMap<>());
        boolean needed = name.startsWith("NI_Scal")
                || name.startsWith("wf_")
                || name.equals("unit_string")
                || name.equals("NI_UnitDescription");
        if (needed
                && name.length() <= 2 * MAX_VALUE_LENGTH
                && !(value instanceof String text && text.length() > MAX_VALUE_LENGTH)) {
            // Later segments may restate the start time; the first is the record's.
            boolean restated = name.startsWith("wf_start") && properties.containsKey(name);
            kept += !restated && properties.put(name, value) == null ? 1 : 0;
        }
        if (kept > MAX_PROPERTIES || objects.size() > 2 * RecordLimits.MAX_COLUMNS) {
            throw input.error("more than the limit of " + RecordLimits.MAX_COLUMNS + " channels or " + MAX_PROPERTIES
                    + " properties");
        }
    }

    private OpenedRecord toRecord() {
        List<Named> all = new ArrayList<>();
        Map<String, Named> clocks = new HashMap<>();
        objects.forEach((path, properties) -> {
            Matcher parts = PATH.matcher(path);
            if (parts.matches()) {
                Object unit = properties.getOrDefault("unit_string", properties.getOrDefault("NI_UnitDescription", ""));
                ColumnHeading own = ColumnHeading.of(parts.group(3).replace("''", "'"), unit.toString());
                ColumnHeading heading =
                        new ColumnHeading(parts.group(2).replace("''", "'") + "/" + own.text(), own.name(), own.unit());
                TdmsIndex index = indexes.get(path);
                Named named = new Named(path, parts.group(1), heading, index == null ? null : index.type());
                all.add(named);
                if (named.isTime()) {
                    clocks.putIfAbsent(named.groupPath(), named);
                }
            }
        });
        List<Channel> channels = all.stream()
                .map(named -> channel(named, clocks.get(named.groupPath())))
                .toList();
        List<String> doubts = channels.stream()
                .filter(channel -> channel.role() == Role.UNSCALED)
                .map(channel -> TextDecoding.quote(channel.heading().name())
                        + " has a scale that cannot be applied here, and is not read")
                .toList();
        return ChannelRowReader.toRecord(input, "tdms", channels).with(doubts);
    }

    private Channel channel(Named named, @Nullable Named clock) {
        Map<String, Object> properties = objects.getOrDefault(named.path(), Map.of());
        Optional<DoubleUnaryOperator> scale = TdmsScale.of(Stream.of(named.path(), named.groupPath(), "/")
                .map(path -> objects.getOrDefault(path, Map.of()))
                .filter(TdmsScale::isIn)
                .findFirst()
                .orElse(Map.of()));
        Role role = named.isTime()
                ? Role.TIME
                : named.type() == null ? Role.OTHER : scale.isEmpty() ? Role.UNSCALED : Role.DATA;
        ChannelReader.Opener values = series(named.path(), scale.orElse(DoubleUnaryOperator.identity()));
        if (clock != null) {
            double seconds = clock.heading().knownUnit().map(Unit::factor).orElse(1.0);
            boolean dated = clock.type() == BinaryType.LABVIEW_TIME;
            ChannelReader.Opener times = series(clock.path(), time -> dated ? time : time * seconds);
            return new Channel(
                    named.heading(), role, OptionalDouble.empty(), dated ? 0 : RowChunk.NO_TIME, values, times);
        }
        double start = number(properties, "wf_start_time", 0) + number(properties, "wf_start_offset", 0);
        return new Channel(
                named.heading(),
                role,
                RecordColumn.rateOf(number(properties, "wf_increment", Double.NaN)),
                start > 1e8 && start < 4e9 ? 1000 * Math.round(start * 1e6) : RowChunk.NO_TIME,
                values,
                null);
    }

    private static double number(Map<String, Object> properties, String name, double otherwise) {
        return properties.get(name) instanceof Double value ? value : otherwise;
    }

    private ChannelReader.Opener series(String path, DoubleUnaryOperator scale) {
        return () -> new BinaryChannelReader(
                input, new ChannelExtents(new TdmsSegments(input, size, TdmsSegments.Properties.IGNORED), path), scale);
    }

    /** One channel's stretches, segment after segment. */
    private static final class ChannelExtents implements Extents {
        private final TdmsSegments segments;
        private final String path;
        private Extents inSegment = () -> null;

        ChannelExtents(TdmsSegments segments, String path) {
            this.segments = segments;
            this.path = path;
        }

        @Override
        public @Nullable Extent next() throws IOException {
            Extent stretch = inSegment.next();
            while (stretch == null && segments.next()) {
                inSegment = segments.stretches(path);
                stretch = inSegment.next();
            }
            return stretch;
        }

        @Override
        public boolean cutShort() {
            return segments.cutShort();
        }

        @Override
        public void close() throws IOException {
            segments.close();
        }
    }
}
