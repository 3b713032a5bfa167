package girderwatch.records.history;

import girderwatch.bridge.RecordPeriod;
import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.history.RecordHistory.Purpose;
import girderwatch.records.input.RecordInput;
import girderwatch.records.quality.ChosenColumns;
import girderwatch.records.quality.RecordFindings;
import girderwatch.records.quality.RowSpacing;
import girderwatch.records.quality.UnitConversion;
import girderwatch.units.Unit;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Records as a source. A faulty record ends a replay with an {@link girderwatch.common.InputException}. While following
 * it is a {@link #problem}, and a read that finds nothing new gives an empty block within a second.
 */
final class FileSource implements Source, RecordHistory.Listener {

    private static final Duration POLL = Duration.ofMillis(200);
    /** Looking through a large folder may take one part in so many of the time. */
    private static final int LOOKING_SHARE = 20;

    /** However large the folder is, it is looked through often enough for a fault to be told within 15 s. */
    private static final Duration MAX_LOOKING_PAUSE = Duration.ofSeconds(5);

    private final Purpose purpose;
    private final double rateHz;
    private final List<Optional<Unit>> units;
    private final UnitConversion[] conversions;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Consumer<String> notes;
    private final RecordHistory history;
    private RecordFindings findings = new RecordFindings();

    private final ZoneRules zone;
    private boolean opensFile;
    private boolean rateKnown;
    private String fileName = "";
    private long nextLook = System.nanoTime();

    FileSource(
            RecordSelection selection,
            Purpose purpose,
            double rateHz,
            List<Optional<Unit>> units,
            CountedLedger ledger,
            Consumer<String> notes) {
        this.notes = notes;
        this.purpose = purpose;
        this.rateHz = rateHz;
        this.units = List.copyOf(units);
        this.conversions = new UnitConversion[units.size()];
        this.zone = selection.options().zone().getRules();
        this.history = new RecordHistory(selection, purpose, ledger, this);
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public boolean live() {
        return false;
    }

    @Override
    public boolean read(SampleBlock block) throws IOException {
        if (fill(block)) {
            return true;
        }
        try {
            return purpose == Purpose.FOLLOW && !closed.await(POLL.toMillis(), TimeUnit.MILLISECONDS) && look();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for more rows");
        }
    }

    @Override
    public @Nullable String problem() {
        return history.problem();
    }

    @Override
    public void close() throws IOException {
        closed.countDown();
        synchronized (history) {
            history.close();
        }
    }

    @Override
    public RecordFindings findings() {
        return findings;
    }

    @Override
    public void note(String note) {
        notes.accept(note);
    }

    @Override
    public void begin(ChosenColumns chosen, RowSpacing spacing) {
        opensFile = true;
        rateKnown = !Double.isNaN(spacing.rateHz());
        fileName = chosen.recording().input().name().toString();
        Arrays.setAll(conversions, column -> UnitConversion.of(chosen, column, units.get(column)));
    }

    @Override
    public void end(RecordInput input) {
        List<String> warnings = findings.warnings();
        if (!warnings.isEmpty()) {
            note(input.name() + ": " + String.join("; ", warnings));
        }
        findings = new RecordFindings();
    }

    private boolean fill(SampleBlock block) {
        synchronized (history) {
            if (closed.getCount() == 0) {
                return false;
            }
            FileReading reading = history.next(block.capacity());
            if (reading == null) {
                if (purpose != Purpose.ANALYSIS && history.hasNewPosition()) {
                    block.setPosition(history.position());
                }
                return block.position() != null;
            }
            int length = reading.to - reading.from;
            for (int i = 0; i < conversions.length; i++) {
                System.arraycopy(reading.chunk.values[i], reading.from, block.values(i), 0, length);
                conversions[i].apply(block.values(i), 0, length);
            }
            block.setLength(length);
            block.setMissedBefore(Math.round(reading.gap * rateHz / 1e9));
            place(block, reading);
            block.setOrigin(fileName, reading.done() - length + 1);
            if (purpose != Purpose.ANALYSIS) {
                block.setPosition(history.position());
            }
            return true;
        }
    }

    /** Gives the block its period on the record's clock. Rows that lack their time lie at the source's rate from those that have one. */
    private void place(SampleBlock block, FileReading reading) {
        long[] times = reading.chunk.times;
        int first = reading.from;
        int last = reading.to - 1;
        while (first < last && times[first] == RowChunk.NO_TIME) {
            first++;
        }
        while (last > first && times[last] == RowChunk.NO_TIME) {
            last--;
        }
        if (reading.rows().timing() == Timing.NONE || times[first] == RowChunk.NO_TIME) {
            return;
        }
        long start = times[first] - nanos(first - reading.from);
        long end = Math.max(start, times[last] + nanos(reading.to - 1 - last));
        boolean dated = reading.rows().timing() == Timing.DATED;
        long maxStep = rateKnown ? reading.maxStep : Math.min(reading.maxStep, nanos(2));
        block.setPeriod(new RecordPeriod(start, end, maxStep, dated, dated ? repeatedHour(start) : 0, opensFile));
        if (dated) {
            block.setStartMillis(Math.floorDiv(start, 1_000_000));
        }
        opensFile = false;
    }

    private long nanos(int intervals) {
        return Math.round(intervals * 1e9 / rateHz);
    }

    /** A local time that clocks show twice is read as the first of the two. This gives how much later the second is. */
    private long repeatedHour(long time) {
        Instant instant = Instant.EPOCH.plusNanos(time);
        ZoneOffsetTransition change = zone.nextTransition(instant);
        boolean twice = change != null
                && change.isOverlap()
                && !instant.isBefore(change.getInstant().plus(change.getDuration()));
        return twice ? -change.getDuration().toNanos() : 0;
    }

    private boolean look() {
        synchronized (history) {
            long start = System.nanoTime();
            if (closed.getCount() > 0 && !history.lookAtOpenFile() && start - nextLook >= 0) {
                history.lookAtFolder();
                long end = System.nanoTime();
                nextLook = end + Math.min(LOOKING_SHARE * (end - start), MAX_LOOKING_PAUSE.toNanos());
            }
            return true;
        }
    }
}
