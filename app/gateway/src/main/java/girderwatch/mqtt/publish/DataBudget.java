package girderwatch.mqtt.publish;

import girderwatch.common.Json;
import girderwatch.store.file.DataDir;
import girderwatch.store.file.StoreException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts the bytes of the link in each calendar month, and says how much state fits in the month's budget. Events, alarms
 * and keeping the link up are never held back, so what they will need for the rest of the month is set aside, and state is
 * spread evenly over what is left. Any thread may call it.
 *
 * <p>The count has a file of its own, since restoring the store does not take back what was sent.
 */
final class DataBudget {
    private static final Logger LOG = LoggerFactory.getLogger(DataBudget.class);
    private static final double DAY_SECONDS = 86_400;
    private static final double MONTH_SECONDS = 31 * DAY_SECONDS;

    /** What MQTT and TLS add to a payload, with its topic and its confirmation. */
    private static final int OVERHEAD_BYTES = 120;

    /** Until a day has been measured, the traffic that cannot wait is taken to need this share of the budget. */
    private static final double ASSUMED_SHARE = 0.5;

    /** The rest of the month may be this much busier than it has been so far. */
    private static final double HEADROOM = 1.25;

    /** This share is never spent on state. It covers a busy last day, and bytes that a power cut kept from the file. */
    private static final double MARGIN = 0.03;

    /** The share of the budget that state may save up and send at once. */
    private static final double BURST = 0.005;

    private static final double HEARTBEAT_SHARE = 1.0 / 3;
    private static final double UNSAVED_SHARE = 0.001;
    private static final Duration SAVE_EVERY = Duration.ofHours(1);

    private final @Nullable Long budget;
    private final Path file;
    private final LongAdder traffic = new LongAdder();
    private String month = "";
    private long used;
    private long usedOnState;
    private double countedSeconds;
    private double secondsLeft = MONTH_SECONDS;
    private double balance;
    private @Nullable Long lastNanos;
    private long savedBytes;
    private double savedSeconds;

    /** The key {@code data} of {@code health}. */
    record Usage(String month, long usedBytes, @Nullable Long budgetBytes) {}

    record Saved(@Nullable String month, long usedBytes, long stateBytes, double countedS) {}

    /** @param budget in bytes for each month; null only counts */
    DataBudget(@Nullable Long budget, Path dataDir) {
        this.budget = budget;
        this.file = dataDir.resolve("data-used.json");
        this.balance = budget == null ? 0 : BURST * budget;
        try {
            Saved saved = Json.published().readValue(Files.readAllBytes(file), Saved.class);
            if (saved != null && saved.month() != null) {
                month = saved.month();
                used = saved.usedBytes();
                usedOnState = saved.stateBytes();
                countedSeconds = saved.countedS();
            }
        } catch (NoSuchFileException e) {
            // Nothing has been sent yet.
        } catch (IOException e) {
            LOG.warn("{} cannot be read, so this month's data is counted from zero", file);
        }
        savedBytes = used;
        savedSeconds = countedSeconds;
    }

    /** Where the sockets add each byte that they send or receive. */
    LongAdder traffic() {
        return traffic;
    }

    /**
     * Books the traffic and the time since the last call.
     *
     * @param now null while the clock is not set, when no month ends
     */
    synchronized void advance(@Nullable Instant now, long nanos) {
        double seconds = lastNanos == null ? 0 : (nanos - lastNanos) / 1e9;
        lastNanos = nanos;
        if (now != null) {
            YearMonth present = YearMonth.from(now.atOffset(ZoneOffset.UTC));
            if (!month.isEmpty() && !month.equals(present.toString())) {
                used = 0;
                usedOnState = 0;
                countedSeconds = 0;
            }
            month = present.toString();
            Instant end = present.plusMonths(1).atDay(1).atStartOfDay().toInstant(ZoneOffset.UTC);
            secondsLeft = Math.max(1, Duration.between(now, end).toSeconds());
        }
        used += traffic.sumThenReset();
        countedSeconds += seconds;
        if (budget != null) {
            balance = Math.min(BURST * budget, balance + seconds * (1 - HEARTBEAT_SHARE) * stateRate(budget));
        }
        if (Math.abs(countedSeconds - savedSeconds) >= SAVE_EVERY.toSeconds()
                || (budget != null && Math.abs(used - savedBytes) > UNSAVED_SHARE * budget)) {
            save();
        }
    }

    /**
     * Whether a message of so many bytes may go now. If so, it is booked.
     *
     * @param pressing whether it may go ahead of the even spread, as long as the month has room
     */
    synchronized boolean take(int bytes, boolean pressing) {
        int cost = bytes + OVERHEAD_BYTES;
        if (budget != null && (cost > spare(budget) || (!pressing && balance <= 0))) {
            return false;
        }
        balance -= cost;
        // The sockets count it later, and the next message of this round must already find it gone.
        used += cost;
        traffic.add(-cost);
        usedOnState += cost;
        return true;
    }

    /** Whether {@link #take} might agree, which spares writing a message that cannot go. */
    synchronized boolean open(boolean pressing) {
        return budget == null || (spare(budget) > 0 && (pressing || balance > 0));
    }

    /** Books a heartbeat, which has its own share, and so is left out of what events are expected to need. */
    synchronized void heartbeatSent(int bytes) {
        usedOnState += bytes + OVERHEAD_BYTES;
    }

    /** The wanted time between heartbeats of this size, or as much longer as the budget needs, up to a day. */
    synchronized Duration heartbeat(Duration wanted, int bytes) {
        if (budget == null) {
            return wanted;
        }
        double seconds = Math.min(DAY_SECONDS, (bytes + OVERHEAD_BYTES) / (HEARTBEAT_SHARE * stateRate(budget)));
        return seconds > wanted.toSeconds() ? Duration.ofSeconds((long) Math.ceil(seconds)) : wanted;
    }

    /** Whether the budget will be passed, or has been, by what cannot be held back. */
    synchronized boolean tooSmall() {
        return budget != null && used + essentialRate(budget) * secondsLeft > budget;
    }

    /** Whether state has room again, by enough that an alarm for {@link #tooSmall} does not come and go. */
    synchronized boolean hasRoom() {
        return budget == null || spare(budget) > 0;
    }

    synchronized Usage usage() {
        return new Usage(month, Math.max(0, used + traffic.sum()), budget);
    }

    /** A disk that cannot be written has its own alarm, and must not stop the link. */
    synchronized void save() {
        savedBytes = used;
        savedSeconds = countedSeconds;
        String json = Json.write(new Saved(month, usage().usedBytes(), usedOnState, countedSeconds));
        try {
            DataDir.install(file, draft -> {
                try {
                    Files.writeString(draft, json);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (StoreException | UncheckedIOException e) {
            LOG.debug("the month's data could not be saved", e);
        }
    }

    /** In bytes a second. A quiet month does not let its last days spend what the first ones left. */
    private double stateRate(long limit) {
        return Math.min(Math.max(0, spare(limit)) / secondsLeft, limit / MONTH_SECONDS);
    }

    private double spare(long limit) {
        return (1 - MARGIN) * limit - used - HEADROOM * essentialRate(limit) * secondsLeft;
    }

    private double essentialRate(long limit) {
        double assumed = ASSUMED_SHARE * limit * DAY_SECONDS / MONTH_SECONDS;
        return (Math.max(0, used - usedOnState) + assumed) / (countedSeconds + DAY_SECONDS);
    }
}
