package girderwatch.records.history;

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
import girderwatch.units.UnitSystem;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Records as a source. A faulty record ends a replay with an {@link girderwatch.common.InputException}. While following
 * it is logged, and a read that finds nothing new gives an empty block within a second.
 */
final class FileSource implements Source, RecordHistory.Listener {

    private static final Duration POLL = Duration.ofMillis(200);
    /** Looking through a large folder may take one part in so many of the time. */
    private static final int LOOKING_SHARE = 20;

    /** Wide enough for a short file whose clock wanders. */
    private static final double RATE_TOLERANCE = 0.1;

    private final Purpose purpose;
    private final double rateHz;
    private final List<Optional<Unit>> units;
    private final UnitConversion[] conversions;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Consumer<String> notes;
    private final RecordHistory history;
    private RecordFindings findings = new RecordFindings();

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
        if (spacing.even() && !spacing.coarse() && Math.abs(spacing.rateHz() / rateHz - 1) > RATE_TOLERANCE) {
            throw chosen.recording()
                    .input()
                    .error("recorded at " + UnitSystem.number(spacing.rateHz()) + " Hz, where the source runs at "
                            + UnitSystem.number(rateHz) + " Hz");
        }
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
            FileReading reading = closed.getCount() == 0 ? null : history.next(block.capacity());
            if (reading == null) {
                return false;
            }
            int length = reading.to - reading.from;
            for (int i = 0; i < conversions.length; i++) {
                System.arraycopy(reading.chunk.values[i], reading.from, block.values(i), 0, length);
                conversions[i].apply(block.values(i), 0, length);
            }
            block.setLength(length);
            block.setMissedBefore(Math.round(reading.gap * rateHz / 1e9));
            long time = reading.chunk.times[reading.from];
            if (reading.rows().timing() == Timing.DATED && time != RowChunk.NO_TIME) {
                block.setStartMillis(Math.floorDiv(time, 1_000_000));
            }
            if (purpose != Purpose.ANALYSIS) {
                block.setPosition(history.position());
            }
            return true;
        }
    }

    private boolean look() {
        synchronized (history) {
            long start = System.nanoTime();
            if (closed.getCount() > 0 && !history.lookAtOpenFile() && start - nextLook >= 0) {
                history.lookAtFolder();
                long end = System.nanoTime();
                nextLook = end + Math.min(LOOKING_SHARE * (end - start), TimeUnit.MINUTES.toNanos(1));
            }
            return true;
        }
    }
}
