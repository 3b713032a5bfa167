package girderwatch.records;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.ColumnLookup;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.RecordColumn;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.history.FileReading;
import girderwatch.records.history.RecordHistory;
import girderwatch.records.history.RecordSelection;
import girderwatch.records.input.RecordInput;
import girderwatch.records.quality.ChosenColumns;
import girderwatch.records.quality.RecordFindings;
import girderwatch.records.quality.RowSpacing;
import girderwatch.records.quality.UnitConversion;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a file, a folder or a glob holds, found by reading all of it.
 *
 * @param start the date of the first row, if it has one that is certain
 * @param channels the columns of data; for many files, those of the first
 */
public record RecordDescription(
        String format, int files, @Nullable Instant start, List<Channel> channels, List<String> warnings) {
    /** Finding every column by its name takes time as the square of their number. */
    private static final int MAX_FOUND_BY_NAME = 256;

    /**
     * One column, in the file's own unit.
     *
     * @param column its number from 1
     * @param rows all of them, those with no reading included
     * @param rateHz null where the file gives none, or its steps are uneven
     * @param min null, like {@code max}, where no row has a reading
     * @param missing the rows with no reading, overflow markers included
     */
    public record Channel(
            int column,
            String name,
            @Nullable String unit,
            long rows,
            @Nullable Double rateHz,
            @Nullable Double min,
            @Nullable Double max,
            long missing) {}

    public static RecordDescription of(List<Path> paths, ReadOptions options, ReadProgress progress) {
        RecordSelection any = new RecordSelection(paths, List.of(), "", options);
        try {
            ChosenColumns chosen = RecordHistory.first(any).orElseThrow(any::empty);
            OpenedRecord first = chosen.recording();
            List<Channel> channels = new ArrayList<>();
            List<ColumnHeading> headings = first.headings();
            int files = 0;
            Map<String, List<String>> warned = new LinkedHashMap<>();
            List<List<Integer>> groups = groups(first);
            for (List<Integer> group : groups) {
                List<Optional<String>> columns =
                        group.stream().map(i -> Optional.of(address(first, i))).toList();
                Tally tally = new Tally(group.size());
                tally.read(any.of(columns, first), progress);
                for (int i = 0; i < group.size(); i++) {
                    channels.add(tally.channel(i, group.get(i), headings));
                }
                files = Math.max(files, tally.files);
                String columnsMeant =
                        "column " + first.label(group.get(0)) + (group.size() > 1 ? " and its like: " : ": ");
                tally.findings
                        .warnings()
                        .forEach(warning -> warned.computeIfAbsent(warning, each -> new ArrayList<>())
                                .add(columnsMeant));
            }

            // What holds for all the columns is said once.
            List<String> warnings = warned.entrySet().stream()
                    .flatMap(warning -> warning.getValue().size() == groups.size()
                            ? Stream.of(warning.getKey())
                            : warning.getValue().stream().map(meant -> meant + warning.getKey()))
                    .toList();
            return new RecordDescription(first.format(), files, start(any, chosen), channels, warnings);
        } catch (IOException e) {
            throw RecordInput.unreadable(paths.get(0), e);
        }
    }

    private static @Nullable Instant start(RecordSelection selection, ChosenColumns first) throws IOException {
        ChosenColumns.Start start = first.start();
        if (start.order() != null) {
            start = selection
                    .with(selection.options().with(start.order()))
                    .in(first.recording().input())
                    .start();
        }
        return start.timing() == Timing.DATED && start.ambiguous() == null
                ? Instant.EPOCH.plusNanos(start.time())
                : null;
    }

    /** The columns of data, by the rows that they share. */
    private static List<List<Integer>> groups(OpenedRecord recording) {
        Map<Integer, List<Integer>> groups = new LinkedHashMap<>();
        for (int i = 0; i < recording.columns().size(); i++) {
            RecordColumn column = recording.columns().get(i);
            if (column.isListed()) {
                groups.computeIfAbsent(column.group(), group -> new ArrayList<>())
                        .add(i);
            }
        }
        if (groups.isEmpty()) {
            throw recording.input().error("the file has no column of measurements");
        }
        return List.copyOf(groups.values());
    }

    /** A column's name where that is its alone, since a later file may order its columns otherwise. */
    private static String address(OpenedRecord recording, int index) {
        String name = recording.columns().get(index).heading().name();
        boolean unique = recording.columns().size() <= MAX_FOUND_BY_NAME
                && !name.matches("\\d*")
                && recording.columns().stream()
                                .filter(c -> c.heading().isCalled(name))
                                .count()
                        == 1;
        return unique ? name : String.valueOf(index + 1);
    }

    private static final class Tally implements RecordHistory.Listener {
        final RecordFindings findings = new RecordFindings();
        final List<DoubleSummaryStatistics> readings;
        final UnitConversion[] conversions;
        List<ColumnHeading> headings = List.of();

        @Nullable
        Double rateHz;

        long rows;
        int files;

        Tally(int columns) {
            readings =
                    Stream.generate(DoubleSummaryStatistics::new).limit(columns).toList();
            conversions = new UnitConversion[columns];
        }

        void read(RecordSelection selection, ReadProgress progress) throws IOException {
            try (RecordHistory history = new RecordHistory(selection, this)) {
                for (FileReading reading; (reading = history.next(Integer.MAX_VALUE)) != null; ) {

                    for (int column = 0; column < readings.size(); column++) {
                        add(column, reading.chunk.values[column], reading.from, reading.to);
                    }
                    rows += reading.to - reading.from;
                    progress.at(history.opened(), history.files(), rows);
                }
            }
        }

        private void add(int column, double[] values, int from, int to) {
            conversions[column].apply(values, from, to);
            for (int i = from; i < to; i++) {
                if (Double.isFinite(values[i])) {
                    readings.get(column).accept(values[i]);
                }
            }
        }

        Channel channel(int column, int index, List<ColumnHeading> all) {
            ColumnHeading heading = all.get(index);
            DoubleSummaryStatistics found = readings.get(column);
            boolean any = found.getCount() > 0;
            return new Channel(
                    index + 1,
                    ColumnLookup.nameOf(all, index),
                    heading.unit().isEmpty() ? null : heading.unit(),
                    rows,
                    rateHz,
                    any ? found.getMin() : null,
                    any ? found.getMax() : null,
                    rows - found.getCount());
        }

        @Override
        public RecordFindings findings() {
            return findings;
        }

        @Override
        public void begin(ChosenColumns chosen, RowSpacing spacing) {
            if (files++ == 0) {
                headings = chosen.headings();
                rateHz = spacing.even() ? spacing.rateHz() : null;
            }
            for (int i = 0; i < conversions.length; i++) {
                conversions[i] = UnitConversion.of(chosen, i, headings.get(i).knownUnit());
            }
        }
    }
}
