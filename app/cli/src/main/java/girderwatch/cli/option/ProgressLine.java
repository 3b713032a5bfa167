package girderwatch.cli.option;

import girderwatch.records.ReadProgress;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;

/** One line on a terminal, which appears once a job has taken a second and is wiped at its end. */
public final class ProgressLine implements ReadProgress, AutoCloseable {
    private static final long SECOND = 1_000_000_000;

    private final PrintWriter terminal;
    private final LongSupplier nanos;
    private final long start;
    private long due;
    private int width;

    public ProgressLine(PrintWriter terminal, LongSupplier nanos) {
        this.terminal = terminal;
        this.nanos = nanos;
        this.start = nanos.getAsLong();
        this.due = start + SECOND;
    }

    @Override
    public void at(int file, int files, long rows) {
        long now = nanos.getAsLong();
        if (now - due >= 0) {
            due = now + SECOND / 4;
            String place = files > 1 ? "file " + file + " of " + files + ", " : "";
            show(String.format(Locale.ROOT, "%s%,d rows in %d s", place, rows, (now - start) / SECOND));
        }
    }

    @Override
    public void close() {
        if (width > 0) {
            show("");
        }
    }

    private void show(String text) {
        terminal.print(text + " ".repeat(Math.max(0, width - text.length())) + "\r");
        terminal.flush();
        width = text.length();
    }
}
